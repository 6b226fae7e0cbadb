package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** Gaussian elimination in exact arithmetic. */
@Internal
public final class Echelon {
  /** A row as it was given, and what the pivots so far leave of it. */
  private record Row(List<Scalar> given, List<Scalar> rest) {}

  private record Pivot(int column, List<Scalar> row) {}

  private final List<Row> waiting = new ArrayList<>();
  private final List<Pivot> pivots = new ArrayList<>();
  private final Budget budget;

  /** Its methods throw {@link org.iterum.api.LimitExceededException} if the budget runs out. */
  public Echelon(Budget budget) {
    this.budget = budget;
  }

  /** Returns the reduced form of some rows, with the largest pivots first. */
  static Echelon of(List<List<Scalar>> rows, Budget budget) {
    Echelon echelon = new Echelon(budget);
    rows.forEach(echelon::add);
    boolean isIndependent = true;
    while (isIndependent) {
      isIndependent = echelon.takePivot().isPresent();
    }
    return echelon;
  }

  /** Adds a row that {@link #takePivot} may choose. */
  void add(List<Scalar> row) {
    waiting.add(new Row(row, reduce(row)));
  }

  /** Takes a row's first possible pivot at once, and returns whether there was one. */
  public boolean extend(List<Scalar> row) {
    List<Scalar> rest = Vectors.simplify(reduce(row));
    OptionalInt first =
        IntStream.range(0, rest.size()).filter(k -> rest.get(k).signum() != 0).findFirst();
    first.ifPresent(
        k ->
            pivots.add(
                new Pivot(
                    k, Vectors.simplify(rest.stream().map(x -> x.divide(rest.get(k))).toList()))));
    return first.isPresent();
  }

  private List<Scalar> reduce(List<Scalar> row) {
    List<Scalar> rest = row;
    for (Pivot pivot : pivots) {
      rest = reduce(rest, pivot);
    }
    return rest;
  }

  private List<Scalar> reduce(List<Scalar> row, Pivot pivot) {
    Scalar entry = row.get(pivot.column());
    if (entry.equals(Scalar.ZERO)) {
      return row;
    }
    budget.spend(Vectors.cost(row) + Vectors.cost(pivot.row()));
    Scalar factor = entry.divide(pivot.row().get(pivot.column()));
    return IntStream.range(0, row.size())
        .mapToObj(
            k ->
                k == pivot.column()
                    ? Scalar.ZERO
                    : row.get(k).subtract(factor.multiply(pivot.row().get(k))))
        .toList();
  }

  /** Returns the row that is farthest from the span of those taken before, unless all lie in it. */
  Optional<List<Scalar>> takePivot() {
    record Place(Row row, int column, double size) {}
    List<Place> places = new ArrayList<>();
    for (Row row : waiting) {
      budget.spend(Vectors.cost(row.rest()));
      for (int column = 0; column < row.rest().size(); column++) {
        Scalar entry = row.rest().get(column);
        if (entry.signum() != 0) {
          places.add(new Place(row, column, Math.abs(entry.doubleValue())));
        }
      }
    }
    Optional<Place> best = places.stream().max(Comparator.comparingDouble(Place::size));
    waiting.clear();
    if (best.isPresent()) {
      Pivot pivot = new Pivot(best.get().column(), best.get().row().rest());
      pivots.add(pivot);
      places.stream()
          .map(Place::row)
          .distinct()
          .filter(row -> !row.equals(best.get().row()))
          .forEach(row -> waiting.add(new Row(row.given(), reduce(row.rest(), pivot))));
    }
    return best.map(place -> place.row().given());
  }

  /** Returns the columns of the pivots; as many as the rank. */
  public List<Integer> columns() {
    return pivots.stream().map(Pivot::column).toList();
  }

  /**
   * Returns the vector at right angles to all rows that agrees with a guess outside the pivots'
   * columns.
   */
  public List<Scalar> nullVector(List<Scalar> guess) {
    List<Scalar> vector = new ArrayList<>(guess);
    columns().forEach(column -> vector.set(column, Scalar.ZERO));
    for (int k = pivots.size() - 1; k >= 0; k--) {
      Pivot pivot = pivots.get(k);
      vector.set(
          pivot.column(),
          Vectors.dot(pivot.row(), vector).negate().divide(pivot.row().get(pivot.column())));
    }
    return vector;
  }
}

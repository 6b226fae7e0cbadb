package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** Gaussian elimination in exact arithmetic, which takes the largest pivot first. */
final class Echelon {
  /** A row as it was given, and what the pivots so far leave of it. */
  private record Row(List<Scalar> given, List<Scalar> rest) {}

  private record Pivot(int column, List<Scalar> row) {}

  private final List<Row> waiting = new ArrayList<>();
  private final List<Pivot> pivots = new ArrayList<>();
  private final Budget budget;

  /** Its methods throw {@link org.iterum.api.LimitExceededException} if the budget runs out. */
  Echelon(Budget budget) {
    this.budget = budget;
  }

  /** Returns the reduced form of some rows. */
  static Echelon of(List<List<Scalar>> rows, Budget budget) {
    Echelon echelon = new Echelon(budget);
    rows.forEach(echelon::add);
    boolean isIndependent = true;
    while (isIndependent) {
      isIndependent = echelon.takePivot().isPresent();
    }
    return echelon;
  }

  void add(List<Scalar> row) {
    List<Scalar> rest = row;
    for (Pivot pivot : pivots) {
      rest = reduce(rest, pivot);
    }
    waiting.add(new Row(row, rest));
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

  /** The columns of the pivots; as many as the rank. */
  List<Integer> columns() {
    return pivots.stream().map(Pivot::column).toList();
  }

  /**
   * The vector at right angles to all rows that agrees with a guess outside the pivots' columns.
   */
  List<Scalar> nullVector(List<Scalar> guess) {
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

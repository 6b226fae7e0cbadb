package org.iterum.random.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/**
 * Vectors in reduced echelon form: each is 1 at its pivot, where the others are 0. It only proposes
 * points and subspaces, which are then proved to serve.
 */
final class Echelon {
  /** An inexact number is recognised as a fraction if its denominator divides this. */
  private static final long DENOMINATOR = 720_720_000;

  private final NavigableMap<Integer, List<Scalar>> rows = new TreeMap<>();

  /** Adds a vector, and returns whether the span has grown. */
  boolean add(List<Scalar> vector) {
    List<Scalar> rest = vector;
    for (Map.Entry<Integer, List<Scalar>> row : rows.entrySet()) {
      rest = plusMultiple(rest, rest.get(row.getKey()).negate(), row.getValue());
    }
    for (int k = 0; k < rest.size(); k++) {
      Scalar lead = rest.get(k);
      if (lead.signum() != 0) {
        int pivot = k;
        List<Scalar> unit = rest.stream().map(x -> simplest(x.divide(lead))).toList();
        rows.replaceAll((unused, row) -> plusMultiple(row, row.get(pivot).negate(), unit));
        rows.put(pivot, unit);
        return true;
      }
    }
    return false;
  }

  /** The vectors by their pivots. */
  NavigableMap<Integer, List<Scalar>> rows() {
    return rows;
  }

  static List<Scalar> plusMultiple(List<Scalar> sum, Scalar factor, List<Scalar> vector) {
    return IntStream.range(0, sum.size())
        .mapToObj(k -> simplest(sum.get(k).add(factor.multiply(vector.get(k)))))
        .toList();
  }

  /** Returns the fraction that a number seems to be, or else the number. */
  static Scalar simplest(Scalar number) {
    if (number.isExact()) {
      return number;
    }
    Scalar near = Scalar.of(Exact.of(Math.round(number.doubleValue() * DENOMINATOR), DENOMINATOR));
    return number.subtract(near).signum() == 0 ? near : number;
  }

  /** Returns the point that a map keeps, if there is just one. */
  static Optional<List<Scalar>> fixedPoint(AffineMap map) {
    int size = map.dimension();
    Echelon system = new Echelon();
    for (int i = 0; i < size; i++) {
      List<Scalar> row = new ArrayList<>(map.matrix().get(i));
      row.set(i, row.get(i).subtract(Scalar.ONE));
      row.add(map.offset().get(i).negate());
      system.add(row);
    }
    return system.rows.headMap(size).size() < size
        ? Optional.empty()
        : Optional.of(system.rows.values().stream().map(row -> row.get(size)).toList());
  }

  /** Returns the map with these {@link RandomMap#entries}. */
  static AffineMap toMap(List<Scalar> entries, int size) {
    List<List<Scalar>> rows =
        IntStream.range(0, size)
            .mapToObj(row -> entries.subList(row * (size + 1), (row + 1) * (size + 1)))
            .toList();
    return AffineMap.of(
        rows.stream().map(row -> row.subList(0, size)).toList(),
        rows.stream().map(row -> row.get(size)).toList());
  }
}

package org.iterum.geometry.separation;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Exact arithmetic on points. */
final class Vectors {
  private Vectors() {}

  static List<Scalar> minus(List<Scalar> a, List<Scalar> b) {
    return IntStream.range(0, a.size()).mapToObj(k -> a.get(k).subtract(b.get(k))).toList();
  }

  static Scalar dot(List<Scalar> a, List<Scalar> b) {
    return Scalar.sum(
        IntStream.range(0, a.size()).mapToObj(k -> a.get(k).multiply(b.get(k))).toList());
  }

  static boolean isZero(List<Scalar> vector) {
    return vector.stream().allMatch(x -> x.signum() == 0);
  }

  static double[] doubles(List<Scalar> point) {
    return point.stream().mapToDouble(Scalar::doubleValue).toArray();
  }

  /** By minors, for the few dimensions in which shapes are checked. */
  static Scalar determinant(List<List<Scalar>> rows) {
    return rows.isEmpty()
        ? Scalar.ONE
        : dot(rows.get(0), normal(rows.subList(1, rows.size()), rows.size()));
  }

  /** The vector at right angles to one fewer than the dimension: the cofactors. */
  static List<Scalar> normal(List<List<Scalar>> rows, int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(
            column -> {
              Scalar minor = determinant(rows.stream().map(row -> without(row, column)).toList());
              return column % 2 == 0 ? minor : minor.negate();
            })
        .toList();
  }

  static <T> List<T> without(List<T> list, int index) {
    return IntStream.range(0, list.size()).filter(k -> k != index).mapToObj(list::get).toList();
  }

  /** Solves a regular system by Cramer's rule. */
  static List<Scalar> solve(List<List<Scalar>> rows, List<Scalar> right) {
    Scalar determinant = determinant(rows);
    return IntStream.range(0, rows.size())
        .mapToObj(
            column ->
                determinant(
                        IntStream.range(0, rows.size())
                            .mapToObj(
                                row ->
                                    IntStream.range(0, rows.size())
                                        .mapToObj(
                                            k ->
                                                k == column ? right.get(row) : rows.get(row).get(k))
                                        .toList())
                            .toList())
                    .divide(determinant))
        .toList();
  }

  static List<Scalar> unit(int axis, int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(k -> k == axis ? Scalar.ONE : Scalar.ZERO)
        .toList();
  }

  /** The fixed point of a map that has no eigenvalue 1. */
  static List<Scalar> fixedPoint(AffineMap map) {
    return solve(
        IntStream.range(0, map.dimension())
            .mapToObj(row -> minus(unit(row, map.dimension()), map.matrix().get(row)))
            .toList(),
        map.offset());
  }

  static AffineMap inverse(AffineMap map) {
    int size = map.dimension();
    List<List<Scalar>> columns =
        IntStream.range(0, size).mapToObj(axis -> solve(map.matrix(), unit(axis, size))).toList();
    return AffineMap.of(
        IntStream.range(0, size)
            .mapToObj(row -> columns.stream().map(column -> column.get(row)).toList())
            .toList(),
        solve(map.matrix(), map.offset()).stream().map(Scalar::negate).toList());
  }
}

package org.iterum.core.affine.separation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/** Exact arithmetic on points. */
final class Vectors {
  /** Determinants are by minors, whose number grows like the factorial of the dimension. */
  static final int MOST_AXES = 6;

  /** The order of real numbers. */
  static final Comparator<Scalar> ORDER = (a, b) -> a.subtract(b).signum();

  /** The nominal microseconds of a sum and a product of formulas, with a look at the sign. */
  private static final double FORMULA_COST = 15;

  /** Formulas are compared with the fractions of denominators up to this. */
  private static final int GREATEST_DENOMINATOR = 1024;

  private Vectors() {}

  /** The nominal microseconds of a scalar product with this vector. */
  static double cost(List<Scalar> vector) {
    return vector.stream()
        .mapToDouble(
            x ->
                x.exact()
                    .map(value -> (value.isRational() ? 0.5 : 2) * (1 + value.bitLength() / 100.0))
                    .orElse(FORMULA_COST))
        .sum();
  }

  /** The nominal microseconds of applying each map to a point. */
  static double costOf(List<AffineMap> maps) {
    return maps.stream()
        .mapToDouble(
            map -> cost(map.offset()) + map.matrix().stream().mapToDouble(Vectors::cost).sum())
        .sum();
  }

  /** Returns the simple fraction that a formula equals, or else the formula. */
  static Scalar simplify(Scalar x) {
    if (x.isExact()) {
      return x;
    }
    double near = x.doubleValue();
    for (int denominator = 1; denominator <= GREATEST_DENOMINATOR; denominator++) {
      double numerator = Math.rint(near * denominator);
      if (Math.abs(near - numerator / denominator) <= 4 * Math.ulp(near)) {
        Scalar fraction = Scalar.of(Exact.of((long) numerator, denominator));
        return x.subtract(fraction).signum() == 0 ? fraction : x;
      }
    }
    return x;
  }

  /** The absolute value, with no new operation in a formula. */
  static Scalar size(Scalar x) {
    return x.signum() == 0 ? Scalar.ZERO : x.signum() < 0 ? x.negate() : x;
  }

  static List<Scalar> times(List<List<Scalar>> matrix, List<Scalar> vector) {
    return matrix.stream().map(row -> dot(row, vector)).toList();
  }

  static List<List<Scalar>> transpose(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.get(0).size())
        .mapToObj(column -> matrix.stream().map(row -> row.get(column)).toList())
        .toList();
  }

  static boolean isDiagonal(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.size())
        .allMatch(row -> without(matrix.get(row), row).stream().allMatch(Scalar.ZERO::equals));
  }

  /** Whether a matrix is written as a multiple of the identity. */
  static boolean isScalar(List<List<Scalar>> matrix) {
    return isDiagonal(matrix)
        && IntStream.range(0, matrix.size())
            .allMatch(k -> matrix.get(k).get(k).equals(matrix.get(0).get(0)));
  }

  /** The size of the determinant. */
  static Scalar volume(List<List<Scalar>> matrix) {
    Budget.checkInterrupt();
    return size(
        isDiagonal(matrix)
            ? IntStream.range(0, matrix.size())
                .mapToObj(k -> matrix.get(k).get(k))
                .reduce(Scalar.ONE, Scalar::multiply)
            : determinant(matrix));
  }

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
    Budget.checkInterrupt();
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

  static List<List<Scalar>> inverse(List<List<Scalar>> matrix) {
    int size = matrix.size();
    return transpose(
        IntStream.range(0, size).mapToObj(axis -> solve(matrix, unit(axis, size))).toList());
  }

  static AffineMap inverse(AffineMap map) {
    List<List<Scalar>> matrix = inverse(map.matrix());
    return AffineMap.of(matrix, times(matrix, map.offset()).stream().map(Scalar::negate).toList());
  }
}

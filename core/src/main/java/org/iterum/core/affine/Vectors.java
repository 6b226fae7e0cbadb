package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.value.TrackedReal;

/** Linear algebra on lists of {@link Scalar}s, with matrices by rows. */
@Internal
public final class Vectors {
  /** Determinants are by minors, whose number grows like the factorial of the dimension. */
  public static final int MOST_AXES = 6;

  /** The order of real numbers, in which those that agree to 2048 bits are equal. */
  public static final Comparator<Scalar> ORDER = (a, b) -> a.subtract(b).signum();

  /** The nominal microseconds of a sum and a product of formulas, with a look at the sign. */
  private static final double FORMULA_COST = 15;

  /** Formulas are compared with the fractions of denominators up to this. */
  private static final int GREATEST_DENOMINATOR = 1024;

  /** And with those of this one, a multiple of 10⁴ and of all numbers up to 16. */
  private static final long COMMON_DENOMINATOR = 720_720_000;

  private Vectors() {}

  /** Returns the nominal microseconds of a scalar product with this vector. */
  public static double cost(List<Scalar> vector) {
    return vector.stream()
        .mapToDouble(
            x ->
                x.exact()
                    .map(value -> (value.isRational() ? 0.5 : 2) * (1 + value.bitLength() / 100.0))
                    .orElse(FORMULA_COST))
        .sum();
  }

  /** Returns the nominal microseconds of applying each map to a point. */
  public static double costOf(List<AffineMap> maps) {
    return maps.stream().mapToDouble(map -> cost(map.entries())).sum();
  }

  /** Returns a vector with each formula that equals a simple fraction replaced by that. */
  public static List<Scalar> simplify(List<Scalar> vector) {
    return vector.stream().map(Vectors::simplify).toList();
  }

  /** Returns the simple fraction that a formula equals to 2048 bits, or else the formula. */
  public static Scalar simplify(Scalar x) {
    if (x.isExact()) {
      return x;
    }
    double near = x.doubleValue();
    for (long k = 1; k <= GREATEST_DENOMINATOR + 1; k++) {
      long denominator = k > GREATEST_DENOMINATOR ? COMMON_DENOMINATOR : k;
      double numerator = Math.rint(near * (double) denominator);
      if (Math.abs(near - numerator / (double) denominator) <= 4 * Math.ulp(near)) {
        Scalar fraction = Scalar.of(Exact.of((long) numerator, denominator));
        return x.subtract(fraction).signum() == 0 ? fraction : x;
      }
    }
    return x;
  }

  /** Returns the absolute value, with no new operation in a formula. */
  public static Scalar size(Scalar x) {
    return x.signum() == 0 ? Scalar.ZERO : x.signum() < 0 ? x.negate() : x;
  }

  /** Returns the origin. */
  public static List<Scalar> zero(int dimension) {
    return Collections.nCopies(dimension, Scalar.ZERO);
  }

  /** Returns the vector of length 1 along an axis. */
  public static List<Scalar> unit(int axis, int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(k -> k == axis ? Scalar.ONE : Scalar.ZERO)
        .toList();
  }

  /** Returns −a. */
  public static List<Scalar> negate(List<Scalar> a) {
    return a.stream().map(Scalar::negate).toList();
  }

  /** Returns a − b. */
  public static List<Scalar> minus(List<Scalar> a, List<Scalar> b) {
    return combine(a, b, Scalar::subtract);
  }

  /** Applies an operation to two lists, entry by entry. */
  public static <A, B, C> List<C> combine(List<A> a, List<B> b, BiFunction<A, B, C> operation) {
    return IntStream.range(0, a.size()).mapToObj(k -> operation.apply(a.get(k), b.get(k))).toList();
  }

  /** Returns the steps from the first of some points to each of the others. */
  public static List<List<Scalar>> edges(List<List<Scalar>> points) {
    return points.stream().skip(1).map(point -> minus(point, points.get(0))).toList();
  }

  /** Returns the scalar product. */
  public static Scalar dot(List<Scalar> a, List<Scalar> b) {
    return Scalar.sum(combine(a, b, Scalar::multiply));
  }

  /** Returns the same in doubles. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Returns whether two points agree to 2048 bits. */
  public static boolean coincide(List<Scalar> a, List<Scalar> b) {
    return minus(a, b).stream().allMatch(x -> x.signum() == 0);
  }

  /** Returns a point in doubles. */
  public static double[] doubles(List<Scalar> point) {
    return point.stream().mapToDouble(Scalar::doubleValue).toArray();
  }

  /** Returns a list less one entry. */
  public static <T> List<T> without(List<T> list, int index) {
    return IntStream.range(0, list.size()).filter(k -> k != index).mapToObj(list::get).toList();
  }

  /** Returns a list cut into rows of one length. */
  public static <T> List<List<T>> rows(List<T> entries, int length) {
    return IntStream.range(0, entries.size() / length)
        .mapToObj(row -> entries.subList(row * length, (row + 1) * length))
        .toList();
  }

  /** Returns the columns. */
  public static <T> List<List<T>> transpose(List<List<T>> matrix) {
    return IntStream.range(0, matrix.get(0).size())
        .mapToObj(column -> matrix.stream().map(row -> row.get(column)).toList())
        .toList();
  }

  /** Returns the product of a matrix and a vector. */
  public static List<Scalar> times(List<List<Scalar>> matrix, List<Scalar> vector) {
    return matrix.stream().map(row -> dot(row, vector)).toList();
  }

  /** Returns whether a matrix is proved to be diagonal. */
  public static boolean isDiagonal(List<List<Scalar>> matrix) {
    return IntStream.range(0, matrix.size())
        .allMatch(row -> without(matrix.get(row), row).stream().allMatch(Scalar::isZero));
  }

  /** Returns whether a matrix is written as a multiple of the identity. */
  public static boolean isScalar(List<List<Scalar>> matrix) {
    return isDiagonal(matrix)
        && IntStream.range(0, matrix.size())
            .allMatch(k -> matrix.get(k).get(k).equals(matrix.get(0).get(0)));
  }

  /** Returns the size of the determinant; in any dimension for a diagonal matrix. */
  public static Scalar volume(List<List<Scalar>> matrix) {
    Budget.checkInterrupt();
    return size(
        isDiagonal(matrix)
            ? IntStream.range(0, matrix.size())
                .mapToObj(k -> matrix.get(k).get(k))
                .reduce(Scalar.ONE, Scalar::multiply)
            : determinant(matrix));
  }

  /** Returns the determinant, in up to {@link #MOST_AXES} dimensions. */
  public static Scalar determinant(List<List<Scalar>> rows) {
    return rows.isEmpty()
        ? Scalar.ONE
        : dot(rows.get(0), normal(rows.subList(1, rows.size()), rows.size()));
  }

  /** Returns the vector at right angles to one fewer than the dimension: the cofactors. */
  public static List<Scalar> normal(List<List<Scalar>> rows, int dimension) {
    return IntStream.range(0, dimension)
        .mapToObj(
            column -> {
              Scalar minor = determinant(rows.stream().map(row -> without(row, column)).toList());
              return column % 2 == 0 ? minor : minor.negate();
            })
        .toList();
  }

  /** Solves a regular system by Cramer's rule, whose formulas are shorter than elimination's. */
  private static List<Scalar> solve(List<List<Scalar>> rows, List<Scalar> right) {
    Budget.checkInterrupt();
    Scalar determinant = determinant(rows);
    List<Scalar> solution = new ArrayList<>();
    for (int k = 0; k < rows.size(); k++) {
      List<List<Scalar>> columns = new ArrayList<>(transpose(rows));
      columns.set(k, right);
      solution.add(determinant(transpose(columns)).divide(determinant));
    }
    return solution;
  }

  /** Returns the fixed point of a map that has no eigenvalue 1. */
  public static List<Scalar> fixedPoint(AffineMap map) {
    if (isDiagonal(map.matrix())) {
      return IntStream.range(0, map.dimension())
          .mapToObj(
              k -> map.offset().get(k).divide(Scalar.ONE.subtract(map.matrix().get(k).get(k))))
          .toList();
    }
    return solve(
        IntStream.range(0, map.dimension())
            .mapToObj(row -> minus(unit(row, map.dimension()), map.matrix().get(row)))
            .toList(),
        map.offset());
  }

  /** Returns the inverse of a regular matrix. */
  public static List<List<Scalar>> inverse(List<List<Scalar>> matrix) {
    int size = matrix.size();
    return transpose(
        IntStream.range(0, size).mapToObj(axis -> solve(matrix, unit(axis, size))).toList());
  }

  /** Returns the inverse of a regular map. */
  public static AffineMap inverse(AffineMap map) {
    List<List<Scalar>> matrix = inverse(map.matrix());
    return AffineMap.of(matrix, negate(times(matrix, map.offset())));
  }

  /** Returns a map for points that are exact or enclosed, with its entries to some bits. */
  public static UnaryOperator<List<TrackedReal>> tracked(AffineMap map, int bits) {
    int size = map.dimension();
    List<TrackedReal> entries = map.entries().stream().map(x -> TrackedReal.of(x, bits)).toList();
    return point -> {
      List<TrackedReal> image = new ArrayList<>();
      for (List<TrackedReal> row : rows(entries, size + 1)) {
        TrackedReal sum = row.get(size);
        for (int k = 0; k < size; k++) {
          sum = sum.add(row.get(k).multiply(point.get(k)));
        }
        image.add(sum);
      }
      return image;
    };
  }
}

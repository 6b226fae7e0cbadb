package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Numeric;

/**
 * An affine map in exact numbers or in balls, for products that cancel or must be exact. Matrices
 * are lists of rows.
 *
 * @param work hears of every number computed and of its products, and may throw to stop
 * @param <T> the arithmetic
 */
@Internal
public record NumericMap<T extends Numeric<T>>(
    List<List<T>> matrix, List<T> offset, ObjIntConsumer<T> work) {
  /** Far more than a double holds. */
  private static final int ROUNDING_BITS = 128;

  /** Returns a map in an arithmetic. */
  public static <T extends Numeric<T>> NumericMap<T> of(
      AffineMap map, Function<Scalar, T> convert, ObjIntConsumer<T> work) {
    return new NumericMap<>(
        map.matrix().stream().map(row -> row.stream().map(convert).toList()).toList(),
        map.offset().stream().map(convert).toList(),
        work);
  }

  /** Returns a map in balls, whose work is not counted. */
  static NumericMap<ComplexBall> inBalls(AffineMap map, int bits) {
    return of(map, entry -> entry.toBall(bits), (entry, terms) -> {});
  }

  /** Returns the product of a matrix and a vector. */
  public static <T extends Numeric<T>> List<T> times(List<List<T>> matrix, List<T> vector) {
    T zero = vector.get(0).constant(Exact.ZERO);
    return matrix.stream().map(row -> zero.addProducts(row, vector)).toList();
  }

  /** Returns the product of two matrices. */
  public static <T extends Numeric<T>> List<List<T>> product(List<List<T>> a, List<List<T>> b) {
    List<List<T>> columns = Vectors.transpose(b);
    return a.stream().map(row -> times(columns, row)).toList();
  }

  /** Returns x ↦ this(inner(x)). */
  public NumericMap<T> after(NumericMap<T> inner) {
    List<List<T>> product = product(matrix, inner.matrix);
    product.forEach(row -> counted(row, row.size()));
    return new NumericMap<>(product, apply(inner.offset), work);
  }

  /** Returns the image of a point. */
  public List<T> apply(List<T> point) {
    return counted(
        axes().mapToObj(row -> offset.get(row).addProducts(matrix.get(row), point)).toList(),
        point.size());
  }

  /**
   * Returns the point with a given image.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  public List<T> preimage(List<T> image) {
    return solve(Exact.ZERO, Vectors.combine(image, offset, Numeric::subtract));
  }

  /**
   * Returns the solution of x = Ax + b.
   *
   * @throws ArithmeticException if it may not be unique
   */
  public List<T> fixedPoint() {
    return solve(Exact.ONE, offset.stream().map(Numeric::negate).toList());
  }

  /** Solves (A − shift)·x = rightSides. */
  private List<T> solve(Exact shift, List<T> rightSides) {
    List<Map<Integer, T>> rows = new ArrayList<>();
    for (List<T> row : matrix) {
      Map<Integer, T> entries = new HashMap<>();
      axes().forEach(column -> entries.put(column, row.get(column)));
      entries.merge(rows.size(), offset.get(0).constant(shift), Numeric::subtract);
      rows.add(entries);
    }
    return counted(LinearSystem.solve(rows, rightSides, entry -> work.accept(entry, 1)), 2);
  }

  RoundedMap rounded() {
    return RoundedMap.ofRows(
        offset.size(),
        axes()
            .boxed()
            .flatMap(row -> Stream.concat(matrix.get(row).stream(), Stream.of(offset.get(row))))
            .map(entry -> Interval.of(entry.toBall(ROUNDING_BITS).re()))
            .toArray(Interval[]::new));
  }

  private List<T> counted(List<T> entries, int terms) {
    entries.forEach(entry -> work.accept(entry, terms));
    return entries;
  }

  private IntStream axes() {
    return IntStream.range(0, offset.size());
  }
}

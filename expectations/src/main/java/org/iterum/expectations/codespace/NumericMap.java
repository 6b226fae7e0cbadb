package org.iterum.expectations.codespace;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Numeric;

/**
 * An affine map in one arithmetic, whose work counts against a budget.
 *
 * @param <T> the arithmetic
 */
record NumericMap<T extends Numeric<T>>(List<List<T>> matrix, List<T> offset, Budget budget) {
  static <T extends Numeric<T>> NumericMap<T> of(
      AffineMap map, Function<Scalar, T> convert, Budget budget) {
    return new NumericMap<>(
        map.matrix().stream().map(row -> row.stream().map(convert).toList()).toList(),
        map.offset().stream().map(convert).toList(),
        budget);
  }

  /** Returns the composition of a word that is not empty, outermost first. */
  static <T extends Numeric<T>> NumericMap<T> of(
      List<AffineMap> word, Function<Scalar, T> convert, Budget budget) {
    Map<AffineMap, NumericMap<T>> letters = new IdentityHashMap<>();
    return composed(
        word.stream()
            .map(map -> letters.computeIfAbsent(map, key -> of(key, convert, budget)))
            .toList());
  }

  /**
   * Halves keep most exact numbers short, and let a shear widen a ball only once for each halving.
   */
  private static <T extends Numeric<T>> NumericMap<T> composed(List<NumericMap<T>> word) {
    int half = word.size() / 2;
    return half == 0
        ? word.get(0)
        : composed(word.subList(0, half)).after(composed(word.subList(half, word.size())));
  }

  private NumericMap<T> after(NumericMap<T> inner) {
    List<List<T>> columns = axes().mapToObj(inner::column).toList();
    T zero = constant(Exact.ZERO);
    return new NumericMap<>(
        matrix.stream()
            .map(row -> columns.stream().map(column -> dot(zero, row, column)).toList())
            .toList(),
        apply(inner.offset),
        budget);
  }

  List<T> apply(List<T> point) {
    return axes().mapToObj(row -> dot(offset.get(row), matrix.get(row), point)).toList();
  }

  /**
   * Returns the point with a given image.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  List<T> preimage(List<T> image) {
    return solve(
        Exact.ZERO, axes().mapToObj(row -> image.get(row).subtract(offset.get(row))).toList());
  }

  /**
   * Returns the solution of x = Ax + b.
   *
   * @throws ArithmeticException if it may not be unique
   */
  List<T> fixedPoint() {
    return solve(Exact.ONE, offset.stream().map(Numeric::negate).toList());
  }

  /** Solves (A − shift)·x = rightSides. */
  private List<T> solve(Exact shift, List<T> rightSides) {
    List<Map<Integer, T>> rows =
        axes()
            .mapToObj(
                row -> {
                  Map<Integer, T> entries = new HashMap<>();
                  axes().forEach(column -> entries.put(column, matrix.get(row).get(column)));
                  entries.merge(row, constant(shift), Numeric::subtract);
                  return entries;
                })
            .toList();
    List<T> solution = LinearSystem.solve(rows, rightSides, entry -> budget.spendOn(entry, 1));
    solution.forEach(entry -> budget.spendOn(entry, 2));
    return solution;
  }

  private T dot(T start, List<T> left, List<T> right) {
    return budget.spendOn(start.addProducts(left, right), left.size());
  }

  private List<T> column(int index) {
    return matrix.stream().map(row -> row.get(index)).toList();
  }

  private T constant(Exact value) {
    return offset.get(0).constant(value);
  }

  private IntStream axes() {
    return IntStream.range(0, offset.size());
  }
}

package org.iterum.expectations.codespace;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.LinearSystem;
import org.iterum.core.number.Numeric;

/**
 * An affine map in one arithmetic.
 *
 * @param <T> the arithmetic
 */
record NumericMap<T extends Numeric<T>>(List<List<T>> matrix, List<T> offset) {
  static <T extends Numeric<T>> NumericMap<T> of(AffineMap map, Function<Scalar, T> convert) {
    return new NumericMap<>(
        map.matrix().stream().map(row -> row.stream().map(convert).toList()).toList(),
        map.offset().stream().map(convert).toList());
  }

  List<T> apply(List<T> point) {
    return IntStream.range(0, offset.size())
        .mapToObj(row -> offset.get(row).addProducts(matrix.get(row), point))
        .toList();
  }

  /**
   * Returns the point with a given image.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  List<T> preimage(List<T> image) {
    List<Map<Integer, T>> rows =
        matrix.stream()
            .map(
                row ->
                    IntStream.range(0, row.size())
                        .boxed()
                        .collect(Collectors.toMap(column -> column, row::get)))
            .toList();
    return LinearSystem.solve(
        rows,
        IntStream.range(0, offset.size())
            .mapToObj(row -> image.get(row).subtract(offset.get(row)))
            .toList(),
        work -> {});
  }
}

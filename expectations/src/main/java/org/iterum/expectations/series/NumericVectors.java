package org.iterum.expectations.series;

import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Numeric;

/** NumericVectors and matrices as lists, in the arithmetic of the positions. */
final class NumericVectors {
  private NumericVectors() {}

  static <T extends Numeric<T>> T dot(List<T> a, List<T> b) {
    T sum = a.get(0).multiply(b.get(0));
    for (int i = 1; i < a.size(); i++) {
      sum = sum.add(a.get(i).multiply(b.get(i)));
    }
    return sum;
  }

  static <T extends Numeric<T>> List<T> sum(List<T> a, List<T> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> a.get(i).add(b.get(i))).toList();
  }

  static <T extends Numeric<T>> List<T> difference(List<T> a, List<T> b) {
    return IntStream.range(0, a.size()).mapToObj(i -> a.get(i).subtract(b.get(i))).toList();
  }

  static <T extends Numeric<T>> List<T> apply(List<List<T>> matrix, List<T> vector) {
    return matrix.stream().map(row -> dot(row, vector)).toList();
  }

  static <T extends Numeric<T>> List<List<T>> product(List<List<T>> a, List<List<T>> b) {
    List<List<T>> columns = Vectors.transpose(b);
    return a.stream().map(row -> apply(columns, row)).toList();
  }

  static Ball norm(List<Ball> vector) {
    return vector.stream().map(Ball::square).reduce(Ball.ZERO, Ball::add);
  }
}

package org.iterum.core.affine;

import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;

/** An affine map in balls, for products that cancel, as those of strong shears do. Immutable. */
final class BallMap {
  /** Each row of the matrix is followed by its offset. */
  private final Ball[][] rows;

  private BallMap(Ball[][] rows) {
    this.rows = rows;
  }

  static BallMap of(AffineMap map, int bits) {
    return new BallMap(
        Vectors.rows(map.entries(), map.dimension() + 1).stream()
            .map(row -> row.stream().map(entry -> entry.toBall(bits).re()).toArray(Ball[]::new))
            .toArray(Ball[][]::new));
  }

  /** Returns the linear map with exactly this matrix. */
  static BallMap linear(RealMatrix matrix, int bits) {
    return new BallMap(
        Arrays.stream(matrix.getData())
            .map(
                row ->
                    Arrays.stream(Arrays.copyOf(row, row.length + 1))
                        .mapToObj(entry -> Ball.of(entry).withPrecision(bits))
                        .toArray(Ball[]::new))
            .toArray(Ball[][]::new));
  }

  /** Returns x ↦ this(inner(x)). */
  BallMap after(BallMap inner) {
    int size = rows.length;
    Ball[][] product = new Ball[size][size + 1];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= size; column++) {
        Ball sum = column == size ? rows[row][size] : Ball.ZERO;
        for (int k = 0; k < size; k++) {
          sum = sum.add(rows[row][k].multiply(inner.rows[k][column]));
        }
        product[row][column] = sum;
      }
    }
    return new BallMap(product);
  }

  /** Returns the inverse of a linear map whose matrix is upper triangular. */
  BallMap inverseOfTriangular() {
    int size = rows.length;
    Ball[][] inverse = new Ball[size][size + 1];
    for (int row = size - 1; row >= 0; row--) {
      for (int column = 0; column <= size; column++) {
        Ball rest = row == column ? Ball.ONE : Ball.ZERO;
        for (int k = row + 1; k < size; k++) {
          rest = rest.subtract(inverse[k][column].multiply(rows[row][k]));
        }
        inverse[row][column] = rest.divide(rows[row][row]);
      }
    }
    return new BallMap(inverse);
  }

  RoundedMap rounded() {
    return RoundedMap.ofRows(
        rows.length,
        Arrays.stream(rows).flatMap(Arrays::stream).map(Interval::of).toArray(Interval[]::new));
  }
}

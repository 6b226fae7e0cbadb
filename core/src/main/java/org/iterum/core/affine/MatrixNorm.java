package org.iterum.core.affine;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.iterum.core.number.Interval;

/**
 * Proved upper bounds of the Euclidean norm of a matrix of intervals.
 *
 * <p>For any V, ‖A‖² is at most the greatest eigenvalue of (AV)ᵀAV over the least of VᵀV. With the
 * computed singular vectors as V both are nearly diagonal, so Gershgorin's discs are tight.
 */
final class MatrixNorm {
  /** A square matrix. */
  interface Entries {
    Interval at(int row, int column);
  }

  private MatrixNorm() {}

  static double above(int size, Entries matrix) {
    double largest = 0;
    double onDiagonal = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double entry = matrix.at(row, column).magnitude();
        largest = row == column ? largest : Math.max(largest, entry);
        onDiagonal = row == column ? Math.max(onDiagonal, entry) : onDiagonal;
      }
    }
    if (largest == 0 || Math.max(largest, onDiagonal) == Double.POSITIVE_INFINITY) {
      return Math.max(largest, onDiagonal);
    }
    if (size == 2) {
      Interval turning =
          matrix.at(0, 0).add(matrix.at(1, 1)).hypot(matrix.at(1, 0).subtract(matrix.at(0, 1)));
      Interval mirroring =
          matrix.at(0, 0).subtract(matrix.at(1, 1)).hypot(matrix.at(1, 0).add(matrix.at(0, 1)));
      return turning.add(mirroring).multiply(0.5).upper();
    }
    // Squares of the scaled entries neither overflow nor vanish.
    Interval scale = Interval.of(Math.scalb(1.0, Math.getExponent(Math.max(largest, onDiagonal))));
    return scaled(size, table(size, (row, column) -> matrix.at(row, column).divide(scale)))
        .multiply(scale)
        .upper();
  }

  private static Interval scaled(int size, Interval[][] matrix) {
    RealMatrix vectors =
        new SingularValueDecomposition(
                MatrixUtils.createRealMatrix(
                    Arrays.stream(matrix)
                        .map(row -> Arrays.stream(row).mapToDouble(Interval::middle).toArray())
                        .toArray(double[][]::new)))
            .getV();
    Interval[][] basis = table(size, (row, column) -> Interval.of(vectors.getEntry(row, column)));
    Interval[][] turned =
        table(
            size,
            (row, column) -> {
              Interval sum = Interval.ZERO;
              for (int k = 0; k < size; k++) {
                sum = sum.add(matrix[row][k].multiply(basis[k][column]));
              }
              return sum;
            });
    return squaredSingularValues(turned).divide(squaredSingularValues(basis)).sqrt();
  }

  /** The hull of Gershgorin's discs of MᵀM. */
  private static Interval squaredSingularValues(Interval[][] matrix) {
    Interval[] discs = new Interval[matrix.length];
    for (int i = 0; i < discs.length; i++) {
      discs[i] = Interval.ZERO;
      for (int j = 0; j < discs.length; j++) {
        Interval dot = Interval.ZERO;
        for (Interval[] row : matrix) {
          dot = dot.add(row[i].multiply(row[j]));
        }
        discs[i] = i == j ? discs[i].add(dot) : discs[i].widen(dot.magnitude());
      }
    }
    return Arrays.stream(discs).reduce(Interval::hull).orElseThrow();
  }

  private static Interval[][] table(int size, Entries entries) {
    Interval[][] table = new Interval[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        table[row][column] = entries.at(row, column);
      }
    }
    return table;
  }
}

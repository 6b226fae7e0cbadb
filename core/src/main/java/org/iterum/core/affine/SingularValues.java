package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.iterum.api.Internal;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * Intervals that contain the singular values of a map.
 *
 * <p>For any regular V, the k-th eigenvalue of AᵀA is that of (AV)ᵀAV divided by a number in the
 * spectrum's hull of VᵀV (Ostrowski). With the computed singular vectors as V both matrices are
 * nearly diagonal, and the k-th eigenvalue of each is its k-th largest diagonal entry, to within
 * the norm of the other entries (Weyl). All also lie in the hull of Gershgorin's discs.
 */
@Internal
public final class SingularValues {
  /** A square matrix. */
  interface Entries {
    Interval at(int row, int column);
  }

  /** A matrix whose binary exponent is beyond this is scaled, lest squares overflow or vanish. */
  private static final int LARGEST_EXPONENT = 100;

  private SingularValues() {}

  /** Returns them, largest first. */
  public static List<Interval> of(RoundedMap map) {
    if (map.dimension() == 1) {
      return List.of(map.entry(0, 0).abs());
    }
    if (map.dimension() > 2) {
      return inSpace(map.dimension(), map::entry, largestEntry(map.dimension(), map::entry));
    }
    Interval greatest = normInPlane(map::entry);
    Interval determinant =
        map.entry(0, 0)
            .multiply(map.entry(1, 1))
            .subtract(map.entry(0, 1).multiply(map.entry(1, 0)));
    return List.of(greatest, determinant.abs().divide(greatest).min(greatest).max(Interval.ZERO));
  }

  /** Returns an upper bound of the largest, which for a diagonal matrix is its largest entry. */
  static double normAbove(int size, Entries matrix) {
    double largest = largestEntry(size, matrix);
    if (largest == Double.POSITIVE_INFINITY
        || largestEntry(size, (i, j) -> i == j ? Interval.ZERO : matrix.at(i, j)) == 0) {
      return largest;
    }
    return (size == 2 ? normInPlane(matrix) : inSpace(size, matrix, largest).get(0)).upper();
  }

  private static double largestEntry(int size, Entries matrix) {
    double largest = 0;
    for (int k = 0; k < size * size; k++) {
      largest = Math.max(largest, matrix.at(k / size, k % size).magnitude());
    }
    return largest;
  }

  private static Interval normInPlane(Entries a) {
    Interval turning = a.at(0, 0).add(a.at(1, 1)).hypot(a.at(1, 0).subtract(a.at(0, 1)));
    Interval mirroring = a.at(0, 0).subtract(a.at(1, 1)).hypot(a.at(1, 0).add(a.at(0, 1)));
    return turning.add(mirroring).multiply(0.5);
  }

  private static List<Interval> inSpace(int size, Entries matrix, double largest) {
    int exponent = Math.getExponent(largest);
    if (largest >= Double.MIN_VALUE
        && largest <= Double.MAX_VALUE
        && Math.abs(exponent) > LARGEST_EXPONENT) {
      Interval scale = Interval.of(Math.scalb(1.0, exponent));
      return inSpace(size, (row, column) -> matrix.at(row, column).divide(scale), 1).stream()
          .map(scale::multiply)
          .toList();
    }
    Interval[][] rows = table(size, matrix);
    RealMatrix middle = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size * size; k++) {
      middle.setEntry(k / size, k % size, rows[k / size][k % size].middle());
    }
    RealMatrix computed = new SingularValueDecomposition(middle).getVT();
    Interval[][] vectors = table(size, (k, axis) -> Interval.of(computed.getEntry(k, axis)));
    Interval distortion = gramSpectrum(vectors).stream().reduce(Interval::hull).orElseThrow();
    return gramSpectrum(table(size, (k, row) -> dot(vectors[k], rows[row]))).stream()
        .map(square -> square.divide(distortion).sqrt())
        .toList();
  }

  private static Interval[][] table(int size, Entries entries) {
    Interval[][] table = new Interval[size][size];
    for (int k = 0; k < size * size; k++) {
      table[k / size][k % size] = entries.at(k / size, k % size);
    }
    return table;
  }

  private static Interval dot(Interval[] first, Interval[] second) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < first.length; k++) {
      sum = sum.add(first[k].multiply(second[k]));
    }
    return sum;
  }

  /** The eigenvalues of the matrix of scalar products, largest first. */
  private static List<Interval> gramSpectrum(Interval[][] vectors) {
    int size = vectors.length;
    double[] lows = new double[size];
    double[] highs = new double[size];
    Interval[] discs = new Interval[size];
    double rest = 0;
    for (int row = 0; row < size; row++) {
      double others = 0;
      for (int k = 0; k < size; k++) {
        others =
            k == row ? others : Rounding.sumUp(others, dot(vectors[row], vectors[k]).magnitude());
      }
      Interval square = dot(vectors[row], vectors[row]);
      lows[row] = square.lower();
      highs[row] = square.upper();
      discs[row] = square.widen(others);
      rest = Math.max(rest, others);
    }
    Arrays.sort(lows);
    Arrays.sort(highs);
    Interval all = Arrays.stream(discs).reduce(Interval::hull).orElseThrow();
    List<Interval> spectrum = new ArrayList<>();
    for (int k = size - 1; k >= 0; k--) {
      spectrum.add(new Interval(lows[k], highs[k]).widen(rest).intersect(all));
    }
    return spectrum;
  }
}

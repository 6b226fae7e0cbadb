package org.iterum.core.affine;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.iterum.api.Internal;
import org.iterum.core.number.Interval;

/**
 * Intervals that contain the singular values of a map.
 *
 * <p>For any regular V, the k-th eigenvalue of AᵀA is that of (AV)ᵀAV divided by a number in the
 * spectrum's hull of VᵀV (Ostrowski). With the computed singular vectors as V both matrices are
 * nearly diagonal, and the k-th eigenvalue of each is its k-th largest diagonal entry, to within
 * the norm of the other entries (Weyl).
 */
@Internal
public final class SingularValues {
  private SingularValues() {}

  /** Returns them, largest first. */
  public static List<Interval> of(RoundedMap map) {
    int size = map.dimension();
    if (size == 1) {
      return List.of(map.entry(0, 0).abs());
    }
    if (size == 2) {
      return inPlane(map.entry(0, 0), map.entry(0, 1), map.entry(1, 0), map.entry(1, 1));
    }
    double[][] rows = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        rows[row][column] = map.middle().entry(row, column);
      }
    }
    Interval[][] vectors =
        Arrays.stream(
                new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows))
                    .getVT()
                    .getData())
            .map(vector -> Arrays.stream(vector).mapToObj(Interval::of).toArray(Interval[]::new))
            .toArray(Interval[][]::new);
    Interval[][] images = new Interval[size][size];
    for (int k = 0; k < size * size; k++) {
      int row = k % size;
      images[k / size][row] =
          dot(vectors[k / size], (x, column) -> x.multiply(map.entry(row, column)));
    }
    Interval scale = gramSpectrum(vectors).stream().reduce(Interval::hull).orElseThrow();
    return gramSpectrum(images).stream().map(square -> square.divide(scale).sqrt()).toList();
  }

  private static List<Interval> inPlane(Interval a, Interval b, Interval c, Interval d) {
    Interval turning = a.add(d).hypot(c.subtract(b));
    Interval mirroring = a.subtract(d).hypot(c.add(b));
    Interval greatest = turning.add(mirroring).multiply(0.5);
    Interval least = a.multiply(d).subtract(b.multiply(c)).abs().divide(greatest);
    return List.of(greatest, least.min(greatest).max(Interval.ZERO));
  }

  private static Interval dot(Interval[] vector, BiFunction<Interval, Integer, Interval> term) {
    Interval sum = Interval.ZERO;
    for (int k = 0; k < vector.length; k++) {
      sum = sum.add(term.apply(vector[k], k));
    }
    return sum;
  }

  /** The eigenvalues of the matrix of scalar products, largest first. */
  private static List<Interval> gramSpectrum(Interval[][] vectors) {
    int size = vectors.length;
    double[] lows = new double[size];
    double[] highs = new double[size];
    double rest = 0;
    for (int row = 0; row < size; row++) {
      Interval others = Interval.ZERO;
      for (int column = 0; column < size; column++) {
        Interval[] other = vectors[column];
        Interval product = dot(vectors[row], (x, k) -> x.multiply(other[k]));
        if (column == row) {
          lows[row] = product.lower();
          highs[row] = product.upper();
        } else {
          others = others.add(product.abs());
        }
      }
      rest = Math.max(rest, others.upper());
    }
    Arrays.sort(lows);
    Arrays.sort(highs);
    double widening = rest;
    return IntStream.range(0, size)
        .mapToObj(k -> new Interval(lows[size - 1 - k], highs[size - 1 - k]).widen(widening))
        .toList();
  }
}

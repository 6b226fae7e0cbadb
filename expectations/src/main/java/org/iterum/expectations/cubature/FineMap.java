package org.iterum.expectations.cubature;

import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;

/**
 * An affine map whose entries are each the sum of two doubles. A composition of many is still right
 * to the last place of a double, however far the system is shifted or sheared, unless its offset
 * cancels to nearly nothing; {@link #drift} has that error. Immutable.
 */
final class FineMap {
  /** Splits a double into halves of 26 bits, whose products are exact (Veltkamp). */
  private static final double SPLITTER = 0x1p27 + 1;

  private static final int PRECISION = 160;

  /** A rest is off by at most this share of its terms: a rounding for each of 512 letters. */
  private static final double REST_ERROR = 0x1p-44;

  private final DoubleMap rounded;

  /** What rounding left of each entry; row by row, each followed by its offset. */
  private final double[] rests;

  private final double[] drifts;

  private FineMap(DoubleMap rounded, double[] rests, double[] drifts) {
    this.drifts = drifts;
    this.rounded = rounded;
    this.rests = rests;
  }

  static FineMap identity(int dimension) {
    return new FineMap(
        DoubleMap.identity(dimension),
        new double[dimension * (dimension + 1)],
        new double[dimension]);
  }

  static FineMap of(AffineMap map) {
    int size = map.dimension();
    double[] entries = new double[size * (size + 1)];
    double[] rests = new double[entries.length];
    for (int at = 0; at < entries.length; at++) {
      int row = at / (size + 1);
      int column = at % (size + 1);
      Scalar entry = column == size ? map.offset().get(row) : map.matrix().get(row).get(column);
      Ball ball = entry.toBall(PRECISION).re();
      entries[at] = ball.doubleValue();
      rests[at] = ball.subtract(Ball.of(entries[at])).doubleValue();
    }
    return new FineMap(DoubleMap.ofRows(size, entries), rests, new double[size]);
  }

  DoubleMap rounded() {
    return rounded;
  }

  /** Returns how far the offset may have strayed along an axis, beyond its last place. */
  double drift(int row) {
    return drifts[row];
  }

  /** Returns x ↦ this(inner(x)), for one letter. */
  FineMap after(FineMap inner) {
    int size = rounded.dimension();
    int width = size + 1;
    double[] entries = new double[rests.length];
    double[] newRests = new double[rests.length];
    double[] newDrifts = drifts.clone();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < width; column++) {
        double sum = column == size ? rounded.offset(row) : 0;
        double rest = column == size ? rests[row * width + size] : 0;
        double terms = Math.abs(rest);
        for (int k = 0; k < size; k++) {
          double a = rounded.entry(row, k);
          double b = inner.rounded.entry(k, column);
          double byInner = a * inner.rests[k * width + column];
          double byOuter = rests[row * width + k] * b;
          double ofProduct = errorOfProduct(a, b);
          double ofSum = errorOfSum(sum, a * b);
          rest += (byInner + byOuter) + (ofProduct + ofSum);
          terms += Math.abs(byInner) + Math.abs(byOuter) + Math.abs(ofProduct) + Math.abs(ofSum);
          sum += a * b;
        }
        newDrifts[row] += column == size && Double.isFinite(terms) ? REST_ERROR * terms : 0;
        // Splitting overflows for the largest doubles, which then keep no rest.
        rest = Double.isFinite(rest) ? rest : 0;
        entries[row * width + column] = sum + rest;
        newRests[row * width + column] = errorOfSum(sum, rest);
      }
    }
    return new FineMap(DoubleMap.ofRows(size, entries), newRests, newDrifts);
  }

  /** Returns exactly what a + b loses by rounding (Knuth). */
  static double errorOfSum(double a, double b) {
    double part = (a + b) - a;
    return (a - ((a + b) - part)) + (b - part);
  }

  private static double errorOfProduct(double a, double b) {
    double highA = SPLITTER * a - (SPLITTER * a - a);
    double highB = SPLITTER * b - (SPLITTER * b - b);
    double lowA = a - highA;
    double lowB = b - highB;
    return ((highA * highB - a * b) + highA * lowB + lowA * highB) + lowA * lowB;
  }
}

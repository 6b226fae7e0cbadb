package org.iterum.core.affine;

import java.util.List;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * An affine map whose entries are each the sum of two doubles. A composition of many is still right
 * to the last place of a double, however far the system is shifted or sheared, unless its offset
 * cancels to nearly nothing; {@link #place} counts that error. Immutable.
 *
 * @param rests what rounding left of each entry; row by row, each followed by its offset
 * @param drifts how far the offset may have strayed along each axis, beyond its last place
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FineMap(DoubleMap rounded, double[] rests, double[] drifts) {
  private static final int PRECISION = 160;

  /** A rest is off by at most this share of its terms: a rounding for each of 512 letters. */
  private static final double REST_ERROR = 0x1p-44;

  static FineMap identity(int dimension) {
    double[] rests = new double[dimension * (dimension + 1)];
    return new FineMap(DoubleMap.identity(dimension), rests, new double[dimension]);
  }

  static FineMap of(AffineMap map) {
    int size = map.dimension();
    List<Scalar> given = map.entries();
    double[] entries = new double[size * (size + 1)];
    double[] rests = new double[entries.length];
    for (int at = 0; at < entries.length; at++) {
      Ball ball = given.get(at).toBall(PRECISION).re();
      entries[at] = ball.doubleValue();
      rests[at] = ball.subtract(Ball.of(entries[at])).doubleValue();
    }
    return new FineMap(DoubleMap.ofRows(size, entries), rests, new double[size]);
  }

  /** Returns this map in doubles, with what it makes of a box. */
  AffinePart.Placement place(AttractorBox whole) {
    int size = rounded.dimension();
    Interval[] box = new Interval[size];
    double[] slack = new double[size];
    for (int row = 0; row < size; row++) {
      double centre = rounded.offset(row);
      double reach = 0;
      double terms = 0;
      for (int column = 0; column < size; column++) {
        double entry = rounded.entry(row, column);
        centre += entry * whole.centre(column);
        reach += Math.abs(entry) * whole.halfWidth(column);
        terms += Math.abs(entry) * (Math.abs(whole.centre(column)) + whole.halfWidth(column));
      }
      // Entries, products and partial sums are rounded once each, and so is the point itself.
      slack[row] =
          Rounding.UNIT * ((size + 1) * Math.abs(rounded.offset(row)) + (size + 3) * terms)
              + drifts[row];
      box[row] = Interval.around(centre, reach + 2 * slack[row]);
    }
    return new AffinePart.Placement(rounded, box, slack);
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
          double ofProduct = Rounding.errorOfProduct(a, b);
          double ofSum = Rounding.errorOfSum(sum, a * b);
          rest += (byInner + byOuter) + (ofProduct + ofSum);
          terms += Math.abs(byInner) + Math.abs(byOuter) + Math.abs(ofProduct) + Math.abs(ofSum);
          sum += a * b;
        }
        newDrifts[row] += column == size && Double.isFinite(terms) ? REST_ERROR * terms : 0;
        // Splitting overflows for the largest doubles, which then keep no rest.
        rest = Double.isFinite(rest) ? rest : 0;
        entries[row * width + column] = sum + rest;
        newRests[row * width + column] = Rounding.errorOfSum(sum, rest);
      }
    }
    return new FineMap(DoubleMap.ofRows(size, entries), newRests, newDrifts);
  }
}

package org.iterum.surfaces.complex;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/** The number from which data are measured, so that their doubles hold the digits that vary. */
final class Datum {
  /** Data are far from zero if their range is below this share of them: six digits are lost. */
  private static final double FAR = 0x1p-20;

  private Datum() {}

  /** Returns zero, or one of the data if they are far from it. */
  static Scalar of(DoubleSummaryStatistics range, Scalar first) {
    return range.getMax() - range.getMin() < FAR * Math.abs(range.getMax()) ? first : Scalar.ZERO;
  }

  /** Returns each number less a datum, within a unit in its last place. */
  static double[] measure(double[] rounded, IntFunction<Scalar> exact, Scalar datum) {
    if (datum.equals(Scalar.ZERO)) {
      return rounded;
    }
    double[] local = new double[rounded.length];
    for (int k = 0; k < local.length; k++) {
      Budget.checkInterrupt();
      local[k] = exact.apply(k).subtract(datum).doubleValue();
    }
    return local;
  }
}

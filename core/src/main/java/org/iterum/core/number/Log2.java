package org.iterum.core.number;

import org.iterum.api.Internal;

/** Positive numbers kept as their base-2 logarithms, for errors far outside the range of double. */
@Internal
public final class Log2 {
  /** The logarithm of zero. */
  public static final double ZERO = Double.NEGATIVE_INFINITY;

  private static final double LN2 = Math.log(2);

  private Log2() {}

  /** Returns log₂ x. */
  public static double of(double x) {
    return StrictMath.log(x) / LN2;
  }

  /** Returns log₂(2ᵃ + 2ᵇ). */
  public static double sum(double a, double b) {
    double high = Math.max(a, b);
    double low = Math.min(a, b);
    return low == ZERO || Double.isInfinite(high)
        ? high
        : high + StrictMath.log1p(StrictMath.exp((low - high) * LN2)) / LN2;
  }
}

package org.iterum.expectations.series;

import org.iterum.core.number.Ball;
import org.iterum.core.number.Log2;

/**
 * Upper bounds of errors, kept as base-2 logarithms in doubles, and what their rounding can do.
 *
 * <p>An error is a sum of any number of terms, and {@link #sum} rounds upward. The logarithm of one
 * term is not rounded that way, but is off by less than {@link #TERM_ROUNDING}, which {@link
 * #toBall} adds. It comes from at most 2⁵ operations on numbers below 2³³ (a ball's exponent is
 * below 2²³, and |s| and a degree multiply at most 2¹⁰ of those), each off by at most 2⁻¹⁹, and
 * from at most 2¹⁴ on numbers below 2¹⁶ (the coefficients of the series), each off by at most 2⁻³⁶.
 * The one cancellation is 1 − q for q ≤ 2^(−10⁻⁴), whose logarithm is off by less than 2⁻³⁶ too.
 */
final class ErrorLogs {
  /** Above 2⁵·2⁻¹⁹ + 2¹⁵·2⁻³⁶. */
  private static final double TERM_ROUNDING = 0x1p-13;

  /** {@link Log2#sum} adds a number in [0, 1] that is off by under 2⁻⁵⁰, and rounds once. */
  private static final double SUM_ROUNDING = 0x1p-49;

  private ErrorLogs() {}

  /** Returns an upper bound of log₂(2ᵃ + 2ᵇ). */
  static double sum(double a, double b) {
    double sum = Log2.sum(a, b);
    return Double.isInfinite(sum) ? sum : sum + SUM_ROUNDING * (Math.abs(sum) + 1);
  }

  /** Returns a ball about zero that contains the error. */
  static Ball toBall(double log2Error) {
    return Ball.error(log2Error + TERM_ROUNDING);
  }
}

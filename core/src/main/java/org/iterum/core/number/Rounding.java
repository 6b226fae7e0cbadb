package org.iterum.core.number;

import org.iterum.api.Internal;

/**
 * Arithmetic in doubles that rounds down or up. Each operation finds its own rounding error
 * exactly, so a result that needs no rounding gets none. Infinities are ends of intervals: 0·∞ is
 * 0.
 */
public final class Rounding {
  /** The relative error of one operation that rounds to nearest. */
  public static final double UNIT = 0x1p-53;

  /** Splits a double into halves of 26 bits, whose products are exact (Veltkamp). */
  private static final double SPLITTER = 0x1p27 + 1;

  /** Between this and its reciprocal, no part of a split product overflows or underflows. */
  private static final double SAFE_SIZE = 0x1p900;

  private Rounding() {}

  /**
   * Returns a factor that makes an upper bound of a sum or product of numbers that are not
   * negative, computed with so many roundings and no underflow. It covers the product with itself
   * too, since (1 − u)⁻ⁿ ≤ 1 + 2nu while nu ≤ 1/2.
   */
  public static double slack(int roundings) {
    return 1 + 2 * (roundings + 1.0) * UNIT;
  }

  /** Returns a + b, rounded down. */
  public static double sumDown(double a, double b) {
    return below(a + b, errorOfSum(a, b));
  }

  /** Returns exactly what a + b loses by rounding (Knuth). */
  public static double errorOfSum(double a, double b) {
    double part = (a + b) - a;
    return (a - ((a + b) - part)) + (b - part);
  }

  /** Returns a + b, rounded up. */
  public static double sumUp(double a, double b) {
    return -sumDown(-a, -b);
  }

  /** Returns a·b, rounded down. */
  public static double productDown(double a, double b) {
    if (a == 0 || b == 0) {
      return 0;
    }
    double product = a * b;
    return product == 0 && a > 0 == b > 0 ? 0 : below(product, productError(a, b, product));
  }

  /** Returns a·b, rounded up. */
  public static double productUp(double a, double b) {
    return -productDown(-a, b);
  }

  /** Returns a/b, rounded down, for b that is not zero. They must not both be infinite. */
  public static double quotientDown(double a, double b) {
    double quotient = a / b;
    if (a == 0 || Double.isInfinite(b) || (quotient == 0 && a > 0 == b > 0)) {
      return 0;
    }
    return below(quotient, remainder(a, quotient, b) * Math.signum(b));
  }

  /** Returns a/b, rounded up, for b that is not zero. They must not both be infinite. */
  public static double quotientUp(double a, double b) {
    return -quotientDown(-a, b);
  }

  /** Returns √a, rounded down, for a ≥ 0. */
  public static double sqrtDown(double a) {
    double root = Math.sqrt(a);
    return a == 0 ? 0 : below(root, remainder(a, root, root));
  }

  /** Returns √a, rounded up, for a ≥ 0. */
  public static double sqrtUp(double a) {
    double root = Math.sqrt(a);
    return a == 0 ? 0 : -below(-root, -remainder(a, root, root));
  }

  /**
   * Returns a number below the true value of a function of {@link Math}. Those are within one unit
   * in the last place, which is two steps just below a power of two.
   */
  static double functionDown(double computed) {
    return Math.nextDown(Math.nextDown(computed));
  }

  static double functionUp(double computed) {
    return -functionDown(-computed);
  }

  /** Takes the true value less the nearest double, or NaN if that is not known. */
  private static double below(double nearest, double error) {
    return error >= 0 ? nearest : Math.nextDown(nearest);
  }

  /** Has the sign of a − b·c, where b·c is close to a. */
  private static double remainder(double a, double b, double c) {
    double product = b * c;
    return (a - product) - productError(b, c, product);
  }

  /** The same as {@link #errorOfProduct}, or NaN where that may not be exact. */
  private static double productError(double a, double b, double product) {
    boolean isSafe =
        Math.abs(product) > 1 / SAFE_SIZE
            && Math.abs(product) < SAFE_SIZE
            && Math.abs(a) < SAFE_SIZE
            && Math.abs(b) < SAFE_SIZE;
    return isSafe ? errorOfProduct(a, b) : Double.NaN;
  }

  /**
   * Returns what a·b loses by rounding: exactly, unless a part overflows or underflows. This is
   * Dekker's method. Math.fma would do, but is very slow on processors that lack it.
   */
  @Internal
  public static double errorOfProduct(double a, double b) {
    double aHigh = SPLITTER * a - (SPLITTER * a - a);
    double bHigh = SPLITTER * b - (SPLITTER * b - b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - a * b) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }
}

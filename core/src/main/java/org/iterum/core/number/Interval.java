package org.iterum.core.number;

import static org.iterum.core.number.Rounding.functionDown;
import static org.iterum.core.number.Rounding.functionUp;
import static org.iterum.core.number.Rounding.productDown;
import static org.iterum.core.number.Rounding.productUp;
import static org.iterum.core.number.Rounding.quotientDown;
import static org.iterum.core.number.Rounding.quotientUp;
import static org.iterum.core.number.Rounding.sumDown;
import static org.iterum.core.number.Rounding.sumUp;

import java.io.Serializable;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;

/**
 * The real numbers between two doubles, which may be infinite. Every operation rounds outward, so
 * its result contains the true one for all arguments at which that is defined. No operation throws:
 * where nothing is known, the answer is {@link #ALL}. It is some fifty times as fast as {@link
 * Ball}.
 */
public record Interval(double lower, double upper) implements Serializable {
  /** Exactly zero. */
  public static final Interval ZERO = of(0);

  /** Exactly one. */
  public static final Interval ONE = of(1);

  /** Contains π, which is just above {@link Math#PI}. */
  public static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));

  /** The whole line. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final Interval HALF = of(0.5);

  /**
   * Takes the ends in order. An end that is NaN is unknown, and an overflow stays a real number.
   */
  public Interval {
    lower =
        Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : Math.min(lower + 0.0, Double.MAX_VALUE);
    upper =
        Double.isNaN(upper) ? Double.POSITIVE_INFINITY : Math.max(upper + 0.0, -Double.MAX_VALUE);
    if (lower > upper) {
      throw new IllegalArgumentException(
          "the ends " + lower + " and " + upper + " are not in order");
    }
  }

  /** Returns exactly this double. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** Returns an interval that contains a ball. */
  public static Interval of(Ball ball) {
    return new Interval(below(ball.lower()), -below(ball.upper().negate()));
  }

  private static double below(Ball point) {
    double near = Math.max(-Double.MAX_VALUE, Math.min(point.doubleValue(), Double.MAX_VALUE));
    while (Double.isFinite(near) && point.subtract(Ball.of(near)).lower().certainSign() < 0) {
      near = Math.nextDown(near);
    }
    return near;
  }

  /** Returns the numbers within a distance of a point. */
  public static Interval around(double middle, double radius) {
    return new Interval(sumDown(middle, -radius), sumUp(middle, radius));
  }

  /** Returns the sum. */
  public Interval add(Interval other) {
    return new Interval(sumDown(lower, other.lower), sumUp(upper, other.upper));
  }

  /** Returns the difference. */
  public Interval subtract(Interval other) {
    return new Interval(sumDown(lower, -other.upper), sumUp(upper, -other.lower));
  }

  /** Returns the negative. */
  public Interval negate() {
    return new Interval(-upper, -lower);
  }

  /** Returns the product with a double. */
  public Interval multiply(double factor) {
    return factor < 0
        ? new Interval(productDown(upper, factor), productUp(lower, factor))
        : new Interval(productDown(lower, factor), productUp(upper, factor));
  }

  /** Returns the product. */
  public Interval multiply(Interval other) {
    if (other.lower >= 0) {
      return new Interval(
          productDown(lower, lower < 0 ? other.upper : other.lower),
          productUp(upper, upper < 0 ? other.lower : other.upper));
    }
    return other.upper <= 0
        ? multiply(other.negate()).negate()
        : multiply(other.lower).hull(multiply(other.upper));
  }

  /** Returns the quotient, which is unbounded if the divisor reaches zero. */
  public Interval divide(Interval other) {
    if (other.lower > 0) {
      return new Interval(
          quotientDown(lower, lower < 0 ? other.lower : other.upper),
          quotientUp(upper, upper < 0 ? other.upper : other.lower));
    }
    if (other.lower == 0 && other.upper > 0) {
      return multiply(new Interval(quotientDown(1, other.upper), Double.POSITIVE_INFINITY));
    }
    return other.lower < 0 && other.upper <= 0 ? divide(other.negate()).negate() : ALL;
  }

  /** Returns the square, which unlike a product is never negative. */
  public Interval square() {
    Interval size = abs();
    return size.multiply(size);
  }

  /** Returns a whole power, with 0⁰ = 1. */
  public Interval pow(int exponent) {
    if (exponent < 0) {
      return ONE.divide(pow(-(exponent + 1)).multiply(this));
    }
    if (exponent <= 1) {
      return exponent == 0 ? ONE : this;
    }
    if (exponent % 2 == 0) {
      return square().pow(exponent / 2);
    }
    return lower < 0 && upper > 0
        ? of(lower).pow(exponent).hull(of(upper).pow(exponent))
        : pow(exponent - 1).multiply(this);
  }

  /** Returns a power of the part that is not negative. */
  public Interval pow(Interval exponent) {
    // The power is monotone in each argument, so it is extreme at corners.
    return power(lower, exponent.lower)
        .hull(power(upper, exponent.lower))
        .hull(power(lower, exponent.upper))
        .hull(power(upper, exponent.upper));
  }

  private static Interval power(double base, double exponent) {
    if (base == 1 || exponent == 0) {
      return ONE;
    }
    double power = Math.pow(Math.max(0, base), exponent);
    return base <= 0
        ? of(power)
        : new Interval(Math.max(0, functionDown(power)), functionUp(power));
  }

  /** Returns the square root of the part that is not negative. */
  public Interval sqrt() {
    return new Interval(Rounding.sqrtDown(Math.max(0, lower)), Rounding.sqrtUp(Math.max(0, upper)));
  }

  /** Returns √(this² + other²), without overflow or underflow on the way. */
  public Interval hypot(Interval other) {
    if (isZero() || other.isZero()) {
      return add(other).abs();
    }
    return new Interval(
        Math.max(0, functionDown(Math.hypot(abs().lower, other.abs().lower))),
        functionUp(Math.hypot(magnitude(), other.magnitude())));
  }

  /** Returns the exponential. */
  public Interval exp() {
    return new Interval(
        lower == 0 ? 1 : Math.max(0, functionDown(Math.exp(lower))),
        upper == 0 ? 1 : functionUp(Math.exp(upper)));
  }

  /** Returns the logarithm of the positive part. */
  public Interval log() {
    return new Interval(
        lower == 1 ? 0 : functionDown(Math.log(lower)),
        upper == 1 ? 0 : functionUp(Math.log(Math.max(0, upper))));
  }

  /** Returns the sine. */
  public Interval sin() {
    return isZero() ? ZERO : wave(Math.sin(lower), Math.sin(upper), divide(PI).subtract(HALF));
  }

  /** Returns the cosine. */
  public Interval cos() {
    return isZero() ? ONE : wave(Math.cos(lower), Math.cos(upper), divide(PI));
  }

  /** A wave with these values at the ends, which is 1 where the phase is even and −1 where odd. */
  private Interval wave(double first, double last, Interval phase) {
    double turning = Math.ceil(phase.lower);
    boolean turns = !isPoint() && turning <= phase.upper;
    if (!isBounded() || (turns && turning + 1 <= phase.upper)) {
      return new Interval(-1, 1);
    }
    return new Interval(
        turns && turning % 2 != 0 ? -1 : Math.max(-1, functionDown(Math.min(first, last))),
        turns && turning % 2 == 0 ? 1 : Math.min(1, functionUp(Math.max(first, last))));
  }

  /** Returns the inverse sine of the part between −1 and 1. */
  public Interval asin() {
    return new Interval(
        lower == 0 ? 0 : functionDown(Math.asin(Math.max(-1, Math.min(1, lower)))),
        upper == 0 ? 0 : functionUp(Math.asin(Math.max(-1, Math.min(1, upper)))));
  }

  /** Returns the inverse tangent. */
  public Interval atan() {
    return new Interval(
        lower == 0 ? 0 : functionDown(Math.atan(lower)),
        upper == 0 ? 0 : functionUp(Math.atan(upper)));
  }

  /** Returns the absolute value. */
  public Interval abs() {
    return lower >= 0 ? this : new Interval(Math.max(0, -upper), magnitude());
  }

  /** Returns the integer part, rounded down. */
  public Interval floor() {
    return new Interval(Math.floor(lower), Math.floor(upper));
  }

  /** Returns the range of the sign. */
  public Interval sign() {
    return new Interval(Math.signum(lower), Math.signum(upper));
  }

  /** Returns the range of the lesser of two numbers. */
  public Interval min(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Returns the range of the greater of two numbers. */
  public Interval max(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Returns the least interval that contains both. */
  public Interval hull(Interval other) {
    return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
  }

  /** Returns the common part of two intervals that {@link #meets meet}. */
  public Interval intersect(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Returns this interval, grown on both sides. */
  public Interval widen(double distance) {
    return new Interval(sumDown(lower, -distance), sumUp(upper, distance));
  }

  /** Returns whether the two have a common point. */
  public boolean meets(Interval other) {
    return lower <= other.upper && other.lower <= upper;
  }

  /** Returns whether a number lies in this interval. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  /** Returns whether all of another interval lies in this one. */
  public boolean contains(Interval other) {
    return lower <= other.lower && other.upper <= upper;
  }

  /** Returns 1 if all of it is positive, −1 if all is negative, and otherwise 0. */
  public int certainSign() {
    return lower > 0 ? 1 : upper < 0 ? -1 : 0;
  }

  /** Returns whether this is exactly zero. */
  public boolean isZero() {
    return lower == 0 && upper == 0;
  }

  /** Returns whether this is one number. */
  public boolean isPoint() {
    return lower == upper;
  }

  /** Returns whether both ends are finite. */
  public boolean isBounded() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** Returns a double near the middle; it is finite even if an end is not. */
  public double middle() {
    return isPoint()
        ? lower
        : Math.max(lower, -Double.MAX_VALUE) / 2 + Math.min(upper, Double.MAX_VALUE) / 2;
  }

  /** Returns an upper bound of the distance from {@link #middle} to either end. */
  public double radius() {
    return Math.max(sumUp(upper, -middle()), sumUp(middle(), -lower));
  }

  /** Returns the width, rounded up. */
  public double width() {
    return sumUp(upper, -lower);
  }

  /** Returns the largest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(lower), Math.abs(upper));
  }

  /**
   * Returns a ball that contains this interval.
   *
   * @throws IndeterminateException if it is unbounded
   */
  public Ball toBall() {
    if (!isBounded()) {
      throw new IndeterminateException("a value cannot be bounded in double precision");
    }
    return Ball.hull(Ball.of(lower), Ball.of(upper));
  }

  /** Returns this interval as a quantity, whose error is infinite if it is unbounded. */
  public Quantity toQuantity(Guarantee guarantee) {
    return isBounded()
        ? toBall().toQuantity(guarantee)
        : Quantity.of(Math.max(lower, Math.min(0, upper)), Double.POSITIVE_INFINITY, guarantee);
  }

  @Override
  public String toString() {
    return "[" + lower + ", " + upper + "]";
  }
}

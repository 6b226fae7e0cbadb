package org.iterum.core.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;

/**
 * A real interval, kept as (midpoint ± radius)·2<sup>exponent</sup> in integers. Immutable.
 *
 * <p>Every operation returns a ball that contains its result for all arguments within the given
 * balls. It works at the larger precision of its operands, but keeps at most 30 bits below the
 * radius, so inaccurate numbers are cheap.
 */
public final class Ball {
  /** Exactly zero. */
  public static final Ball ZERO = new Ball(BigInteger.ZERO, 0, 0, 64);

  /** Exactly one. */
  public static final Ball ONE = new Ball(BigInteger.ONE, 0, 0, 64);

  private static final int MIN_PRECISION = 64;
  private static final int RADIUS_BITS = 30;

  /** Fewer bits than this are multiplied faster than they are cut off. */
  private static final int LEAST_TRIM = 640;

  private static final int MAX_EXPONENT = 1 << 22;

  /** A product's radius is a sum of three terms, each with two conversions and a product. */
  private static final double UPWARD = Rounding.slack(5);

  private final BigInteger mid;
  private final long radius;
  private final int exponent;
  private final int precision;

  private Ball(BigInteger mid, long radius, int exponent, int precision) {
    this.mid = mid;
    this.radius = radius;
    this.exponent = exponent;
    this.precision = precision;
  }

  /** Returns an integer, exactly, at a precision of 64 bits. */
  public static Ball of(long value) {
    return of(BigInteger.valueOf(value), 0, MIN_PRECISION);
  }

  /** Returns a finite double, exactly, at a precision of 64 bits. */
  public static Ball of(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("value is " + value + ", but must be finite");
    }
    int unit = Math.getExponent(value) - 52;
    return of(BigInteger.valueOf((long) Math.scalb(value, -unit)), unit, MIN_PRECISION);
  }

  /** Returns mantissa·2<sup>exponent</sup>, rounded to {@code precision} bits (at least 64). */
  public static Ball of(BigInteger mantissa, int exponent, int precision) {
    return normalized(mantissa, 0, exponent, Math.max(precision, MIN_PRECISION));
  }

  /** Returns the ball about zero of radius at least 2<sup>log2</sup>, which may be −∞. */
  public static Ball error(double log2) {
    if (!(log2 < MAX_EXPONENT)) {
      throw new IndeterminateException("an error is unbounded");
    }
    if (log2 == Double.NEGATIVE_INFINITY) {
      return ZERO;
    }
    int unit = (int) Math.floor(Math.max(log2, -MAX_EXPONENT)) - RADIUS_BITS + 2;
    return new Ball(BigInteger.ZERO, (long) Math.pow(2, log2 - unit) + 2, unit, MIN_PRECISION);
  }

  /** Returns a ball that contains both balls and all between them. */
  public static Ball hull(Ball first, Ball second) {
    Ball low = first.lower().subtract(second.lower()).mid.signum() <= 0 ? first : second;
    Ball high = first.upper().subtract(second.upper()).mid.signum() >= 0 ? first : second;
    Ball centre = low.lower().add(high.upper()).scaleByTwo(-1).midpoint();
    Ball toFirst = first.subtract(centre).magnitude();
    Ball toSecond = second.subtract(centre).magnitude();
    return centre.widen(toFirst.subtract(toSecond).mid.signum() >= 0 ? toFirst : toSecond);
  }

  private static Ball normalized(BigInteger mid, long radius, int exponent, int precision) {
    if (radius == 0 && mid.signum() == 0) {
      return new Ball(mid, 0, 0, precision);
    }
    if (exponent > MAX_EXPONENT) {
      throw new LimitExceededException("a number is beyond the limit of 2^" + MAX_EXPONENT);
    }
    int shift = Math.max(mid.bitLength() - precision, bits(radius) - RADIUS_BITS);
    shift = Math.max(shift, -MAX_EXPONENT - exponent);
    return shift <= 0
        ? new Ball(mid, radius, exponent, precision)
        : new Ball(
            mid.shiftRight(shift), shiftedRadius(mid, radius, shift), exponent + shift, precision);
  }

  /** The radius in units 2^shift times as large, with what the midpoint loses on the way. */
  private static long shiftedRadius(BigInteger mid, long radius, int shift) {
    if (shift <= 0) {
      return radius << -shift;
    }
    if (radius == 0) {
      return mid.signum() == 0 || mid.getLowestSetBit() >= shift ? 0 : 1;
    }
    return (radius >> Math.min(shift, 63)) + 2;
  }

  private static int bits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  /** Returns the number of bits to which results are rounded. */
  public int precision() {
    return precision;
  }

  /** Returns this ball at another precision (at least 64 bits), rounded if that is lower. */
  public Ball withPrecision(int bits) {
    return normalized(mid, radius, exponent, Math.max(bits, MIN_PRECISION));
  }

  /** Returns the sum. */
  public Ball add(Ball other) {
    int bits = Math.max(precision, other.precision);
    if (isZero() || other.isZero()) {
      Ball sum = isZero() ? other : this;
      return sum.precision == bits ? sum : sum.withPrecision(bits);
    }
    int unit =
        Math.max(
            Math.min(exponent, other.exponent), Math.max(finestUnit(bits), other.finestUnit(bits)));
    return normalized(
        mid.shiftRight(unit - exponent).add(other.mid.shiftRight(unit - other.exponent)),
        shiftedRadius(mid, radius, unit - exponent)
            + shiftedRadius(other.mid, other.radius, unit - other.exponent),
        unit,
        bits);
  }

  /** The exponent of the smallest unit that is worth keeping in a sum with this ball. */
  private int finestUnit(int bits) {
    int byPrecision = exponent + mid.bitLength() - bits - 2;
    return radius == 0
        ? byPrecision
        : Math.max(byPrecision, exponent + bits(radius) - RADIUS_BITS - 1);
  }

  /** Returns the difference. */
  public Ball subtract(Ball other) {
    return add(other.negate());
  }

  /** Returns the negative. */
  public Ball negate() {
    return new Ball(mid.negate(), radius, exponent, precision);
  }

  /** Returns the product. */
  public Ball multiply(Ball other) {
    int bits = Math.max(precision, other.precision);
    if (isZero() || other.isZero()) {
      return new Ball(BigInteger.ZERO, 0, 0, bits);
    }
    Ball a = trimmedFor(other);
    Ball b = other.trimmedFor(this);
    BigInteger product = a.mid.multiply(b.mid);
    int unit = a.exponent + b.exponent;
    if (a.radius == 0 && b.radius == 0) {
      return normalized(product, 0, unit, bits);
    }
    int radiusBits =
        Math.max(
            b.radius == 0 ? 0 : a.length() + bits(b.radius),
            a.radius == 0 ? 0 : b.length() + bits(a.radius));
    int shift = Math.max(0, Math.max(product.bitLength() - bits, radiusBits + 2 - RADIUS_BITS));
    double spread =
        a.midTimes(b.radius, shift)
            + b.midTimes(a.radius, shift)
            + Math.scalb((double) a.radius * b.radius, -shift);
    return normalized(product.shiftRight(shift), (long) (spread * UPWARD) + 2, unit + shift, bits);
  }

  private int length() {
    return Math.max(mid.bitLength(), bits(radius));
  }

  /** Drops the bits that a product with a less accurate ball would lose anyway. */
  private Ball trimmedFor(Ball other) {
    int shift = mid.bitLength() - other.mid.bitLength() - RADIUS_BITS;
    return other.radius == 0 || shift < LEAST_TRIM
        ? this
        : new Ball(
            mid.shiftRight(shift), shiftedRadius(mid, radius, shift), exponent + shift, precision);
  }

  /** An upper bound, but for rounding, of |mid|·factor/2^shift. */
  private double midTimes(long factor, int shift) {
    if (factor == 0) {
      return 0;
    }
    if (mid.bitLength() < 900) {
      return Math.scalb(Math.abs(mid.doubleValue()) * factor, -shift);
    }
    int dropped = mid.bitLength() - 52;
    double top = Math.abs((double) mid.shiftRight(dropped).longValue()) + 1;
    return Math.scalb(top * factor, dropped - shift);
  }

  /** Returns this ball times 2<sup>power</sup>, exactly. */
  @Internal
  public Ball scaleByTwo(int power) {
    return normalized(mid, radius, exponent + power, precision);
  }

  /**
   * Returns the quotient.
   *
   * @throws IndeterminateException if the divisor contains zero
   */
  public Ball divide(Ball other) {
    if (other.containsZero()) {
      throw new IndeterminateException("a divisor cannot be told from zero");
    }
    int bits = Math.max(precision, other.precision);
    if (isZero()) {
      return withPrecision(bits);
    }
    if (other.isWide()) {
      return hull(divide(other.lower()), divide(other.upper()));
    }
    Ball divisor = other.trimmedFor(this);
    int wanted = radius == 0 ? bits + 2 : mid.bitLength() + RADIUS_BITS - bits(radius);
    int shift = Math.max(0, wanted + divisor.mid.bitLength() - mid.bitLength());
    BigInteger[] division = mid.shiftLeft(shift).divideAndRemainder(divisor.mid);
    // |a/b - m/n| <= (r + s|m/n|) / (|n| - s) for a = m ± r and b = n ± s.
    BigInteger spread =
        BigInteger.valueOf(radius)
            .shiftLeft(shift)
            .add(
                division[0].abs().add(BigInteger.ONE).multiply(BigInteger.valueOf(divisor.radius)));
    BigInteger least = divisor.mid.abs().subtract(BigInteger.valueOf(divisor.radius));
    boolean exact = spread.signum() == 0 && division[1].signum() == 0;
    BigInteger error = exact ? BigInteger.ZERO : spread.divide(least).add(BigInteger.TWO);
    int unit = exponent - divisor.exponent - shift;
    return of(division[0], unit, bits).widen(of(error, unit, MIN_PRECISION));
  }

  /** Returns the square root of the part of this ball that is not negative. */
  public Ball sqrt() {
    if (radius != 0 && (isWide() || mid.signum() < 0)) {
      return hull(lower().sqrt(), upper().sqrt());
    }
    if (mid.signum() <= 0) {
      return ZERO.withPrecision(precision);
    }
    int shift = 2 * (radius == 0 ? precision : mid.bitLength() + RADIUS_BITS) - mid.bitLength() + 2;
    shift += (exponent - shift) & 1;
    BigInteger square = mid.shiftLeft(shift);
    BigInteger root = approximateRoot(square);
    // |√x - r| = |x - r²| / (√x + r), and √x is at least 0.99r in a ball that is not wide.
    BigInteger residual =
        square.subtract(root.multiply(root)).abs().add(BigInteger.valueOf(radius).shiftLeft(shift));
    BigInteger error =
        residual.signum() == 0
            ? residual
            : residual.divide(root.shiftLeft(1).subtract(root.shiftRight(6))).add(BigInteger.ONE);
    int unit = (exponent - shift) / 2;
    return of(root, unit, precision).widen(of(error, unit, MIN_PRECISION));
  }

  /** Newton's method at doubling precision; BigInteger.sqrt works at full length throughout. */
  private static BigInteger approximateRoot(BigInteger square) {
    if (square.bitLength() <= 100) {
      return BigInteger.valueOf((long) Math.sqrt(square.doubleValue()));
    }
    int half = square.bitLength() / 4 - 2;
    BigInteger guess = approximateRoot(square.shiftRight(2 * half)).shiftLeft(half);
    return guess.add(square.divide(guess)).shiftRight(1);
  }

  /** Returns the exponential. */
  public Ball exp() {
    return Elementary.exp(this);
  }

  /**
   * Returns the logarithm.
   *
   * @throws IndeterminateException unless the ball is positive
   */
  public Ball log() {
    return Elementary.log(this);
  }

  /** Returns the absolute value. */
  public Ball abs() {
    if (containsZero()) {
      return hull(ZERO, magnitude().withPrecision(precision));
    }
    return mid.signum() < 0 ? negate() : this;
  }

  /** Returns the square, which unlike a product does not reach far below zero. */
  public Ball square() {
    if (!isWide()) {
      return multiply(this);
    }
    Ball size = abs();
    return hull(containsZero() ? ZERO : size.lower().square(), size.upper().square());
  }

  /** Returns the integer part, rounded down. */
  public Ball floor() {
    if (radius != 0) {
      return hull(lower().floor(), upper().floor());
    }
    return exponent >= 0 ? this : of(mid.shiftRight(-exponent), 0, precision);
  }

  /** Returns this ball, grown by the largest absolute value in {@code error}. */
  public Ball widen(Ball error) {
    Ball size = error.magnitude();
    return add(new Ball(BigInteger.ZERO, size.mid.longValueExact(), size.exponent, precision));
  }

  /** Returns an exact upper bound of the absolute value, good to about nine digits. */
  @Internal
  public Ball magnitude() {
    BigInteger size = mid.abs().add(BigInteger.valueOf(radius));
    int shift = size.bitLength() - RADIUS_BITS;
    return shift <= 0
        ? of(size, exponent, MIN_PRECISION)
        : of(size.shiftRight(shift).add(BigInteger.ONE), exponent + shift, MIN_PRECISION);
  }

  /** Returns the midpoint, exactly. */
  public Ball midpoint() {
    return new Ball(mid, 0, exponent, precision);
  }

  /** Returns the radius, exactly. */
  public Ball radius() {
    return of(BigInteger.valueOf(radius), exponent, MIN_PRECISION);
  }

  /** Returns the lower end, exactly. */
  public Ball lower() {
    return new Ball(mid.subtract(BigInteger.valueOf(radius)), 0, exponent, precision);
  }

  /** Returns the upper end, exactly. */
  public Ball upper() {
    return new Ball(mid.add(BigInteger.valueOf(radius)), 0, exponent, precision);
  }

  /** Returns whether this is exactly zero. */
  public boolean isZero() {
    return radius == 0 && mid.signum() == 0;
  }

  /** Returns whether zero is in this ball. */
  public boolean containsZero() {
    return mid.bitLength() <= RADIUS_BITS + 2 && Math.abs(mid.longValue()) <= radius;
  }

  /** Returns 1 if all of the ball is positive, −1 if all is negative, and otherwise 0. */
  public int certainSign() {
    return containsZero() ? 0 : mid.signum();
  }

  /** Whether the radius is above about 1/256 of the midpoint, so that the ends say more. */
  boolean isWide() {
    return radius != 0 && mid.bitLength() < bits(radius) + 9;
  }

  int bitLength() {
    return mid.bitLength();
  }

  /** An exponent e with all of the ball within ±2ᵉ. */
  int topBit() {
    return exponent + length() + 1;
  }

  double radiusTimesTwoTo(int power) {
    return Math.scalb((double) radius, exponent + power);
  }

  /** Returns an upper bound of log₂ of the absolute value, tight to about 10⁻⁶; −∞ for zero. */
  @Internal
  public double log2Magnitude() {
    if (isZero()) {
      return Double.NEGATIVE_INFINITY;
    }
    int dropped = Math.max(0, length() - 52);
    double top = midTimes(1, dropped) + Math.scalb((double) radius, -dropped);
    return Math.log(top) / Math.log(2) + dropped + exponent + 1e-7;
  }

  /** Returns the midpoint as a double, within one unit in the last place. */
  public double doubleValue() {
    int dropped = Math.max(0, mid.bitLength() - 62);
    return Math.scalb((double) mid.shiftRight(dropped).longValue(), exponent + dropped);
  }

  /** Returns the midpoint times 2<sup>places</sup>, rounded down to an integer. */
  @Internal
  public BigInteger toFixedPoint(int places) {
    return mid.shiftLeft(exponent + places);
  }

  /** Returns the midpoint as a decimal, exactly. */
  public BigDecimal toBigDecimal() {
    return exponent >= 0
        ? new BigDecimal(mid.shiftLeft(exponent))
        : new BigDecimal(mid.multiply(BigInteger.valueOf(5).pow(-exponent)), -exponent);
  }

  /** Returns this ball as a quantity with the given guarantee. */
  public Quantity toQuantity(Guarantee guarantee) {
    BigDecimal error = radius().toBigDecimal();
    BigDecimal value = toBigDecimal();
    return Quantity.of(
        radius == 0 ? new BigDecimal(value.stripTrailingZeros().toPlainString()) : value,
        error,
        guarantee);
  }

  @Override
  public String toString() {
    return toQuantity(Guarantee.BOUND).toString();
  }
}

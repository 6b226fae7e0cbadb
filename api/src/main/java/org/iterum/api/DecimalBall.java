package org.iterum.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The numbers within a radius of a decimal; without a radius, all numbers. The result of an
 * operation contains its result for all numbers of its operands, since every rounding of the middle
 * is added to the radius, and the radius is rounded up.
 */
record DecimalBall(BigDecimal middle, @Nullable BigDecimal radius) {
  /** The least digits of a quotient or a root: those that an exact result shows. */
  static final int LEAST_DIGITS = 30;

  /** With so many digits, a billion operations do not change the two that a result shows. */
  private static final MathContext UP = new MathContext(16, RoundingMode.UP);

  /** The digits of a middle whose radius does not limit them: enough for any goal. */
  private static final int MOST_DIGITS = 2 * Accuracy.MAX_DIGITS;

  /** The digits of a middle that has no radius, as in {@link Quantity#of}. */
  private static final MathContext ROUGH = new MathContext(6);

  /** Drops the digits of the middle that lie far within the radius. */
  private static DecimalBall trimmed(BigDecimal middle, @Nullable BigDecimal radius) {
    if (radius == null) {
      return new DecimalBall(middle.round(ROUGH), null);
    }
    long known =
        radius.signum() == 0
            ? MOST_DIGITS
            : magnitude(middle) - magnitude(radius) + UP.getPrecision();
    BigDecimal kept =
        known < 1
            ? BigDecimal.valueOf(0, radius.scale())
            : middle.round(new MathContext((int) Math.min(MOST_DIGITS, known)));
    return new DecimalBall(kept, radius.add(kept.subtract(middle).abs(), UP));
  }

  private static long magnitude(BigDecimal number) {
    return (long) number.precision() - number.scale();
  }

  /** Returns the sign of all its numbers, or 0 if they have none in common. */
  int sign() {
    return radius != null && middle.abs().compareTo(radius) > 0 ? middle.signum() : 0;
  }

  boolean isZero() {
    return radius != null && radius.signum() == 0 && middle.signum() == 0;
  }

  boolean mayBeNegative() {
    return radius == null || middle.compareTo(radius) < 0;
  }

  DecimalBall widenedBy(BigDecimal factor) {
    return radius == null ? this : new DecimalBall(middle, radius.multiply(factor));
  }

  DecimalBall negate() {
    return new DecimalBall(middle.negate(), radius);
  }

  DecimalBall abs() {
    return new DecimalBall(middle.abs(), radius);
  }

  DecimalBall add(DecimalBall other) {
    return trimmed(
        middle.add(other.middle),
        radius == null || other.radius == null ? null : radius.add(other.radius, UP));
  }

  /** |xy − ab| ≤ |a|s + |b|r + rs for x in a ± r and y in b ± s. */
  DecimalBall multiply(DecimalBall other) {
    return trimmed(
        middle.multiply(other.middle),
        radius == null || other.radius == null
            ? null
            : crossTerms(middle, radius, other.middle, other.radius)
                .add(radius.multiply(other.radius), UP));
  }

  private static BigDecimal crossTerms(BigDecimal a, BigDecimal r, BigDecimal b, BigDecimal s) {
    return a.abs().multiply(s, UP).add(b.abs().multiply(r, UP), UP);
  }

  /**
   * |x/y − a/b| ≤ (|a|s + |b|r)/(|b|(|b| − s)) for x in a ± r and y in b ± s, if s is below |b|.
   */
  DecimalBall divide(DecimalBall other) {
    if (other.middle.signum() == 0) {
      return new DecimalBall(BigDecimal.ZERO, null);
    }
    int digits = Math.max(LEAST_DIGITS, Math.max(middle.precision(), other.middle.precision()));
    BigDecimal quotient = middle.divide(other.middle, new MathContext(digits));
    if (radius == null || other.radius == null || other.sign() == 0) {
      return trimmed(quotient, null);
    }
    BigDecimal size = other.middle.abs();
    BigDecimal rounding = quotient.multiply(other.middle).subtract(middle).abs().divide(size, UP);
    return trimmed(
        quotient,
        crossTerms(middle, radius, other.middle, other.radius)
            .divide(size.multiply(size.subtract(other.radius)), UP)
            .add(rounding, UP));
  }

  /** Returns √max(x, 0), which is monotone, and so is farthest from the middle at an end. */
  DecimalBall rootOfPositivePart() {
    MathContext digits = new MathContext(Math.max(LEAST_DIGITS, middle.precision() + 2));
    DecimalBall centre = root(middle, digits);
    if (radius == null) {
      return trimmed(centre.middle, null);
    }
    DecimalBall low = root(middle.subtract(radius), digits);
    DecimalBall high = root(middle.add(radius), digits);
    return trimmed(centre.middle, low.reachFrom(centre.middle).max(high.reachFrom(centre.middle)));
  }

  /** |q − √x| = |q² − x|/(q + √x) ≤ |q² − x|/q, however q was rounded. */
  private static DecimalBall root(BigDecimal number, MathContext digits) {
    if (number.signum() <= 0) {
      return new DecimalBall(BigDecimal.ZERO, BigDecimal.ZERO);
    }
    BigDecimal root = number.sqrt(digits);
    return new DecimalBall(root, root.multiply(root).subtract(number).abs().divide(root, UP));
  }

  private BigDecimal reachFrom(BigDecimal point) {
    return middle.subtract(point).abs().add(Objects.requireNonNull(radius), UP);
  }
}

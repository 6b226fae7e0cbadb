package org.iterum.core.number;

import java.util.List;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;

/**
 * A rectangle in the complex plane, with the containment promise of {@link Ball}. Immutable.
 *
 * <p>Functions take their principal values, and are continuous from above on the negative axis.
 * Where the true result is real for real arguments, the imaginary part stays exactly zero.
 */
public final class ComplexBall implements Numeric<ComplexBall> {
  /** Exactly zero. */
  public static final ComplexBall ZERO = of(Ball.ZERO);

  /** Exactly one. */
  public static final ComplexBall ONE = of(Ball.ONE);

  private final Ball re;
  private final Ball im;

  private ComplexBall(Ball re, Ball im) {
    this.re = re;
    this.im = im;
  }

  /** Returns a real number. */
  public static ComplexBall of(Ball real) {
    return new ComplexBall(real, Ball.ZERO);
  }

  /** Returns the number with these two parts. */
  public static ComplexBall of(Ball real, Ball imaginary) {
    return new ComplexBall(real, imaginary);
  }

  /** Returns π. */
  public static ComplexBall pi(int precision) {
    return of(Elementary.pi(precision));
  }

  /** Returns the real part. */
  public Ball re() {
    return re;
  }

  /** Returns the imaginary part. */
  public Ball im() {
    return im;
  }

  /** Returns whether the imaginary part is exactly zero. */
  public boolean isReal() {
    return im.isZero();
  }

  /** Returns the number of bits to which results are rounded. */
  public int precision() {
    return Math.max(re.precision(), im.precision());
  }

  @Override
  public ComplexBall toBall(int precision) {
    return of(re.withPrecision(precision), im.withPrecision(precision));
  }

  @Override
  @Internal
  public ComplexBall constant(Exact value) {
    return value.toBall(precision());
  }

  @Override
  public ComplexBall add(ComplexBall other) {
    return of(re.add(other.re), im.add(other.im));
  }

  @Override
  public ComplexBall subtract(ComplexBall other) {
    return add(other.negate());
  }

  @Override
  public ComplexBall negate() {
    return of(re.negate(), im.negate());
  }

  @Override
  public ComplexBall realPart() {
    return of(re);
  }

  @Override
  public ComplexBall conjugate() {
    return of(re, im.negate());
  }

  @Override
  public ComplexBall multiply(ComplexBall other) {
    if (other.isReal() || isReal()) {
      return other.isReal() ? multiply(other.re) : other.multiply(re);
    }
    return of(
        re.multiply(other.re).subtract(im.multiply(other.im)),
        re.multiply(other.im).add(im.multiply(other.re)));
  }

  @Override
  @Internal
  public ComplexBall addProducts(List<ComplexBall> left, List<ComplexBall> right) {
    ComplexBall sum = this;
    for (int i = 0; i < left.size(); i++) {
      sum = sum.add(left.get(i).multiply(right.get(i)));
    }
    return sum;
  }

  /** Returns the product with a real number. */
  public ComplexBall multiply(Ball factor) {
    return of(re.multiply(factor), im.multiply(factor));
  }

  /** Returns the product with the imaginary unit. */
  @Internal
  public ComplexBall timesI() {
    return of(im.negate(), re);
  }

  /** Returns this number times 2<sup>power</sup>, exactly. */
  @Internal
  public ComplexBall scaleByTwo(int power) {
    return of(re.scaleByTwo(power), im.scaleByTwo(power));
  }

  @Override
  public ComplexBall divide(ComplexBall other) {
    ComplexBall divisor = other.toBall(Math.max(precision(), other.precision()));
    return divisor.isReal()
        ? divide(divisor.re)
        : multiply(divisor.conjugate()).divide(divisor.norm());
  }

  /** Returns the quotient by a real number. */
  public ComplexBall divide(Ball divisor) {
    return of(re.divide(divisor), im.divide(divisor));
  }

  @Override
  public ComplexBall pow(int exponent) {
    return isReal() && exponent != 0 && exponent % 2 == 0
        ? Powers.of(of(re.square()), exponent / 2)
        : Powers.of(this, exponent);
  }

  /** Returns exp(exponent·log this); zero to a power with positive real part is zero. */
  public ComplexBall pow(ComplexBall exponent) {
    if (!containsZero() || exponent.re.certainSign() <= 0) {
      return exponent.multiply(log()).exp();
    }
    if (isZero()) {
      return this;
    }
    if (isReal() && exponent.isReal() && re.lower().certainSign() == 0) {
      return of(Ball.hull(Ball.ZERO, of(re.upper()).pow(exponent).re));
    }
    Ball turn = exponent.im.magnitude().multiply(Ball.of(4));
    Ball size = of(abs().magnitude()).log().multiply(exponent.re).add(of(turn)).exp().re;
    return of(Ball.ZERO.widen(size), Ball.ZERO.widen(size));
  }

  /** Returns the square of the modulus. */
  public Ball norm() {
    return re.square().add(im.square());
  }

  /** Returns the modulus. */
  public Ball abs() {
    return isReal() ? re.abs() : norm().sqrt();
  }

  /** Returns the square root. */
  public ComplexBall sqrt() {
    if (isReal()) {
      return of(re.sqrt(), re.negate().sqrt());
    }
    if (containsZero()) {
      Ball size = Ball.ZERO.widen(abs().sqrt());
      return of(size, size);
    }
    return log().scaleByTwo(-1).exp();
  }

  /** Returns the exponential. */
  public ComplexBall exp() {
    return Elementary.turn(im).multiply(Elementary.exp(re));
  }

  /** Returns the logarithm. */
  public ComplexBall log() {
    return Elementary.log(this);
  }

  /** Returns the argument, in (−π, π]; that of zero is zero. */
  public Ball arg() {
    if (containsZero()) {
      return isZero() ? re : Ball.ZERO.widen(Elementary.pi(precision()));
    }
    return log().im;
  }

  /** Returns the sine. */
  public ComplexBall sin() {
    return isReal()
        ? of(Elementary.turn(re).im)
        : timesI().negate().exp().subtract(timesI().exp()).timesI().scaleByTwo(-1);
  }

  /** Returns the cosine. */
  public ComplexBall cos() {
    return isReal()
        ? of(Elementary.turn(re).re)
        : timesI().negate().exp().add(timesI().exp()).scaleByTwo(-1);
  }

  /** Returns the inverse sine, −i·log(iz + √(1 − z²)). */
  public ComplexBall asin() {
    ComplexBall cosine = ONE.subtract(pow(2)).sqrt();
    ComplexBall unit = timesI().add(cosine);
    if (isReal() && cosine.isReal()) {
      return of(unit.arg());
    }
    // Of the number and its reciprocal, the larger is free of cancellation.
    ComplexBall reciprocal = cosine.subtract(timesI());
    boolean isLarger = unit.log2Magnitude() >= reciprocal.log2Magnitude();
    if ((isLarger ? unit : reciprocal).containsZero()) {
      // Across a cut or on a wide ball: both numbers are at most 2|z| + 1 in modulus.
      return of(
          Ball.ZERO.widen(Elementary.pi(precision()).scaleByTwo(-1)),
          Ball.ZERO.widen(abs().magnitude().scaleByTwo(1).add(Ball.ONE).log()));
    }
    return isLarger ? unit.log().timesI().negate() : reciprocal.log().timesI();
  }

  /** Returns the inverse tangent, i·(log(1 − iz) − log(1 + iz))/2. */
  public ComplexBall atan() {
    return isReal()
        ? of(ONE.add(timesI()).arg())
        : ONE.subtract(timesI()).log().subtract(ONE.add(timesI()).log()).timesI().scaleByTwo(-1);
  }

  /**
   * Returns this rectangle with both parts grown by the largest absolute value in {@code error}.
   */
  public ComplexBall widen(Ball error) {
    return of(re.widen(error), im.widen(error));
  }

  /** Returns the centre, exactly. */
  public ComplexBall midpoint() {
    return of(re.midpoint(), im.midpoint());
  }

  /** Returns an exact upper bound of the distance from the centre. */
  public Ball radius() {
    return re.radius().add(im.radius()).magnitude();
  }

  /** Returns an upper bound of log₂ of the modulus, tight to about 10⁻⁶; −∞ for zero. */
  @Internal
  public double log2Magnitude() {
    return Log2.sum(2 * re.log2Magnitude(), 2 * im.log2Magnitude()) / 2;
  }

  @Override
  public boolean isZero() {
    return re.isZero() && im.isZero();
  }

  /** Returns whether zero is in this rectangle. */
  public boolean containsZero() {
    return re.containsZero() && im.containsZero();
  }

  @Override
  @Internal
  public int bitLength() {
    return re.bitLength() + im.bitLength();
  }

  /** Returns this number as a quantity, which is real if the imaginary part is exactly zero. */
  public Quantity toQuantity(Guarantee guarantee) {
    Quantity real = re.toQuantity(guarantee);
    return isReal() ? real : real.withImaginary(im.toQuantity(guarantee));
  }

  @Override
  public String toString() {
    return toQuantity(Guarantee.BOUND).toString();
  }
}

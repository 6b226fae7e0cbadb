package org.iterum.core.number;

import java.util.List;
import org.iterum.api.Internal;

/**
 * A complex number in some arithmetic, so that one algorithm serves {@link Exact} numbers and
 * {@link ComplexBall}s.
 *
 * @param <T> the implementing type
 */
public sealed interface Numeric<T extends Numeric<T>> permits Exact, ComplexBall {
  /** Returns the sum. */
  T add(T other);

  /** Returns the difference. */
  T subtract(T other);

  /** Returns the product. */
  T multiply(T other);

  /**
   * Returns the quotient.
   *
   * @throws ArithmeticException if the divisor is zero, or may be
   */
  T divide(T other);

  /** Returns this number plus the sum of the products of two lists, entry by entry. */
  @Internal
  T addProducts(List<T> left, List<T> right);

  /** Returns the negative. */
  T negate();

  /** Returns the complex conjugate. */
  T conjugate();

  /** Returns the real part, in this arithmetic. */
  T realPart();

  /** Returns an exact number in the arithmetic of this one. */
  @Internal
  T constant(Exact value);

  /** Returns whether this is certainly zero. */
  boolean isZero();

  /** Returns the number of bits stored, a measure of what arithmetic costs. */
  @Internal
  int bitLength();

  /** Returns a ball that contains this number. */
  ComplexBall toBall(int precision);

  /** Returns an integer power, with 0⁰ = 1. */
  T pow(int exponent);
}

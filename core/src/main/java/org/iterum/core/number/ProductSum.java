package org.iterum.core.number;

import java.math.BigInteger;
import org.iterum.api.Internal;

/**
 * A sum of products of {@link Ball}s, to a fixed absolute accuracy. Each product is taken with only
 * the bits that can show, which is much faster than full ball arithmetic when most terms are small.
 */
@Internal
public final class ProductSum {
  private final int unit;
  private BigInteger sum = BigInteger.ZERO;

  /** In units. */
  private double error;

  /** Starts a sum in which each product is rounded by at most about 3·2<sup>log2Unit</sup>. */
  public ProductSum(double log2Unit) {
    unit = (int) Math.floor(log2Unit);
  }

  /** Adds a product. */
  public void add(Ball a, Ball b) {
    if (!a.isZero() && !b.isZero()) {
      sum = sum.add(product(a, b));
    }
  }

  /** Subtracts a product. */
  public void subtract(Ball a, Ball b) {
    if (!a.isZero() && !b.isZero()) {
      sum = sum.subtract(product(a, b));
    }
  }

  private BigInteger product(Ball a, Ball b) {
    int topA = a.topBit();
    int topB = b.topBit();
    error += 3 + a.radiusTimesTwoTo(topB - unit) + b.radiusTimesTwoTo(topA - unit);
    if (topA + topB <= unit) {
      return BigInteger.ZERO;
    }
    // Each factor is cut where the other's size makes the loss one unit.
    return a.toFixedPoint(topB - unit)
        .multiply(b.toFixedPoint(topA - unit))
        .shiftRight(topA + topB - unit);
  }

  /**
   * Returns the sum.
   *
   * @throws IndeterminateException if the factors were far too inaccurate for the unit
   */
  public Ball toBall() {
    return Ball.of(sum, unit, sum.bitLength() + 1).widen(Ball.error(Log2.of(error) + unit + 0.01));
  }
}

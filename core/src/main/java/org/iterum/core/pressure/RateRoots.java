package org.iterum.core.pressure;

import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.pressure.RootFinder.BallTangent;
import org.iterum.core.value.TrackedReal;

/**
 * The roots of a pressure of which only the values are known.
 *
 * <p>P is convex, so τ is concave, and τ′(q) lies between the slopes of the chords on its two
 * sides. These need τ to twice the digits.
 */
final class RateRoots extends EnclosedRoots {
  private final Pressure.Rate rate;

  RateRoots(Pressure.Rate rate, Guarantee guarantee) {
    super(guarantee);
    this.rate = rate;
  }

  @Override
  public TrackedReal root(Scalar q, int bits) {
    Ball order = q.toBall(bits + GUARD_BITS).re();
    double guess =
        RootFinder.locate(s -> inDoubles(order, s), 1 - q.doubleValue())
            .orElseThrow(
                () ->
                    new NoResultException(
                        "the pressure was not seen to fall through 0 at q = " + q));
    return enclose(s -> at(order, s), Ball.of(guess).withPrecision(bits + GUARD_BITS), bits);
  }

  private RootFinder.Tangent inDoubles(Ball q, double s) {
    BallTangent at = at(q, Ball.of(s).withPrecision(2 * GUARD_BITS));
    return new RootFinder.Tangent(
        at.value().doubleValue(), at.slope().doubleValue(), at.value().radius().doubleValue());
  }

  private BallTangent at(Ball q, Ball s) {
    Ball value = rate.at(q, s);
    int step = halfTheBits(value, s.precision() - GUARD_BITS / 2);
    Ball rise = rate.at(q, s.add(Ball.ONE.scaleByTwo(-step))).subtract(value);
    return new BallTangent(value, rise.scaleByTwo(step).midpoint());
  }

  /** A chord's error is least if its width is the square root of the error of its ends. */
  private static int halfTheBits(Ball value, int most) {
    return (int) Math.max(1, Math.min(most, -value.radius().log2Magnitude()) / 2);
  }

  @Override
  public TrackedReal slope(Scalar q, int bits) {
    int precision = 2 * bits + GUARD_BITS;
    Ball here = root(q, 2 * bits).toBall(precision);
    int step = halfTheBits(here, 2 * bits);
    Scalar width = Scalar.of(2).pow(Scalar.of(-step));
    return TrackedReal.of(
        Ball.hull(
                root(q.subtract(width), 2 * bits).toBall(precision).subtract(here),
                here.subtract(root(q.add(width), 2 * bits).toBall(precision)))
            .scaleByTwo(step));
  }
}

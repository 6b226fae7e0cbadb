package org.iterum.core.pressure;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.RootFinder.BallTangent;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.core.value.TrackedReal;

/** The roots of a pressure that can be enclosed to any precision. */
@Internal
public abstract class EnclosedRoots implements Roots {
  /** Values are given to this many bits beyond the goal, which costs little. */
  private static final int SPARE_BITS = 64;

  /** A plotted point is found a little finer than doubles hold it. */
  private static final int PLOT_BITS = 64;

  /** Sums of up to 10⁵ terms, and the test of a root's two ends, need fewer spare bits. */
  static final int GUARD_BITS = 64;

  private final Guarantee guarantee;

  /** Takes what the enclosures promise. */
  EnclosedRoots(Guarantee guarantee) {
    this.guarantee = guarantee;
  }

  /** Returns the s with P(q, s) = 0, to within 2<sup>−bits</sup>. */
  public abstract TrackedReal root(Scalar q, int bits);

  /** Returns τ′(q), to about as many bits. */
  public abstract TrackedReal slope(Scalar q, int bits);

  /** Returns the bits to which a value is found for a goal. */
  public static int bits(Accuracy accuracy) {
    return Math.max(accuracy.bits(), Accuracy.byDefault().bits()) + SPARE_BITS;
  }

  static TrackedReal enclose(Function<Ball, BallTangent> pressure, Ball guess, int bits) {
    return TrackedReal.of(
        RootFinder.enclose(pressure, guess, bits)
            .orElseThrow(() -> new NoResultException("the pressure's root cannot be enclosed")));
  }

  @Override
  public final Quantity support(Accuracy accuracy) {
    return quantity(root(Scalar.ZERO, bits(accuracy)), accuracy);
  }

  @Override
  public final Quantity entropy(Accuracy accuracy) {
    return quantity(slope(Scalar.ONE, bits(accuracy)), accuracy);
  }

  @Override
  public final Quantity tau(Scalar q, Accuracy accuracy) {
    return quantity(tau(q, bits(accuracy)), accuracy);
  }

  /** Returns the root for the set, to the usual accuracy. */
  public final TrackedReal support() {
    return root(Scalar.ZERO, bits(Accuracy.byDefault()));
  }

  /** Returns τ(q)/(q − 1), or its limit at q = 1. */
  public final TrackedReal dimension(Scalar q) {
    int bits = bits(Accuracy.byDefault());
    return q.equals(Scalar.ONE)
        ? slope(q, bits)
        : tau(q, bits).divide(TrackedReal.of(q.subtract(Scalar.ONE), bits));
  }

  /** The masses sum to 1 at every depth, so τ(1) = 0. */
  final TrackedReal tau(Scalar q, int bits) {
    return q.equals(Scalar.ONE) ? TrackedReal.ZERO : TrackedReal.ZERO.subtract(root(q, bits));
  }

  private Quantity quantity(TrackedReal value, Accuracy accuracy) {
    if (value.exact().isPresent() && guarantee == Guarantee.BOUND) {
      return value.toQuantity(accuracy);
    }
    int bits = bits(accuracy);
    Ball ball = value.toBall(bits + 2 * GUARD_BITS).widen(Ball.error(-bits - 2.0));
    return accuracy.judge(
        ball.toQuantity(guarantee).withMethod("formula"), "the pressure is known no better");
  }

  @Override
  public final DoubleFunction<SpectrumPoint> curve(double from, double to, int points) {
    return q ->
        SpectrumPoint.enclosing(
            q,
            Interval.of(tau(Scalar.of(q), PLOT_BITS).toBall(2 * PLOT_BITS)),
            Interval.of(slope(Scalar.of(q), PLOT_BITS).toBall(2 * PLOT_BITS)));
  }
}

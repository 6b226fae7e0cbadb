package org.iterum.random.law;

import java.util.Optional;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.pressure.RootFinder;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.PowerMean.Part;

/**
 * A solution s of φ(q, s) = 1, with φ and its derivatives there. Since log φ is convex in s, there
 * is at most one where φ falls and one where it rises.
 */
@Internal
public record Root(double q, double s, PowerMean.Sums sums) {
  /** The bits of a finite law's precision that are left to the rounding of its sums. */
  private static final int GUARD_BITS = 64;

  /** Returns the root at which φ falls. */
  public static Optional<Root> falling(PowerMean phi, double q, double guess) {
    return search(phi, q, guess, 1);
  }

  /** Returns the root at which φ rises. */
  public static Optional<Root> rising(PowerMean phi, double q, double guess) {
    return search(phi, q, -guess, -1);
  }

  /** Works in t = direction·s, in which φ falls at the root. */
  private static Optional<Root> search(PowerMean phi, double q, double guess, int direction) {
    return RootFinder.locate(t -> tangent(phi.at(q, direction * t), direction), guess).stream()
        .mapToObj(t -> new Root(q, direction * t, phi.at(q, direction * t)))
        .findFirst();
  }

  /** A rough mean is solved to a quarter of its error, so that the residual adds little to that. */
  private static RootFinder.Tangent tangent(PowerMean.Sums sums, int direction) {
    double value = sums.get(Part.VALUE);
    double trend = direction * sums.get(Part.BY_S);
    double error = sums.error(Part.VALUE);
    return new RootFinder.Tangent(
        Math.log(value),
        value > 0 && Double.isFinite(value) ? trend / value : trend,
        Math.max(Math.min(1e-9, error), Math.min(1e-4, error / 4)));
  }

  /** Returns the error of s, to first order and with a margin. */
  public double error() {
    double slope = Math.abs(sums.get(Part.BY_S)) - sums.error(Part.BY_S);
    return slope > 0
        ? 1.05 * (Math.abs(sums.get(Part.VALUE) - 1) + sums.error(Part.VALUE)) / slope
            + 2e-16 * Math.abs(s)
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns s: for a finite law to all its bits, in an interval on whose ends φ − 1 has both signs.
   */
  public TrackedReal refined(PowerMean phi, Scalar order) {
    int bits = phi.bits();
    Ball guess = Ball.of(s).withPrecision(bits);
    Optional<Ball> proved =
        phi.isFinite()
            ? RootFinder.enclose(at -> inBalls(phi, order, at), guess, bits - GUARD_BITS)
            : Optional.empty();
    return proved.map(TrackedReal::of).orElseGet(() -> TrackedReal.of(s, error(), phi.guarantee()));
  }

  /** φ − 1, which has the sign of the pressure. Where φ is infinite, nothing is decided. */
  private static RootFinder.BallTangent inBalls(PowerMean phi, Scalar order, Ball at) {
    TrackedReal s = TrackedReal.of(at);
    TrackedReal excess = phi.inBalls(Part.VALUE, order, s).subtract(TrackedReal.ONE);
    TrackedReal slope = phi.inBalls(Part.BY_S, order, s);
    return excess.isFinite() && slope.isFinite()
        ? new RootFinder.BallTangent(excess.toBall(phi.bits()), slope.toBall(phi.bits()))
        : new RootFinder.BallTangent(Ball.ZERO, Ball.ZERO);
  }
}

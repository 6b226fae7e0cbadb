package org.iterum.random.law;

import java.util.Optional;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.PowerMean.Part;

/**
 * A solution s of φ(q, s) = 1, with φ and its derivatives there. Since log φ is convex in s, there
 * is at most one where φ falls and one where it rises.
 */
@Internal
public record Root(double q, double s, PowerMean.Sums sums) {
  private static final int MOST_STEPS = 120;
  private static final double FARTHEST = 1e12;

  /** Returns the root at which φ falls, by Newton's method within a bracket. */
  public static Optional<Root> falling(PowerMean phi, double q, double guess) {
    return search(phi, q, guess, 1);
  }

  /** Returns the root at which φ rises. */
  public static Optional<Root> rising(PowerMean phi, double q, double guess) {
    return search(phi, q, -guess, -1);
  }

  /** Works in t = direction·s, in which φ falls at the root. */
  private static Optional<Root> search(PowerMean phi, double q, double guess, int direction) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double t = guess;
    for (int step = 0; step < MOST_STEPS && Math.abs(t) < FARTHEST; step++) {
      PowerMean.Sums sums = phi.at(q, direction * t);
      double value = sums.get(Part.VALUE);
      double slope = direction * sums.get(Part.BY_S) / value;
      double next = slope < 0 && Double.isFinite(slope) ? t - Math.log(value) / slope : Double.NaN;
      double error = sums.error(Part.VALUE);
      double noise = Math.max(Math.min(1e-9, error), Math.min(1e-4, error / 4));
      if (!Double.isNaN(next)
          && Math.abs(value - 1) <= Math.max(noise, 4e-16 * Math.abs(t * slope))) {
        return Optional.of(new Root(q, direction * t, sums));
      }
      double trend = direction * sums.get(Part.BY_S);
      boolean isLeft = Double.isNaN(trend) ? t < 0 : value > 1 && trend < 0;
      low = isLeft ? t : low;
      high = isLeft ? high : t;
      if (high - low < 1e-15 * (1 + Math.abs(t))) {
        break;
      }
      double stride = 1 + Math.abs(t);
      t =
          next > low && next < high
              ? next
              : Double.isFinite(high - low) ? (low + high) / 2 : isLeft ? t + stride : t - stride;
    }
    return Optional.empty();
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
    for (int good = 12; phi.isFinite() && good < 2 * bits; good *= 2) {
      TrackedReal slope = phi.of(Part.BY_S, order, scalar(guess));
      if (slope.sign() == 0 || !slope.isFinite()) {
        break;
      }
      guess =
          guess
              .subtract(
                  phi.of(Part.VALUE, order, scalar(guess))
                      .subtract(TrackedReal.ONE)
                      .divide(slope)
                      .toBall(bits))
              .midpoint();
    }
    Ball around = guess.widen(Ball.of(1 + Math.abs(s)).scaleByTwo(64 - bits));
    return phi.isFinite()
            && phi.of(Part.VALUE, order, scalar(around.lower())).versusOne()
                    * phi.of(Part.VALUE, order, scalar(around.upper())).versusOne()
                < 0
        ? TrackedReal.of(around)
        : TrackedReal.of(s, error(), phi.guarantee());
  }

  private static Scalar scalar(Ball point) {
    return Scalar.of(Exact.of(point.toBigDecimal()));
  }
}

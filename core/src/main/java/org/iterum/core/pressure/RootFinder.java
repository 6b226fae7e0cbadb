package org.iterum.core.pressure;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.iterum.api.Internal;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;

/**
 * Finds where a pressure is 0: first in doubles, and then in balls with a proof.
 *
 * <p>A pressure is convex. So it has at most one root at which it falls, and Newton's steps rise to
 * that from the second on. The proof does not rest on the steps: a continuous function whose
 * enclosures at two points have opposite signs has a root between them. It costs two evaluations.
 */
@Internal
public final class RootFinder {
  /** Enough to stride out to {@link #FARTHEST}, and then to use up a double by halving. */
  private static final int MOST_STEPS = 120;

  /** Beyond this, a double places a root no better than to four decimals. */
  private static final double FARTHEST = 1e12;

  /** A pressure below this that no longer halves at each step is only rounding. */
  private static final double STALLED = 1e-9;

  /** Two units in the last place, as a share of a double. */
  private static final double RESOLUTION = 0x1p-51;

  /** The bits that the first steps in balls aim for; later steps double them. */
  private static final int FIRST_BITS = 128;

  /**
   * A pressure at a point, in doubles. Where it is infinite, only the sign of the slope counts.
   *
   * @param noise the size up to which the value cannot be told from 0
   */
  public record Tangent(double value, double slope, double noise) {}

  /** An enclosure of a pressure at a point, and its slope there, which may be rough. */
  public record BallTangent(Ball value, Ball slope) {}

  private RootFinder() {}

  /**
   * Returns the root at which a pressure falls, by Newton's method within a bracket. It is the last
   * point at which the pressure was asked for, so a caller may keep what it found there.
   */
  public static OptionalDouble locate(DoubleFunction<Tangent> pressure, double guess) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double previous = Double.POSITIVE_INFINITY;
    double s = guess;
    for (int step = 0; step < MOST_STEPS && Math.abs(s) < FARTHEST; step++) {
      Tangent at = pressure.apply(s);
      double size = Math.abs(at.value());
      boolean falls = at.slope() < 0 && Double.isFinite(at.slope());
      boolean isLeft = Double.isNaN(at.slope()) ? s < 0 : at.value() > 0 && at.slope() < 0;
      low = isLeft ? s : low;
      high = isLeft ? high : s;
      boolean isCornered = high - low < 2 * RESOLUTION * (1 + Math.abs(s));
      if (falls
          && (size <= Math.max(at.noise(), RESOLUTION * Math.abs(s * at.slope()))
              || (size < STALLED && (isCornered || size >= previous / 2)))) {
        return OptionalDouble.of(s);
      }
      if (isCornered) {
        break;
      }
      previous = size;
      double next = falls ? s - at.value() / at.slope() : Double.NaN;
      double stride = isLeft ? 1 + Math.abs(s) : -1 - Math.abs(s);
      s =
          next > low && next < high
              ? next
              : Double.isFinite(high - low) ? (low + high) / 2 : s + stride;
    }
    return OptionalDouble.empty();
  }

  /**
   * Returns the last number that passed a test, or else {@code good}, after halving the way to a
   * bad one so often.
   */
  public static double bisect(DoublePredicate holds, double good, double bad, int halvings) {
    if (halvings == 0) {
      return good;
    }
    double middle = (good + bad) / 2;
    return holds.test(middle)
        ? bisect(holds, middle, bad, halvings - 1)
        : bisect(holds, good, middle, halvings - 1);
  }

  /**
   * Returns a ball that is proved to hold a root. Its radius is 2<sup>−bits</sup>, or about what
   * the enclosures of the pressure allow.
   *
   * @param pressure works at the precision of its argument
   * @param guess near the root; its precision is the working one, and must exceed {@code bits}
   */
  public static Optional<Ball> enclose(Function<Ball, BallTangent> pressure, Ball guess, int bits) {
    int precision = guess.precision();
    int guard = precision - bits;
    Ball root = guess.midpoint();
    Ball noise = Ball.ZERO;
    int aim = Math.min(bits, FIRST_BITS);
    // Far from the root a step gains about one bit of the pressure, which bounds their number.
    for (int steps = 0; steps < precision; steps++) {
      Budget.checkInterrupt();
      root = root.withPrecision(aim + guard).midpoint();
      BallTangent at = pressure.apply(root);
      root = root.withPrecision(precision);
      if (at.slope().containsZero()) {
        break;
      }
      Ball step = at.value().divide(at.slope());
      root = root.subtract(step).midpoint();
      noise = step.radius();
      if (step.containsZero() || step.log2Magnitude() < -aim / 2.0 - guard / 4.0) {
        if (aim == bits) {
          break;
        }
        aim = Math.min(bits, 2 * aim);
      }
    }
    Ball least = Ball.ONE.scaleByTwo(-bits).add(noise.scaleByTwo(1));
    for (int slack = 0; least.log2Magnitude() + slack < guard; slack = 2 * slack + 1) {
      Ball around = root.widen(least.scaleByTwo(slack));
      if (pressure.apply(around.lower()).value().certainSign()
              * pressure.apply(around.upper()).value().certainSign()
          < 0) {
        return Optional.of(around);
      }
    }
    return Optional.empty();
  }
}

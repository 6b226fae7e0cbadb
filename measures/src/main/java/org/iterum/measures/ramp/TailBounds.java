package org.iterum.measures.ramp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * Bounds on the ramp of a linear system whose maps hardly contract, so that its mass gathers at the
 * mean m. A random point is a function of independent maps, and changing the k-th moves it by at
 * most D·rᵏ, where r is the greatest ratio and D the greatest distance between two images of a
 * point. By McDiarmid's inequality, each tail beyond the distance t has at most the mass
 * exp(−c·t²), with c = 2(1 − r²)/D².
 */
public final class TailBounds {
  /** Covers a ratio within 2⁻²⁰⁰ of 1, and a far shift. */
  private static final int PRECISION = 320;

  private final Ball mean;

  /** A lower bound of c. */
  private final Ball rate;

  /** Takes any linear system. */
  public TailBounds(LinearSystemOnLine system) {
    mean = system.mean(PRECISION);
    List<Ball> ratios = system.ratios().stream().map(TailBounds::ball).toList();
    Ball spread = Ball.ZERO;
    for (Ball end : List.of(ball(system.from()), ball(system.to()))) {
      List<Ball> images =
          Vectors.combine(ratios, system.offsets(), (r, b) -> r.multiply(end).add(ball(b)));
      spread =
          Ball.hull(
              spread, images.stream().reduce(Ball::hull).orElseThrow().radius().scaleByTwo(1));
    }
    rate =
        ratios.stream()
            .map(ratio -> Ball.ONE.subtract(ratio.square()).lower())
            .min(Comparator.comparing(Ball::toBigDecimal))
            .orElseThrow()
            .scaleByTwo(1)
            .divide(spread.upper().square())
            .lower();
  }

  /** Returns the narrower of two balls around one number. */
  public static Ball narrower(Ball a, Ball b) {
    return a.radius().log2Magnitude() <= b.radius().log2Magnitude() ? a : b;
  }

  private static Ball ball(Scalar value) {
    return value.toBall(PRECISION).re();
  }

  /** Returns a ball around F(x), not much narrower than 2^−bits. */
  public Ball ramp(Scalar x, int bits) {
    Ball distance = ball(x).subtract(mean);
    double exponent = Interval.of(rate.multiply(distance.square())).lower();
    if (distance.containsZero() || !(exponent > 0)) {
      return Ball.hull(Ball.ZERO, Ball.ONE);
    }
    Ball tail = Ball.hull(Ball.ZERO, Ball.of(-Math.min(exponent, bits)).exp());
    return distance.certainSign() < 0 ? tail : Ball.ONE.withPrecision(bits + 64).subtract(tail);
  }

  /** Returns a ball around the least x with F(x) ≥ level, if the level is not 0 or 1. */
  Optional<Ball> quantile(Scalar level) {
    Ball below = ball(level);
    Ball above = Ball.ONE.subtract(below);
    if (below.certainSign() <= 0 || above.certainSign() <= 0 || rate.certainSign() <= 0) {
      return Optional.empty();
    }
    UnaryOperator<Ball> reach = mass -> mass.log().negate().divide(rate).sqrt();
    return Optional.of(Ball.hull(mean.subtract(reach.apply(below)), mean.add(reach.apply(above))));
  }
}

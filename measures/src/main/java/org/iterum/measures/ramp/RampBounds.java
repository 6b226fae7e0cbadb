package org.iterum.measures.ramp;

import java.util.function.BiFunction;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;

/**
 * A ramp function, and its integral, as enclosures.
 *
 * @param from a number below the support
 * @param to a number above the support
 * @param resolution the width that an enclosure of F may have at best
 * @param values gives them at an exact point, and records the work
 */
public record RampBounds(
    Ball from,
    Ball to,
    double resolution,
    boolean isProved,
    BiFunction<Ball, Budget, Value> values) {
  /** F(x), and the integral of F up to x. */
  public record Value(Ball ramp, Ball area) {}
}

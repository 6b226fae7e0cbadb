package org.iterum.random.variable;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A random number as a function of a coordinate u in which its density is smooth, and in which
 * powers of the distance to an end of its range decay exponentially.
 *
 * @param centre the mode in u, and {@code scale} its width
 * @param low the least u at which doubles resolve the number, and {@code high} the greatest
 * @param rounding the relative error of the density
 */
record Axis(
    DoubleUnaryOperator point,
    DoubleUnaryOperator density,
    double centre,
    double scale,
    double low,
    double high,
    double rounding) {
  private static final double NEAR_ZERO = 200;
  private static final double NEAR_OTHERS = 30;

  /** A beta law stretched over an interval; u is the logit. */
  static Axis beta(double a, double b, double from, double to) {
    double normalizer = Beta.logBeta(a, b);
    double length = to - from;
    DoubleUnaryOperator reach =
        end ->
            end == 0
                ? NEAR_ZERO
                : Math.max(12, NEAR_OTHERS - Math.log(Math.max(1, Math.abs(end) / length)));
    return new Axis(
        u -> u < 0 ? from + length / (1 + Math.exp(-u)) : to - length / (1 + Math.exp(u)),
        u -> Math.exp(-a * Math.log1p(Math.exp(-u)) - b * Math.log1p(Math.exp(u)) - normalizer),
        Math.log(a / b),
        Math.min(2, Math.sqrt(1 / a + 1 / b)),
        -reach.applyAsDouble(from),
        reach.applyAsDouble(to),
        1e-15 * (4 + Math.abs(normalizer)));
  }

  /** A gamma law; u is the logarithm. */
  static Axis gamma(double shape, double scale) {
    double normalizer = Gamma.logGamma(shape);
    return new Axis(
        u -> scale * Math.exp(u),
        u -> Math.exp(shape * u - Math.exp(u) - normalizer),
        Math.log(shape),
        Math.min(2, 1 / Math.sqrt(shape)),
        -NEAR_ZERO,
        Math.log(shape + 30 * Math.sqrt(shape) + 400),
        1e-15 * (4 + Math.abs(normalizer)));
  }

  /** A function of a standard normal u. */
  static Axis normal(DoubleUnaryOperator point) {
    return new Axis(
        point, u -> Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI), 0, 2, -36, 36, 4e-15);
  }
}

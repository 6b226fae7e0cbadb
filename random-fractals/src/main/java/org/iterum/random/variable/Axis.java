package org.iterum.random.variable;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A random number as a function of a coordinate u in which its density is smooth, and in which
 * powers of the distance to an end of its range decay exponentially. The density is log-concave in
 * u. Rules work in t, where u = centre + scale·sinh t.
 *
 * @param centre the mode in u, and {@code scale} its width
 * @param low the least u at which doubles resolve the number, and {@code high} the greatest
 * @param rounding the relative error of the density
 * @param hasTails whether there is probability beyond {@code low} and {@code high}
 * @param plain the same number on a finite axis, which is cheaper if nothing happens at its ends
 */
record Axis(
    DoubleUnaryOperator point,
    DoubleUnaryOperator density,
    double centre,
    double scale,
    double low,
    double high,
    double rounding,
    boolean hasTails,
    @Nullable Axis plain) {
  private static final double NEAR_ZERO = 200;
  private static final double NEAR_OTHERS = 30;

  /** A little further out, the normal density underflows. */
  private static final double NORMAL_REACH = 36;

  /** Off centre, so that no node meets a singularity in the middle of a range. */
  private static final double[] FIRST_CUTS = {-1.47, 0.0618, 1.53};

  /** The units in the last place by which a point may be off: its parameters are rounded too. */
  private static final double POINT_ULPS = 2;

  /** The ends of the first panels, in t. */
  double[] firstCuts() {
    return DoubleStream.concat(Arrays.stream(FIRST_CUTS), DoubleStream.of(toT(low), toT(high)))
        .filter(t -> toT(low) <= t && t <= toT(high))
        .sorted()
        .toArray();
  }

  double toT(double u) {
    return FastMath.asinh((u - centre) / scale);
  }

  double toU(double t) {
    return centre + scale * Math.sinh(t);
  }

  double pointAt(double t) {
    return point.applyAsDouble(toU(t));
  }

  /** The density in t. */
  double densityAt(double t) {
    return scale * Math.cosh(t) * density.applyAsDouble(toU(t));
  }

  /** At least the probability between two places in t. */
  double mass(double from, double to) {
    double first = toU(from);
    double last = toU(to);
    double length = scale * (to - from) * Math.cosh(Math.max(Math.abs(from), Math.abs(to)));
    return Math.min(1, length * density.applyAsDouble(Math.max(first, Math.min(last, centre))));
  }

  /** The closed range of the number, which may be unbounded. */
  Interval support() {
    return Interval.of(point.applyAsDouble(Double.NEGATIVE_INFINITY))
        .hull(Interval.of(point.applyAsDouble(Double.POSITIVE_INFINITY)));
  }

  /** The numbers for which the points between two doubles may stand. */
  static Interval around(double first, double last) {
    return new Interval(
        Math.min(first, last) - POINT_ULPS * Math.ulp(Math.min(first, last)),
        Math.max(first, last) + POINT_ULPS * Math.ulp(Math.max(first, last)));
  }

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
        1e-15 * (4 + Math.abs(normalizer)),
        true,
        a == 1 && b == 1
            ? new Axis(u -> from + length * (1 + u) / 2, u -> 0.5, 0, 1, -1, 1, 4e-15, false, null)
            : null);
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
        1e-15 * (4 + Math.abs(normalizer)),
        true,
        null);
  }

  /** A function of a standard normal u. */
  static Axis normal(DoubleUnaryOperator point) {
    DoubleUnaryOperator density = u -> Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
    return new Axis(point, density, 0, 2, -NORMAL_REACH, NORMAL_REACH, 4e-15, true, null);
  }
}

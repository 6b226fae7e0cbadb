package org.iterum.random.variable;

import java.util.stream.IntStream;

/** Continues an integrand beyond the ends of an {@link Axis}, as an exponential in u. */
final class ExponentialTails {
  private static final double STEP = 2;

  /** The error of a rate of decay at an end other than 0, where doubles barely resolve points. */
  private static final double RATE_NOISE = 2e-3;

  /** At 0 the rate is good to rounding, so one below this is no decay. */
  private static final double NO_DECAY = 1e-12;

  /** The share of the whole below which a tail is ignored, and below which it cannot diverge. */
  private static final double NEGLIGIBLE = 1e-17;

  private static final double SMALL = 1e-9;

  /** The length in u that is allowed for a small tail which does not decay. */
  private static final double PLATEAU = 100;

  /** The relative error of a tail whose rate is not steady. */
  private static final double UNSTEADY = 10;

  private ExponentialTails() {}

  /** Returns three places in u at each end, from the outside in. */
  static double[] places(Axis axis) {
    return IntStream.range(0, 6)
        .mapToDouble(j -> j < 3 ? axis.low() + j * STEP : axis.high() - (j - 3) * STEP)
        .toArray();
  }

  /**
   * Returns the integral over both tails and its error, either of which may be infinite.
   *
   * @param values the integrand at the {@link #places}
   * @param size the integral of the modulus between the ends
   * @param isOutermost on an inner axis, a peak may just have moved out of range where the outer
   *     has no weight
   */
  static double[] beyond(double[] values, double size, boolean isOutermost) {
    double[] tails = new double[2];
    for (int end = 0; end < values.length; end += 3) {
      double last = values[end];
      if (!(Math.abs(last) > NEGLIGIBLE * size)) {
        continue;
      }
      double rate = Math.log(Math.abs(values[end + 1] / last)) / STEP;
      double before = Math.log(Math.abs(values[end + 2] / values[end + 1])) / STEP;
      if (rate > RATE_NOISE) {
        double drift =
            before > 0
                ? Math.min(UNSTEADY, Math.abs(1 - rate / before) * (4 + 4 / rate))
                : UNSTEADY;
        tails[0] += last / rate;
        tails[1] += Math.abs(last / rate) * (RATE_NOISE + drift);
      } else if (!isOutermost || Math.abs(last) <= SMALL * size) {
        tails[1] += PLATEAU * Math.abs(last);
      } else if (rate < -RATE_NOISE || Math.max(Math.abs(rate), Math.abs(before)) < NO_DECAY) {
        tails[0] += last * Double.POSITIVE_INFINITY;
      } else {
        tails[1] = Double.POSITIVE_INFINITY;
      }
    }
    return tails;
  }
}

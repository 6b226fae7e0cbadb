package org.iterum.core.value;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.SampleMean;

/**
 * Means of independent samples, with the interval of {@link SampleMean}. It is withheld where the
 * variance seems infinite.
 */
public final class Samples {
  /** Below this size, one sample may well hold half of the variance of a tame law. */
  private static final int MANY = 200;

  /** A sample with this share of the variance leaves the variance unknown. */
  private static final double DOMINANT_SHARE = 0.8;

  /** The greatest sample of a law without a variance nearly always has more than this share. */
  private static final double SUSPECT_SHARE = 0.02;

  /** The ratio of quantiles at tail probabilities p/4 and p, for a power tail of index 5/3. */
  private static final double HEAVY_TAIL = 2.3;

  /** Over the root of a rank: the standard deviation of that ratio's logarithm, and a half more. */
  private static final double QUANTILE_NOISE = 0.8;

  /** The relative rounding of samples that took some dozens of operations each. */
  private static final double ROUNDING = 1e-14;

  private Samples() {}

  /**
   * Returns the mean of at least two samples. It has no error bar if a few of them dominate.
   * Samples that are all alike are taken to be those of a constant.
   */
  public static TrackedReal mean(double[] samples) {
    double[] estimate = meanAndError(samples);
    return TrackedReal.of(estimate[0], estimate[1], Guarantee.CONFIDENCE);
  }

  /**
   * Returns the mean of a number that is known to lie in a range, which may be unbounded. The
   * interval allows for events too rare to have been drawn, as far as the range tells of them.
   */
  public static TrackedReal mean(double[] samples, Interval range) {
    double[] estimate = meanAndError(samples, range);
    return TrackedReal.of(estimate[0], estimate[1], Guarantee.CONFIDENCE);
  }

  /**
   * Returns the mean of a number of which nothing is known but its samples. The interval allows for
   * events too rare to have been drawn, if they move it by no more than its mean.
   */
  public static TrackedReal meanOfOneScale(double[] samples) {
    double[] estimate = ofOneScale(samples);
    return TrackedReal.of(estimate[0], estimate[1], Guarantee.CONFIDENCE);
  }

  /** Returns that mean and its error, which may be infinite. */
  public static double[] ofOneScale(double[] samples) {
    double[] estimate = meanAndError(samples);
    estimate[1] += Math.abs(estimate[0]) * Math.min(1, SampleMean.UNSEEN_HITS / samples.length);
    return estimate;
  }

  /** Returns the mean and its error, which may be infinite. */
  public static double[] meanAndError(double[] samples) {
    SampleMean all = SampleMean.of(samples);
    return new double[] {all.mean(), isHeavy(all, samples) ? Double.POSITIVE_INFINITY : error(all)};
  }

  /** Returns the mean of a number in a range, and its error, which may be infinite. */
  public static double[] meanAndError(double[] samples, Interval range) {
    SampleMean all = SampleMean.of(samples);
    double unseen =
        DoubleStream.of(range.upper() - all.most(), all.least() - range.lower())
            .filter(Double::isFinite)
            .reduce(0, Math::max);
    boolean isUnknown = !range.isBounded() && (isAlike(all) || isHeavy(all, samples));
    return new double[] {
      all.mean(),
      isUnknown
          ? Double.POSITIVE_INFINITY
          : Math.hypot(error(all), unseen * Math.min(1, SampleMean.UNSEEN_HITS / samples.length))
    };
  }

  /** Returns whether some samples differ by no more than rounding. */
  public static boolean areAlike(double[] samples) {
    return isAlike(SampleMean.of(samples));
  }

  /**
   * Returns whether the variance is spread over many samples, so that their mean is near normal.
   */
  public static boolean areEven(double[] samples) {
    return isEven(SampleMean.of(samples));
  }

  private static double error(SampleMean all) {
    return all.halfWidth() + ROUNDING * Math.abs(all.mean());
  }

  private static boolean isAlike(SampleMean all) {
    return all.most() - all.least() <= 100 * ROUNDING * Math.abs(all.mean());
  }

  private static boolean isEven(SampleMean all) {
    return isAlike(all) || all.largestShare() < SUSPECT_SHARE;
  }

  /** Whether one sample dominates, or the upper quantiles grow like those of a power tail. */
  private static boolean isHeavy(SampleMean all, double[] samples) {
    int count = samples.length;
    if (count < MANY || isEven(all)) {
      return false;
    }
    double[] sorted = Arrays.stream(samples).sorted().toArray();
    double median = sorted[count / 2];
    double[] sizes = Arrays.stream(sorted).map(x -> Math.abs(x - median)).sorted().toArray();
    int rank = (int) Math.sqrt(count) / 8 + 1;
    double ratio = HEAVY_TAIL * Math.exp(QUANTILE_NOISE / Math.sqrt(rank));
    return all.largestShare() > DOMINANT_SHARE
        || (sizes[count - rank] > ratio * sizes[count - 4 * rank]
            && sizes[count - 4 * rank] > HEAVY_TAIL * sizes[count - 16 * rank]);
  }

  /** Returns the variance. */
  public static TrackedReal variance(double[] samples) {
    return mean(deviations(samples));
  }

  /** Returns the squared deviations, scaled so that their mean is the unbiased variance. */
  public static double[] deviations(double[] samples) {
    double mean = Arrays.stream(samples).sum() / samples.length;
    double scale = samples.length / (samples.length - 1.0);
    return Arrays.stream(samples)
        .map(sample -> scale * (sample - mean) * (sample - mean))
        .toArray();
  }

  /** Returns the probability of an event, with an interval that holds Wilson's. */
  public static TrackedReal proportion(long hits, long count) {
    double z = SampleMean.quantile(count);
    double share = (double) hits / count;
    double weight = z * z / count;
    double half = Math.sqrt(weight * share * (1 - share) + weight * weight / 4);
    return TrackedReal.of(
        share, (weight * Math.abs(0.5 - share) + half) / (1 + weight), Guarantee.CONFIDENCE);
  }
}

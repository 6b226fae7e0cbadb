package org.iterum.core.value;

import java.util.Arrays;
import org.iterum.api.Guarantee;
import org.iterum.core.sampling.ChaosGame;

/** 99% intervals from independent samples, by Student's distribution. */
public final class Samples {
  /** Below this size, one sample may well hold half of the variance of a tame law. */
  private static final int MANY = 200;

  private Samples() {}

  /** Returns the mean of at least two samples. It has no error bar if one of them dominates. */
  public static Value mean(double[] samples) {
    double[] estimate = meanAndError(samples);
    return Value.of(estimate[0], estimate[1], Guarantee.CONFIDENCE);
  }

  /** Returns the mean and its error, which may be infinite. */
  public static double[] meanAndError(double[] samples) {
    int count = samples.length;
    double mean = Arrays.stream(samples).sum() / count;
    double squares = 0;
    double largest = 0;
    for (double sample : samples) {
      squares += (sample - mean) * (sample - mean);
      largest = Math.max(largest, (sample - mean) * (sample - mean));
    }
    double rounding = 1e-14 * Math.abs(mean);
    return new double[] {
      mean,
      count >= MANY && largest > 0.8 * squares && Math.sqrt(largest) > 100 * rounding
          ? Double.POSITIVE_INFINITY
          : ChaosGame.quantile(count) * Math.sqrt(squares / count / (count - 1)) + rounding
    };
  }

  /** Returns the variance. */
  public static Value variance(double[] samples) {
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
  public static Value proportion(long hits, long count) {
    double z = ChaosGame.quantile(count);
    double share = (double) hits / count;
    double weight = z * z / count;
    double half = Math.sqrt(weight * share * (1 - share) + weight * weight / 4);
    return Value.of(
        share, (weight * Math.abs(0.5 - share) + half) / (1 + weight), Guarantee.CONFIDENCE);
  }
}

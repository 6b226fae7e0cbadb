package org.iterum.core.sampling;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.apache.commons.math3.distribution.TDistribution;
import org.iterum.api.Internal;

/**
 * The mean of independent samples, and the 99% interval that all sampled values share. That is
 * Student's, widened for skewness, which makes it too narrow when few samples carry the mean.
 * Whether the samples have a variance at all is for the caller to judge.
 *
 * @param squares the sum of the squared deviations from the mean, in units of the largest, so that
 *     none underflows; likewise {@code cubes}
 */
@Internal
public record SampleMean(
    long count, double mean, double least, double most, double squares, double cubes) {
  /** log 200: an event that is expected this often is absent from one sample in 200. */
  public static final double UNSEEN_HITS = 5.3;

  /**
   * (z² + 1)/2: with this many hits added, the interval holds Poisson's for a rare event. It
   * exceeds the first term of the Edgeworth expansion of Student's statistic, (2z² + 1)/6.
   */
  private static final double SKEW_HITS = 3.82;

  /** From here on, Student's quantile is the normal one to five digits. */
  private static final long MOST_DEGREES = 100_000;

  /** Returns the mean of some samples. */
  public static SampleMean of(double[] samples) {
    DoubleSummaryStatistics all = Arrays.stream(samples).summaryStatistics();
    double mean =
        Double.isFinite(all.getSum())
            ? all.getAverage()
            : Arrays.stream(samples).map(sample -> sample / samples.length).sum();
    double scale = 1 / farthest(mean, all.getMin(), all.getMax());
    double squares = 0;
    double cubes = 0;
    for (double sample : samples) {
      double deviation = (sample - mean) * scale;
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    return new SampleMean(samples.length, mean, all.getMin(), all.getMax(), squares, cubes);
  }

  private static double farthest(double mean, double least, double most) {
    return Math.max(Double.MIN_NORMAL, Math.max(most - mean, mean - least));
  }

  /** Returns the mean of these samples and some others. */
  public SampleMean and(SampleMean other) {
    long all = count + other.count;
    double centre = mean + (other.mean - mean) * ((double) other.count / (double) all);
    double low = Math.min(least, other.least);
    double high = Math.max(most, other.most);
    double[] mine = about(centre, farthest(centre, low, high));
    double[] theirs = other.about(centre, farthest(centre, low, high));
    return new SampleMean(all, centre, low, high, mine[0] + theirs[0], mine[1] + theirs[1]);
  }

  /** The sums of squares and of cubes about another centre, and in another unit. */
  private double[] about(double centre, double unit) {
    double scale = farthest(mean, least, most) / unit;
    double shift = (mean - centre) / unit;
    double own = squares * scale * scale;
    double moved = (double) count * shift * shift;
    return new double[] {own + moved, cubes * scale * scale * scale + shift * (3 * own + moved)};
  }

  /** Returns the share of the variance that the farthest sample holds. */
  public double largestShare() {
    return 1 / squares;
  }

  /** Returns half the width of the interval, for at least two samples. */
  public double halfWidth() {
    double n = (double) count;
    return farthest(mean, least, most) * halfWidth(n, squares / n / n, cubes / n / n / n);
  }

  /**
   * Returns half the width of the interval of a weighted mean Σ wᵢxᵢ.
   *
   * @param count 1/Σ wᵢ², the number of equal samples that are worth as much
   * @param squares the sum of the squares of wᵢ(xᵢ − mean); likewise {@code cubes}
   */
  public static double halfWidth(double count, double squares, double cubes) {
    return quantile(Math.round(count)) * Math.sqrt(squares * count / (count - 1))
        + (squares > 0 ? SKEW_HITS * Math.abs(cubes) / squares : 0);
  }

  /** Returns the standard errors in the half-width of Student's interval for so many samples. */
  public static double quantile(long count) {
    return new TDistribution(null, (double) Math.min(count - 1, MOST_DEGREES))
        .inverseCumulativeProbability(0.995);
  }
}

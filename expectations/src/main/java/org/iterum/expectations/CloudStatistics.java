package org.iterum.expectations;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.SampleMean;

/**
 * B(s) and Δ(s) of the distribution that a point cloud was drawn from, with 99% intervals that take
 * the points to be independent draws.
 *
 * <p>Δ pairs each point with other points only, which is unbiased and allows s &lt; 0. If there are
 * too many pairs, each point gets random partners. The variance is then at most 4/n times that of
 * the points' own means (Hoeffding), the noise of the pairing included.
 *
 * <p>The interval is that of {@link SampleMean}. Unequal weights count as (Σm)²/Σm² points.
 *
 * <p>A negative power has a tail P(X > x) ≈ x^(−1/γ). The largest of N terms then moves their mean
 * by about N^(γ − 1), and an interval holds only if that is below the n^(−1/2) of n points. So
 * there is none unless Hill's estimate of γ is safely small.
 */
public final class CloudStatistics {
  /** Bounds the work of one exponent, unless there are millions of points. */
  private static final int MOST_PAIRS = 8_000_000;

  private static final int FEWEST_PARTNERS = 4;

  /** The nominal seconds of one pair: a distance and its power. */
  private static final double PAIR_SECONDS = 6e-8;

  private static final int POINTS_PER_PIECE = 256;
  private static final int FEWEST_POINTS = 30;

  /** Weights that count as fewer points than this give no interval. */
  private static final int FEWEST_EFFECTIVE_POINTS = 15;

  /** A mean below this, for a cloud of size 1, is made of terms that underflow. */
  private static final double LEAST_MEAN = 1e-290;

  /** The share of the variance that one point may hold. */
  private static final double DOMINANT_SHARE = 0.5;

  /** The standard errors by which a tail must be lighter than one that rules out an interval. */
  private static final double TAIL_MARGIN = 2.3;

  /** A small sample's largest deviation may always hold the share of this many points. */
  private static final double ORDINARY_EXTREME = 20;

  /** The mean of the terms that involve one point, and the largest of them. */
  private record Terms(double mean, double largest) {}

  /** That of a power tail with γ = 1/8. A small sample that lacks near points shows too little. */
  private static final double LEAST_SKEWNESS = 3;

  private final PointCloud cloud;

  /** The masses over their total. */
  private final double[] shares;

  /** How many other points each is paired with. */
  private final int partners;

  private CloudStatistics(PointCloud cloud, int partners) {
    this.cloud = cloud;
    this.partners = partners;
    shares =
        IntStream.range(0, cloud.size())
            .mapToDouble(point -> cloud.mass(point) / cloud.totalMass())
            .toArray();
  }

  /** Returns the statistics of a cloud of at least 30 points. */
  public static CloudStatistics of(PointCloud cloud) {
    if (IntStream.range(0, cloud.size()).filter(point -> cloud.mass(point) > 0).count()
        < FEWEST_POINTS) {
      throw new InvalidInputException(
          "an interval needs at least " + FEWEST_POINTS + " points of positive weight");
    }
    return new CloudStatistics(
        cloud, Math.min(cloud.size() - 1, Math.max(FEWEST_PARTNERS, MOST_PAIRS / cloud.size())));
  }

  /** Returns these statistics with no more pairs for one Δ than some nominal seconds allow. */
  @Internal
  public CloudStatistics within(double seconds) {
    return new CloudStatistics(
        cloud, (int) Math.min(partners, seconds / (PAIR_SECONDS * cloud.size())));
  }

  /** Returns the nominal seconds that one Δ takes. */
  @Internal
  public double secondsOfDelta() {
    return PAIR_SECONDS * cloud.size() * partners;
  }

  /**
   * Returns B(s) about a point.
   *
   * @throws NoResultException if s is negative and a point lies there
   */
  public Quantity b(double s, List<Scalar> about) {
    Integrand.requirePoint("about", about, cloud.dimension());
    RelativePoints points = RelativePoints.about(cloud, about);
    double[] powers =
        IntStream.range(0, cloud.size())
            .mapToDouble(point -> Math.pow(points.squareNorm(point), s / 2))
            .toArray();
    return unlessHeavy(interval(powers, 1, s, points), s, powers, 1);
  }

  /**
   * Returns Δ(s).
   *
   * @throws NoResultException if s is negative and two points coincide
   */
  public Quantity delta(double s, Context context) {
    if (partners < FEWEST_PARTNERS) {
      throw new LimitExceededException("the budget allows too few pairs of points; raise budget");
    }
    RelativePoints points = RelativePoints.of(cloud);
    int size = cloud.size();
    int each = Math.max(POINTS_PER_PIECE, size / 256);
    double[] means = new double[size];
    double[] largest = new double[size];
    context.executeLocally(
        "pairs",
        (size + each - 1) / each,
        piece -> {
          SplittableRandom random = new SplittableRandom(RandomKeys.of(context.seed(), piece));
          for (int point = piece * each; point < Math.min(size, (piece + 1) * each); point++) {
            Terms terms = termsOf(point, points, s, random);
            means[point] = terms.mean();
            largest[point] = terms.largest();
          }
          return piece;
        },
        piece -> {});
    return unlessHeavy(interval(means, 2, s, points), s, largest, partners);
  }

  /** Withholds the interval if the points' largest terms show too heavy a tail. */
  private Quantity unlessHeavy(Quantity value, double s, double[] largest, int termsPerPoint) {
    if (s >= 0 || !value.hasFiniteError()) {
      return value;
    }
    double[] sorted =
        IntStream.range(0, largest.length)
            .filter(point -> shares[point] > 0)
            .mapToDouble(point -> largest[point])
            .sorted()
            .toArray();
    int size = sorted.length;
    int tail = (int) (2 * Math.sqrt(size));
    double index =
        Arrays.stream(sorted, size - tail, size)
            .map(term -> Math.log(term / sorted[size - tail - 1]))
            .average()
            .orElseThrow();
    double heaviest = 1 - Math.log(size) / (2 * Math.log((double) size * termsPerPoint));
    // Nearest points mostly come in pairs, which count once.
    double independent = termsPerPoint == 1 ? tail : tail / 2.0;
    return index * Math.exp(TAIL_MARGIN / Math.sqrt(independent)) < heaviest
        ? value
        : value.withoutErrorBar(
            "at s = "
                + s
                + " the nearest points may dominate the variance, so no interval can be trusted");
  }

  /** The powers of the distances from one point to the others. */
  private Terms termsOf(int point, RelativePoints points, double s, SplittableRandom random) {
    Budget.checkInterrupt();
    int size = shares.length;
    double sum = 0;
    double largest = 0;
    for (int k = 0; k < partners; k++) {
      int other = (point + 1 + (partners == size - 1 ? k : random.nextInt(size - 1))) % size;
      if (shares[other] > 0) {
        double term = Math.pow(points.squareDistance(point, other), s / 2);
        sum += shares[other] * term;
        largest = Math.max(largest, term);
      }
    }
    // Only one point can hold most of the mass, and for it the difference would cancel.
    double others =
        shares[point] <= 0.5
            ? 1 - shares[point]
            : IntStream.range(0, size).filter(i -> i != point).mapToDouble(i -> shares[i]).sum();
    return new Terms(sum * (size - 1) / partners / others, largest);
  }

  /** The mean of values that each depend on a point, of which {@code order} enter the integral. */
  private Quantity interval(double[] values, int order, double s, RelativePoints points) {
    int[] support = IntStream.range(0, values.length).filter(point -> shares[point] > 0).toArray();
    double mean = Arrays.stream(support).mapToDouble(i -> shares[i] * values[i]).sum();
    if (!Double.isFinite(mean) || (mean < LEAST_MEAN && !points.isOnePoint())) {
      throw new NoResultException(
          "the mean diverges at s = "
              + s
              + ": a distance is zero, or its power is beyond double precision");
    }
    // Relative to the mean, the cubes of the deviations stay within double precision.
    double[] deviations =
        Arrays.stream(support)
            .mapToDouble(i -> mean == 0 ? 0 : shares[i] * (values[i] - mean) / mean)
            .toArray();
    double count = 1 / Arrays.stream(shares).map(share -> share * share).sum();
    DoubleSummaryStatistics squares = Arrays.stream(deviations).map(d -> d * d).summaryStatistics();
    double cubes = Arrays.stream(deviations).map(d -> d * d * d).sum();
    double trusted = Math.max(count, FEWEST_EFFECTIVE_POINTS);
    double least =
        s < 0 && order == 1
            ? LEAST_SKEWNESS * Math.pow(squares.getSum(), 1.5) / Math.sqrt(trusted)
            : 0;
    double error =
        order * SampleMean.halfWidth(trusted, squares.getSum(), Math.max(Math.abs(cubes), least));
    // A square distance is off by d + 3 units, its power by |s|/2 times that, a sum by one a term.
    double rounding =
        Rounding.UNIT * (Math.abs(s) * (cloud.dimension() + 3) + (order - 1) * partners + 16);
    Quantity value =
        Ball.ONE
            .widen(Ball.of(error + rounding))
            .multiply(Ball.of(mean))
            .multiply(points.unitToThe(s))
            .toQuantity(Guarantee.CONFIDENCE)
            .withMethod(Method.SUM.toString());
    if (count < FEWEST_EFFECTIVE_POINTS) {
      return value.withoutErrorBar("a few points hold the weight, so no interval can be trusted");
    }

    double dominant = Math.max(DOMINANT_SHARE, ORDINARY_EXTREME / count);
    return squares.getMax() > dominant * squares.getSum() || error >= 1
        ? value.withoutErrorBar(
            "at s = " + s + " a few points dominate the variance, so no interval can be trusted")
        : value;
  }
}

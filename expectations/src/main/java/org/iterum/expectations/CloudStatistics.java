package org.iterum.expectations;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.RandomKeys;

/**
 * B(s) and Δ(s) of the distribution that a point cloud was drawn from, with 99% intervals that take
 * the points to be independent draws.
 *
 * <p>Δ pairs each point with other points only, which is unbiased and allows s &lt; 0. If there are
 * too many pairs, each point gets random partners. The variance is then at most 4/n times that of
 * the points' own means (Hoeffding), the noise of the pairing included.
 *
 * <p>Powers of distances are skewed, so the interval is widened by the first term of the Edgeworth
 * expansion of Student's statistic. Unequal weights count as (Σm)²/Σm² points.
 */
public final class CloudStatistics {
  /** Bounds the work of one exponent, unless there are millions of points. */
  private static final int MOST_PAIRS = 8_000_000;

  private static final int POINTS_PER_PIECE = 256;
  private static final int FEWEST_POINTS = 30;

  /** Weights that count as fewer points than this give no interval. */
  private static final int FEWEST_EFFECTIVE_POINTS = 15;

  /** A mean below this, for a cloud of size 1, is made of terms that underflow. */
  private static final double LEAST_MEAN = 1e-290;

  /** The share of the variance that one point may hold at a negative s, and at another. */
  private static final double DOMINANT_NEAR = 0.05;

  private static final double DOMINANT_FAR = 0.5;

  /** A small sample's largest deviation may always hold the share of this many points. */
  private static final double ORDINARY_EXTREME = 20;

  private final PointCloud cloud;

  /** The masses over their total. */
  private final double[] shares;

  private CloudStatistics(PointCloud cloud) {
    this.cloud = cloud;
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
    return new CloudStatistics(cloud);
  }

  /**
   * Returns B(s) about a point.
   *
   * @throws NoResultException if s is negative and a point lies there
   */
  public Quantity b(double s, List<Scalar> about) {
    Integrand.requirePoint("about", about, cloud.dimension());
    RelativePoints points = RelativePoints.about(cloud, about);
    return interval(
        IntStream.range(0, cloud.size())
            .mapToDouble(point -> Math.pow(points.squareNorm(point), s / 2))
            .toArray(),
        1,
        s,
        points);
  }

  /**
   * Returns Δ(s).
   *
   * @throws NoResultException if s is negative and two points coincide
   */
  public Quantity delta(double s, Context context) {
    RelativePoints points = RelativePoints.of(cloud);
    int size = cloud.size();
    int each = Math.max(POINTS_PER_PIECE, size / 256);
    DoubleStream.Builder means = DoubleStream.builder();
    context.executeLocally(
        "pairs",
        (size + each - 1) / each,
        piece -> {
          SplittableRandom random = new SplittableRandom(RandomKeys.of(context.seed(), piece));
          return IntStream.range(piece * each, Math.min(size, (piece + 1) * each))
              .mapToDouble(point -> meanFrom(point, points, s, random))
              .toArray();
        },
        values -> Arrays.stream(values).forEach(means));
    return interval(means.build().toArray(), 2, s, points);
  }

  private int partners() {
    return Math.min(cloud.size() - 1, Math.max(4, MOST_PAIRS / cloud.size()));
  }

  /** The mean power of the distance from one point to the others. */
  private double meanFrom(int point, RelativePoints points, double s, SplittableRandom random) {
    Budget.checkInterrupt();
    int size = shares.length;
    int partners = partners();
    double sum = 0;
    for (int k = 0; k < partners; k++) {
      int other = (point + 1 + (partners == size - 1 ? k : random.nextInt(size - 1))) % size;
      if (shares[other] > 0) {
        sum += shares[other] * Math.pow(points.squareDistance(point, other), s / 2);
      }
    }
    // Only one point can hold most of the mass, and for it the difference would cancel.
    double others =
        shares[point] <= 0.5
            ? 1 - shares[point]
            : IntStream.range(0, size).filter(i -> i != point).mapToDouble(i -> shares[i]).sum();
    return sum * (size - 1) / partners / others;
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
    double quantile = ChaosGame.quantile(Math.round(trusted));
    double spread = quantile * Math.sqrt(squares.getSum() * trusted / (trusted - 1));
    double skew =
        cubes == 0 ? 0 : (2 * quantile * quantile + 1) / 6 * Math.abs(cubes) / squares.getSum();
    // A square distance is off by d + 3 units, its power by |s|/2 times that, a sum by one a term.
    double rounding =
        Rounding.UNIT * (Math.abs(s) * (cloud.dimension() + 3) + (order - 1) * partners() + 16);
    Quantity value =
        Ball.ONE
            .widen(Ball.of(order * (spread + skew) + rounding))
            .multiply(Ball.of(mean))
            .multiply(points.unitToThe(s))
            .toQuantity(Guarantee.CONFIDENCE)
            .withMethod(Method.SUM.toString());
    if (count < FEWEST_EFFECTIVE_POINTS) {
      return value.withoutErrorBar("a few points hold the weight, so no interval can be trusted");
    }
    // Near-coincident points make negative powers heavy-tailed, and far ones high powers.
    double dominant = Math.max(s < 0 ? DOMINANT_NEAR : DOMINANT_FAR, ORDINARY_EXTREME / count);
    return squares.getMax() > dominant * squares.getSum() || order * (spread + skew) >= 1
        ? value.withoutErrorBar(
            "at s = " + s + " a few points dominate the variance, so no interval can be trusted")
        : value;
  }
}

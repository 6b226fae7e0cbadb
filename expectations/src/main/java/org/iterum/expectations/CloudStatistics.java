package org.iterum.expectations;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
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
 */
public final class CloudStatistics {
  private static final int MOST_PAIRS = 8_000_000;
  private static final int POINTS_PER_PIECE = 256;
  private static final int FEWEST_POINTS = 30;

  private final PointCloud cloud;

  private CloudStatistics(PointCloud cloud) {
    this.cloud = cloud;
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
    double[] centre = about.stream().mapToDouble(Scalar::doubleValue).toArray();
    return interval(
        IntStream.range(0, cloud.size())
            .mapToDouble(point -> power(squareDistance(point, axis -> centre[axis]), s))
            .toArray(),
        1,
        s);
  }

  /**
   * Returns Δ(s).
   *
   * @throws NoResultException if s is negative and two points coincide
   */
  public Quantity delta(double s, Context context) {
    int size = cloud.size();
    int partners = Math.min(size - 1, Math.max(4, MOST_PAIRS / size));
    int each = Math.max(POINTS_PER_PIECE, size / 256);
    DoubleStream.Builder means = DoubleStream.builder();
    context.executeLocally(
        "pairs",
        (size + each - 1) / each,
        piece -> {
          SplittableRandom random = new SplittableRandom(RandomKeys.of(context.seed(), piece));
          return IntStream.range(piece * each, Math.min(size, (piece + 1) * each))
              .mapToDouble(
                  point -> {
                    double sum = 0;
                    for (int k = 0; k < partners; k++) {
                      int other =
                          (point + 1 + (partners == size - 1 ? k : random.nextInt(size - 1)))
                              % size;
                      sum +=
                          cloud.mass(other) == 0
                              ? 0
                              : cloud.mass(other)
                                  * power(
                                      squareDistance(point, axis -> cloud.coordinate(other, axis)),
                                      s);
                    }
                    return sum * (size - 1) / partners / (cloud.totalMass() - cloud.mass(point));
                  })
              .toArray();
        },
        values -> Arrays.stream(values).forEach(means));
    return interval(means.build().toArray(), 2, s);
  }

  private double squareDistance(int point, IntToDoubleFunction other) {
    double sum = 0;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      double difference = cloud.coordinate(point, axis) - other.applyAsDouble(axis);
      sum += difference * difference;
    }
    return sum;
  }

  private static double power(double square, double s) {
    return Math.pow(square, s / 2);
  }

  private Quantity interval(double[] values, int points, double s) {
    int[] support =
        IntStream.range(0, values.length).filter(point -> cloud.mass(point) > 0).toArray();
    double mean =
        Arrays.stream(support).mapToDouble(i -> cloud.mass(i) * values[i]).sum()
            / cloud.totalMass();
    DoubleSummaryStatistics squares =
        Arrays.stream(support)
            .mapToDouble(i -> Math.pow(cloud.mass(i) * (values[i] - mean) / cloud.totalMass(), 2))
            .summaryStatistics();
    if (!Double.isFinite(squares.getSum())) {
      throw new NoResultException(
          "the mean diverges at s = "
              + s
              + ": a distance is zero, or its power is beyond double precision");
    }
    double error =
        points
                * ChaosGame.quantile(support.length)
                * Math.sqrt(squares.getSum() * support.length / (support.length - 1))
            + 0x1p-46 * Math.abs(mean);
    Quantity value =
        Quantity.of(mean, error, Guarantee.CONFIDENCE).withMethod(Method.SUM.toString());
    // Near-coincident points make negative powers heavy-tailed.
    return s < 0 && squares.getMax() > Math.max(0.05, 20.0 / support.length) * squares.getSum()
        ? value.withoutErrorBar(
            "at s = " + s + " a few points dominate the variance, so no interval can be trusted")
        : value;
  }
}

package org.iterum.expectations;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.points.PointCloud;

/**
 * A cloud's points relative to an origin, in a unit that is a power of two near the largest
 * coordinate. Their distances are as accurate wherever the cloud lies, and at any scale.
 */
final class RelativePoints {
  private final int dimension;

  /** Point by point. */
  private final double[] coordinates;

  private final double largest;

  /** The reciprocal of the unit. */
  private final double scale;

  private RelativePoints(PointCloud cloud, List<Scalar> origin, boolean onlyDifferences) {
    dimension = cloud.dimension();
    coordinates = new double[cloud.size() * dimension];
    double extent = 0;
    for (int axis = 0; axis < dimension; axis++) {
      IntToDoubleFunction relative = relative(cloud, axis, origin.get(axis));
      boolean keeps = onlyDifferences && !cloud.isWritten();
      for (int point = 0; point < cloud.size(); point++) {
        if (cloud.mass(point) > 0) {
          double coordinate = relative.applyAsDouble(point);
          extent = Math.max(extent, Math.abs(coordinate));
          // The difference of two doubles is best taken from them as they are.
          coordinates[point * dimension + axis] =
              keeps ? cloud.coordinate(point, axis) : coordinate;
        }
      }
    }
    if (!Double.isFinite(extent)) {
      throw new NoResultException("a distance is beyond double precision");
    }
    largest = extent;
    scale = Math.scalb(1.0, -unitExponent());
  }

  /** Returns the points, for their distances from an origin. */
  static RelativePoints about(PointCloud cloud, List<Scalar> origin) {
    return new RelativePoints(cloud, origin, false);
  }

  /** Returns the points, for their distances from each other. */
  static RelativePoints of(PointCloud cloud) {
    int first = IntStream.range(0, cloud.size()).filter(i -> cloud.mass(i) > 0).min().orElseThrow();
    return new RelativePoints(cloud, cloud.atoms().get(first).point(), true);
  }

  private static IntToDoubleFunction relative(PointCloud cloud, int axis, Scalar origin) {
    if (cloud.isWritten()) {
      return point -> cloud.atoms().get(point).point().get(axis).subtract(origin).doubleValue();
    }
    double high = origin.doubleValue();
    double low = Double.isFinite(high) ? origin.subtract(Scalar.exactly(high)).doubleValue() : 0;
    return point -> (cloud.coordinate(point, axis) - high) - low;
  }

  private int unitExponent() {
    return isOnePoint() ? 0 : Math.getExponent(largest);
  }

  /** Returns whether all distances are zero. */
  boolean isOnePoint() {
    return largest == 0;
  }

  double squareNorm(int point) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double coordinate = coordinates[point * dimension + axis] * scale;
      sum += coordinate * coordinate;
    }
    return sum;
  }

  double squareDistance(int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double difference =
          (coordinates[first * dimension + axis] - coordinates[second * dimension + axis]) * scale;
      sum += difference * difference;
    }
    return sum;
  }

  /** Returns the factor that takes a power of these distances back to the cloud's units. */
  Ball unitToThe(double s) {
    return Ball.of(2).log().multiply(Ball.of(unitExponent())).multiply(Ball.of(s)).exp();
  }
}

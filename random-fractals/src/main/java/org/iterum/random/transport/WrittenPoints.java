package org.iterum.random.transport;

import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.points.PointCloud;

/** How far the rounding of exactly written points to doubles can move a distance. */
final class WrittenPoints {
  private static final long MOST_PAIRS = 25_000_000;

  private final PointCloud cloud;

  /** What each coordinate lost, point by point. */
  private final double[][] lost;

  private final double farthest;

  private WrittenPoints(PointCloud cloud) {
    this.cloud = cloud;
    lost = new double[cloud.atoms().size()][cloud.dimension()];
    for (int i = 0; i < lost.length; i++) {
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        Scalar rounded = Scalar.of(Exact.of(new BigDecimal(cloud.coordinate(i, axis))));
        lost[i][axis] = cloud.atoms().get(i).point().get(axis).subtract(rounded).doubleValue();
      }
    }
    farthest = Arrays.stream(lost).mapToDouble(MathArrays::safeNorm).max().orElse(0) * (1 + 1e-9);
  }

  /** Widens a distance between the doubles, so that it holds between the points as written. */
  static Range widen(Range range, PointCloud from, PointCloud to, double p, double mass) {
    if (from.atoms().isEmpty() && to.atoms().isEmpty()) {
      return range;
    }
    WrittenPoints first = new WrittenPoints(from);
    WrittenPoints second = new WrittenPoints(to);
    double shift = first.farthest + second.farthest;
    Range moved =
        range.widened(Math.pow(mass, Math.min(1, 1 / p)) * Math.pow(shift, Math.min(1, p)));
    if (shift == 0 || (long) from.size() * to.size() > MOST_PAIRS) {
      return moved;
    }
    double share = 0;
    for (int i = 0; i < from.size(); i++) {
      for (int j = 0; j < to.size(); j++) {
        share = Math.max(share, first.relativeChange(i, second, j));
      }
    }
    return share < 1 ? moved.intersect(range.scaled(share)) : moved;
  }

  private double lost(int point, int axis) {
    return lost.length == 0 ? 0 : lost[point][axis];
  }

  /** Coordinates that are written alike move together. */
  private double relativeChange(int i, WrittenPoints other, int j) {
    double change = 0;
    double gap = 0;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      double apart = Math.abs(cloud.coordinate(i, axis) - other.cloud.coordinate(j, axis));
      boolean isAlike =
          apart == 0
              && lost.length > 0
              && other.lost.length > 0
              && cloud
                  .atoms()
                  .get(i)
                  .point()
                  .get(axis)
                  .equals(other.cloud.atoms().get(j).point().get(axis));
      change += isAlike ? 0 : Math.abs(lost(i, axis)) + Math.abs(other.lost(j, axis));
      gap = Math.max(gap, apart);
    }
    return change == 0 ? 0 : change / gap * (1 + 1e-9);
  }
}

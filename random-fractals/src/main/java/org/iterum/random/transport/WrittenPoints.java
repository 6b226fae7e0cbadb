package org.iterum.random.transport;

import java.util.Arrays;
import java.util.List;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;

/**
 * How far the rounding of points to doubles can move a distance. A point that was written is known
 * exactly. A double from a file stands for a decimal within half an ulp, or is a whole number.
 */
final class WrittenPoints {
  private static final long MOST_PAIRS = 25_000_000;

  /** The nominal microseconds of one axis of a pair. */
  private static final double STEP = 0.004;

  /** A sum over the axes, and the few roundings of a term, a gap, a comparison and a quotient. */
  private static final double UPWARD = Rounding.slack(AffineMap.MAX_DIMENSION + 8);

  /** Doubles below this are whole numbers only if their decimals are. */
  private static final double WHOLE = 0x1p53;

  /**
   * Coordinates that differ by less than this share of their size are measured from one of them.
   */
  private static final double FAR = 0x1p-10;

  private enum Source {
    WRITTEN,
    DECIMALS,
    DOUBLES
  }

  private final PointCloud cloud;
  private final Source source;

  /** A bound on what each written coordinate lost, point by point. */
  private final double[][] lost;

  private WrittenPoints(PointCloud cloud, Source source) {
    this.cloud = cloud;
    this.source = source;
    lost = new double[cloud.isWritten() ? cloud.size() : 0][cloud.dimension()];
    for (int i = 0; i < lost.length; i++) {
      Budget.checkInterrupt();
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        lost[i][axis] =
            written(i, axis)
                .subtract(Scalar.exactly(cloud.coordinate(i, axis)))
                .toInterval()
                .magnitude();
      }
    }
  }

  /** Returns the points of a user's measure. */
  static WrittenPoints of(PointCloud cloud) {
    return new WrittenPoints(cloud, cloud.isWritten() ? Source.WRITTEN : Source.DECIMALS);
  }

  /** Returns points that are exactly their doubles. */
  static WrittenPoints exact(PointCloud cloud) {
    return new WrittenPoints(cloud, Source.DOUBLES);
  }

  /** Returns a point from which to measure written points that are far from zero, or else zero. */
  static double[] origin(PointCloud from, PointCloud to) {
    double[] origin = new double[from.dimension()];
    for (int axis = 0; axis < origin.length; axis++) {
      Interval range = range(from, axis).hull(range(to, axis));
      origin[axis] = range.width() < FAR * range.magnitude() ? range.lower() : 0;
    }
    return origin;
  }

  static Interval range(PointCloud cloud, int axis) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < cloud.size(); i++) {
      low = Math.min(low, cloud.coordinate(i, axis));
      high = Math.max(high, cloud.coordinate(i, axis));
    }
    return new Interval(low, high);
  }

  /** Returns written points less an origin, exactly. */
  static PointCloud moved(PointCloud cloud, double[] origin) {
    if (Arrays.stream(origin).allMatch(x -> x == 0)) {
      return cloud;
    }
    List<Scalar> exact = Arrays.stream(origin).mapToObj(Scalar::exactly).toList();
    return PointCloud.of(
        cloud.atoms().stream()
            .map(atom -> new PointCloud.Atom(Vectors.minus(atom.point(), exact), atom.mass()))
            .toList());
  }

  PointCloud cloud() {
    return cloud;
  }

  private Scalar written(int point, int axis) {
    return cloud.atoms().get(point).point().get(axis);
  }

  private double lost(int point, int axis) {
    double x = cloud.coordinate(point, axis);
    return switch (source) {
      case WRITTEN -> lost[point][axis];
      case DECIMALS ->
          x == Math.rint(x) && Math.abs(x) < WHOLE
              ? 0
              : Math.max(Double.MIN_VALUE, Math.ulp(x) / 2);
      case DOUBLES -> 0;
    };
  }

  /** Returns a bound on how far any point has moved. */
  double farthest() {
    double farthest = 0;
    for (int i = 0; i < cloud.size(); i++) {
      double sum = 0;
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        sum += lost(i, axis);
      }
      farthest = Math.max(farthest, sum);
    }
    return farthest * UPWARD;
  }

  /**
   * Widens a distance between unit masses at the doubles, so that it holds between the points that
   * they stand for. The triangle inequality gives a bound at once. If that adds more than {@code
   * tolerable}, the greatest relative change of a length is found too.
   */
  Interval widen(Interval distance, WrittenPoints to, LpPowers p, double tolerable, Budget budget) {
    double error = p.distance(Interval.of(farthest()).add(Interval.of(to.farthest()))).upper();
    Interval moved = LpPowers.widened(distance, error);
    if (error <= tolerable) {
      return moved;
    }
    long pairs = (long) cloud.size() * to.cloud.size();
    double work = STEP * (double) pairs * cloud.dimension();
    boolean isByPairs = pairs <= MOST_PAIRS && work < budget.left();
    budget.record(isByPairs ? work : 0);
    double share = isByPairs ? changeByPairs(to) : changeByAxes(to);
    return moved.intersect(p.stretched(distance, share * UPWARD));
  }

  private double changeByPairs(WrittenPoints other) {
    double[][] mine = allLost();
    double[][] others = other.allLost();
    double share = 0;
    for (int i = 0; i < cloud.size(); i++) {
      Budget.checkInterrupt();
      for (int j = 0; j < other.cloud.size(); j++) {
        double change = 0;
        double gap = 0;
        for (int axis = 0; axis < cloud.dimension(); axis++) {
          double apart = Math.abs(cloud.coordinate(i, axis) - other.cloud.coordinate(j, axis));
          change += apart == 0 && isAlike(i, other, j, axis) ? 0 : mine[i][axis] + others[j][axis];
          gap = apart > gap ? apart : gap;
        }
        share = change > share * gap ? change / gap : share;
      }
    }
    return share;
  }

  private double[][] allLost() {
    double[][] all = new double[cloud.size()][cloud.dimension()];
    for (int i = 0; i < all.length; i++) {
      for (int axis = 0; axis < cloud.dimension(); axis++) {
        all[i][axis] = lost(i, axis);
      }
    }
    return all;
  }

  /** Equal doubles move together if they were read or written alike. */
  private boolean isAlike(int i, WrittenPoints other, int j, int axis) {
    return source == other.source
        && (source != Source.WRITTEN || written(i, axis).equals(other.written(j, axis)));
  }

  /** No difference of decimals changes by a greater share than some two neighbours' on its axis. */
  private double changeByAxes(WrittenPoints other) {
    if (source != Source.DECIMALS || other.source != Source.DECIMALS) {
      return Double.POSITIVE_INFINITY;
    }
    double share = 0;
    double[] places = new double[cloud.size() + other.cloud.size()];
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      for (int i = 0; i < places.length; i++) {
        places[i] =
            i < cloud.size()
                ? cloud.coordinate(i, axis)
                : other.cloud.coordinate(i - cloud.size(), axis);
      }
      Arrays.sort(places);
      for (int i = 1; i < places.length; i++) {
        if (places[i] > places[i - 1]) {
          double change = Math.max(Math.ulp(places[i]), Math.ulp(places[i - 1]));
          share = Math.max(share, change / (places[i] - places[i - 1]));
        }
      }
    }
    return share;
  }
}

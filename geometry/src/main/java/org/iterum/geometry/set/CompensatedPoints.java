package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;

/**
 * Points whose coordinates are sums of two doubles, so that their images under many maps are still
 * right to the last place of one.
 *
 * <p>In a row of n terms, the leading products and sums are split exactly into a double and a rest.
 * The rests are below (n + 2) roundings of the terms' total size, and adding them takes 5n more
 * operations. So a row is off by at most 8(n + 2)² squared roundings of that size.
 */
final class CompensatedPoints {
  /** Enough for two doubles. */
  private static final int BITS = 128;

  private final double[][] leads;
  private final double[][] rests;

  /** A bound of the error in each coordinate. */
  private final double[] errors;

  private CompensatedPoints(double[][] leads, double[][] rests, double[] errors) {
    this.leads = leads;
    this.rests = rests;
    this.errors = errors;
  }

  /** A constant as two doubles, and a bound of what they leave. */
  private record Split(double lead, double rest, double error) {
    static Split of(Scalar x) {
      Ball ball = x.toBall(x.isExact() ? BITS : Scalar.DECIDING_PRECISION / 4).re();
      double lead = ball.doubleValue();
      Ball left = ball.subtract(Ball.of(lead));
      double rest = left.doubleValue();
      return new Split(lead, rest, 2 * left.subtract(Ball.of(rest)).magnitude().doubleValue());
    }
  }

  /** Returns the masses as points on the line, so that their products are right as well. */
  static CompensatedPoints ofMasses(PointCloud cloud) {
    return of(
        cloud.isWritten()
            ? PointCloud.of(
                cloud.atoms().stream()
                    .map(atom -> new PointCloud.Atom(List.of(atom.mass()), Scalar.ONE))
                    .toList())
            : PointCloud.ofColumns(
                new double[][] {
                  IntStream.range(0, cloud.size()).mapToDouble(cloud::mass).toArray()
                }));
  }

  static CompensatedPoints of(PointCloud cloud) {
    double[][] leads = new double[cloud.dimension()][cloud.size()];
    double[][] rests = new double[cloud.dimension()][cloud.size()];
    double[] errors = new double[cloud.dimension()];
    for (int axis = 0; axis < leads.length; axis++) {
      for (int point = 0; point < cloud.size(); point++) {
        Split x =
            cloud.isWritten()
                ? Split.of(cloud.atoms().get(point).point().get(axis))
                : new Split(cloud.coordinate(point, axis), 0, 0);
        leads[axis][point] = x.lead();
        rests[axis][point] = x.rest();
        errors[axis] = Math.max(errors[axis], x.error());
      }
    }
    return new CompensatedPoints(leads, rests, errors);
  }

  /** Returns the images under one map after the other; the last ones need not keep their rests. */
  CompensatedPoints images(List<AffineMap> maps, boolean isLast) {
    int size = leads.length;
    int count = leads[0].length;
    CompensatedPoints images =
        new CompensatedPoints(
            new double[size][count * maps.size()],
            new double[size][isLast ? 0 : count * maps.size()],
            new double[size]);
    double[] sizes = Arrays.stream(leads).mapToDouble(CompensatedPoints::largest).toArray();
    double rounding = 8 * Math.pow((size + 3) * Rounding.UNIT, 2);
    for (int k = 0; k < maps.size(); k++) {
      Budget.checkInterrupt();
      for (int row = 0; row < size; row++) {
        Split[] entries =
            maps.get(k).matrix().get(row).stream().map(Split::of).toArray(Split[]::new);
        Split offset = Split.of(maps.get(k).offset().get(row));
        double error = offset.error() + rounding * Math.abs(offset.lead());
        for (int axis = 0; axis < size; axis++) {
          error +=
              Math.abs(entries[axis].lead()) * (errors[axis] + rounding * sizes[axis])
                  + entries[axis].error() * sizes[axis];
        }
        images.errors[row] = Math.max(images.errors[row], error);
        applyRow(entries, offset, images.leads[row], images.rests[row], k * count);
      }
    }
    return images;
  }

  private void applyRow(Split[] entries, Split offset, double[] toLeads, double[] toRests, int at) {
    for (int point = 0; point < leads[0].length; point++) {
      double lead = offset.lead();
      double rest = offset.rest();
      for (int axis = 0; axis < entries.length; axis++) {
        Split entry = entries[axis];
        double x = leads[axis][point];
        double product = entry.lead() * x;
        rest +=
            Rounding.errorOfSum(lead, product)
                + Math.fma(entry.lead(), x, -product)
                + (entry.lead() * rests[axis][point] + entry.rest() * x);
        lead += product;
      }
      toLeads[at + point] = lead + rest;
      if (toRests.length > 0) {
        toRests[at + point] = Rounding.errorOfSum(lead, rest);
      }
    }
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /**
   * Returns the coordinates by axes. Each point is right to three roundings of the largest.
   *
   * @throws LimitExceededException if the maps cancel too many digits for that
   */
  double[][] rounded() {
    double size = Arrays.stream(leads).mapToDouble(CompensatedPoints::largest).max().orElseThrow();
    if (IntStream.range(0, errors.length)
        .anyMatch(axis -> errors[axis] * errors.length > Rounding.UNIT * size)) {
      throw new LimitExceededException(
          "the maps cancel too many digits of the points; move the start nearer to the attractor");
    }
    return leads;
  }
}

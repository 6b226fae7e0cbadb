package org.iterum.expectations.codespace;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.cells.Box;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.expectations.codespace.ClosedRegion.Side;

/**
 * The share of a cloud's mass in a region, point by point. Doubles decide most points, and exact
 * arithmetic those near the boundary. The error covers any that stay undecided.
 */
final class PointCount {
  /** A decimal of up to this many digits can be read back from its double. */
  private static final int KEPT_DIGITS = 15;

  /** Exact masses are summed exactly while their distinct values have this many bits together. */
  private static final int MOST_EXACT_BITS = 20_000;

  /** The precision beyond the goal, which pays for the rounding of a billion sums. */
  private static final int GUARD_BITS = 64;

  private final PointCloud cloud;
  private final ClosedRegion region;
  private final Side[] sides;

  PointCount(PointCloud cloud, ClosedRegion region) {
    this.cloud = cloud;
    this.region = region;
    Function<Box, Side> test = region.test();
    sides = new Side[cloud.size()];
    double[] place = new double[cloud.dimension()];
    double[] rounding = new double[place.length];
    for (int point = 0; point < sides.length; point++) {
      for (int axis = 0; axis < place.length; axis++) {
        place[axis] = cloud.coordinate(point, axis);
        rounding[axis] = Math.ulp(place[axis]);
      }
      sides[point] = test.apply(Box.around(place, rounding));
      if (sides[point] == Side.UNDECIDED) {
        Budget.checkInterrupt();
        sides[point] =
            cloud.isWritten() ? region.side(cloud.atoms().get(point).point()) : side(place);
      }
    }
  }

  /** A short decimal on the boundary stands for itself. Elsewhere its rounding must not matter. */
  private Side side(double[] place) {
    List<Scalar> point = Arrays.stream(place).mapToObj(Scalar::of).toList();
    Side side = region.side(point);
    boolean isOnBoundary = region.margins(point).anyMatch(Scalar::isZero);
    for (int axis = 0; axis < place.length; axis++) {
      if (!isOnBoundary
          || BigDecimal.valueOf(place[axis]).stripTrailingZeros().precision() > KEPT_DIGITS) {
        // These steps along single axes span a body that holds a step of an ulp along all at once.
        for (int steps : new int[] {-place.length, place.length}) {
          List<Scalar> moved = new ArrayList<>(point);
          moved.set(axis, point.get(axis).add(Scalar.exactly(steps * Math.ulp(place[axis]))));
          side = region.side(moved) == side ? side : Side.UNDECIDED;
        }
      }
    }
    return side;
  }

  Quantity measure(Accuracy accuracy) {
    if (!Arrays.asList(sides).contains(Side.UNDECIDED) && hasExactMasses()) {
      Exact inside = exactMass(Side.INSIDE);
      return inside.divide(inside.add(exactMass(Side.OUTSIDE))).toQuantity(accuracy);
    }
    int bits = Math.max(0, accuracy.bits()) + GUARD_BITS;
    Ball inside = mass(Side.INSIDE, bits);
    Ball notOutside = inside.add(mass(Side.UNDECIDED, bits));
    return accuracy.judge(
        Ball.hull(inside, notOutside)
            .divide(notOutside.add(mass(Side.OUTSIDE, bits)))
            .toQuantity(Guarantee.BOUND),
        "the points or their masses were rounded, or it cannot be told if one is on the boundary");
  }

  private boolean hasExactMasses() {
    return cloud.isWritten()
        ? cloud.atoms().stream()
                .map(PointCloud.Atom::mass)
                .distinct()
                .mapToLong(mass -> mass.exact().map(Exact::bitLength).orElse(MOST_EXACT_BITS))
                .sum()
            < MOST_EXACT_BITS
        : IntStream.range(0, sides.length).allMatch(point -> cloud.mass(point) == cloud.mass(0));
  }

  private Stream<Scalar> writtenMasses(Side side) {
    return IntStream.range(0, sides.length)
        .filter(point -> sides[point] == side)
        .mapToObj(point -> cloud.atoms().get(point).mass());
  }

  /** Equal masses in doubles count as 1 each. */
  private Exact exactMass(Side side) {
    return cloud.isWritten()
        ? writtenMasses(side).map(mass -> mass.exact().orElseThrow()).reduce(Exact.ZERO, Exact::add)
        : Exact.of(Arrays.stream(sides).filter(side::equals).count());
  }

  private Ball mass(Side side, int bits) {
    return cloud.isWritten()
        ? writtenMasses(side).map(mass -> mass.toBall(bits).re()).reduce(Ball.ZERO, Ball::add)
        : Halving.reduce(
                0,
                sides.length,
                point -> sides[point] == side ? roundedMass(point) : Interval.ZERO,
                Interval::add)
            .toBall();
  }

  private Interval roundedMass(int point) {
    return Interval.around(cloud.mass(point), Math.ulp(cloud.mass(point)));
  }
}

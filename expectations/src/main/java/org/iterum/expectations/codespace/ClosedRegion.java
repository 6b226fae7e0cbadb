package org.iterum.expectations.codespace;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/** A closed box or ball, which tells where a box or a point lies despite rounding. */
sealed interface ClosedRegion {
  /** Where something provably lies. */
  enum Side {
    INSIDE,
    OUTSIDE,
    UNDECIDED
  }

  /** Returns this region in the coordinates of a tree. */
  ClosedRegion in(CellTree.Centred frame);

  /** Returns a fast test of boxes. */
  Function<Box, Side> test();

  /** Returns numbers of which none is negative just if the point lies in the region. */
  Stream<Scalar> margins(List<Scalar> point);

  /** Decides a point, unless it is on the boundary for a reason that cannot be proved. */
  default Side side(List<Scalar> point) {
    List<Scalar> unsure = margins(point).filter(margin -> margin.signum() <= 0).toList();
    if (unsure.stream().anyMatch(margin -> margin.signum() < 0)) {
      return Side.OUTSIDE;
    }
    return unsure.stream().allMatch(Scalar::isZero) ? Side.INSIDE : Side.UNDECIDED;
  }

  /** The box with two opposite corners. */
  record Between(List<Scalar> from, List<Scalar> to) implements ClosedRegion {
    @Override
    public ClosedRegion in(CellTree.Centred frame) {
      return new Between(frame.moved(from), frame.moved(to));
    }

    @Override
    public Function<Box, Side> test() {
      Interval[] lows = intervals(from);
      Interval[] highs = intervals(to);
      return box -> {
        boolean inside = true;
        for (int axis = 0; axis < lows.length; axis++) {
          if (box.high(axis) < lows[axis].lower() || box.low(axis) > highs[axis].upper()) {
            return Side.OUTSIDE;
          }
          inside &= box.low(axis) >= lows[axis].upper() && box.high(axis) <= highs[axis].lower();
        }
        return inside ? Side.INSIDE : Side.UNDECIDED;
      };
    }

    @Override
    public Stream<Scalar> margins(List<Scalar> point) {
      return Stream.concat(Vectors.minus(point, from).stream(), Vectors.minus(to, point).stream());
    }
  }

  /** A ball. */
  record Around(List<Scalar> centre, Scalar radius) implements ClosedRegion {
    @Override
    public ClosedRegion in(CellTree.Centred frame) {
      return new Around(frame.moved(centre), radius.divide(frame.unit()));
    }

    /**
     * For speed the test is in plain doubles. The nearest and farthest distance along an axis are
     * each one rounded difference, so a sum of d squares is off by under d + 3 roundings, and by
     * underflow.
     */
    @Override
    public Function<Box, Side> test() {
      Interval[] middle = intervals(centre);
      Interval reach = radius.toInterval();
      // In units near the radius, no square that matters overflows or underflows.
      double scale = Math.scalb(1.0, -Math.getExponent(reach.middle()));
      Interval limit =
          reach
              .multiply(scale)
              .square()
              .multiply(Interval.around(1, Rounding.slack(middle.length + 3) - 1))
              .widen(Double.MIN_NORMAL);
      return box -> {
        double nearest = 0;
        double farthest = 0;
        for (int axis = 0; axis < middle.length; axis++) {
          double least = box.low(axis) - middle[axis].upper();
          double most = box.high(axis) - middle[axis].lower();
          double near = (least > 0 ? least : most < 0 ? most : 0) * scale;
          double far = (most > -least ? most : least) * scale;
          nearest += near * near;
          farthest += far * far;
        }
        if (farthest <= limit.lower()) {
          return Side.INSIDE;
        }
        return nearest > limit.upper() ? Side.OUTSIDE : Side.UNDECIDED;
      };
    }

    @Override
    public Stream<Scalar> margins(List<Scalar> point) {
      return Stream.of(
          Vectors.minus(point, centre).stream()
              .map(gap -> gap.multiply(gap))
              .reduce(radius.multiply(radius), Scalar::subtract));
    }
  }

  private static Interval[] intervals(List<Scalar> point) {
    return point.stream().map(Scalar::toInterval).toArray(Interval[]::new);
  }
}

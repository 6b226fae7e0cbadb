package org.iterum.expectations.codespace;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.moments.CentredFrame;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/** A closed box or ball, which tells where a box lies despite rounding. */
interface ClosedRegion {
  /** Where a box provably lies. */
  enum Side {
    INSIDE,
    OUTSIDE,
    UNDECIDED
  }

  Side side(AttractorBox box);

  /** Returns the box with two opposite corners, in any frame. */
  static Function<CentredFrame, ClosedRegion> box(List<Scalar> from, List<Scalar> to) {
    return frame -> {
      Interval[] lows = intervals(frame.moved(from));
      Interval[] highs = intervals(frame.moved(to));
      return box -> {
        boolean inside = true;
        for (int axis = 0; axis < lows.length; axis++) {
          Interval range = Interval.around(box.centre(axis), box.halfWidth(axis));
          if (range.upper() < lows[axis].lower() || range.lower() > highs[axis].upper()) {
            return Side.OUTSIDE;
          }
          inside &= range.lower() >= lows[axis].upper() && range.upper() <= highs[axis].lower();
        }
        return inside ? Side.INSIDE : Side.UNDECIDED;
      };
    };
  }

  /**
   * Returns a ball, in any frame. For speed its test is in plain doubles. The nearest and farthest
   * distances along an axis are off by at most 3 units of 2⁻⁵³, once the terms of the one
   * difference are moved apart by 4; so a sum of d squares is off by under d + 8, and by underflow.
   */
  static Function<CentredFrame, ClosedRegion> ball(List<Scalar> centre, Scalar radius) {
    return frame -> {
      Interval[] middle = intervals(frame.moved(centre));
      Interval reach = radius.divide(frame.unit()).toInterval();
      // In units near the radius, no square that matters overflows or underflows.
      double scale = Math.scalb(1.0, -Math.getExponent(reach.middle()));
      Interval limit =
          reach
              .multiply(scale)
              .square()
              .multiply(Interval.around(1, (middle.length + 10) * Rounding.UNIT))
              .widen(Double.MIN_NORMAL);
      double[] point = Arrays.stream(middle).mapToDouble(Interval::middle).toArray();
      double[] doubt = Arrays.stream(middle).mapToDouble(Interval::radius).toArray();
      return box -> {
        double nearest = 0;
        double farthest = 0;
        for (int axis = 0; axis < point.length; axis++) {
          double distance = Math.abs(box.centre(axis) - point[axis]);
          double width = box.halfWidth(axis) + doubt[axis];
          double near =
              Math.max(0, distance * (1 - 4 * Rounding.UNIT) - width * (1 + 4 * Rounding.UNIT))
                  * scale;
          double far = (distance + width) * scale;
          nearest += near * near;
          farthest += far * far;
        }
        if (farthest <= limit.lower()) {
          return Side.INSIDE;
        }
        return nearest > limit.upper() ? Side.OUTSIDE : Side.UNDECIDED;
      };
    };
  }

  private static Interval[] intervals(List<Scalar> point) {
    return point.stream().map(Scalar::toInterval).toArray(Interval[]::new);
  }
}

package org.iterum.expectations.codespace;

import java.util.List;
import java.util.function.Function;
import org.iterum.core.affine.Box;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.CentredFrame;
import org.iterum.core.number.Interval;

/** A closed box or ball, which tells where a box lies by arithmetic that rounds outward. */
interface ClosedRegion {
  /** Where a box provably lies. */
  enum Side {
    INSIDE,
    OUTSIDE,
    UNDECIDED
  }

  Side side(Box box);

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

  /** Returns a ball, in any frame. */
  static Function<CentredFrame, ClosedRegion> ball(List<Scalar> centre, Scalar radius) {
    return frame -> {
      Interval[] middle = intervals(frame.moved(centre));
      Interval reach = radius.divide(frame.unit()).toInterval();
      // In units near the radius, no square that matters overflows or underflows.
      double scale = Math.scalb(1.0, -Math.getExponent(reach.middle()));
      Interval limit = reach.multiply(scale).square();
      return box -> {
        Interval square = Interval.ZERO;
        for (int axis = 0; axis < middle.length; axis++) {
          Interval range = Interval.around(box.centre(axis), box.halfWidth(axis));
          square = square.add(range.subtract(middle[axis]).multiply(scale).square());
        }
        if (square.upper() <= limit.lower()) {
          return Side.INSIDE;
        }
        return square.lower() > limit.upper() ? Side.OUTSIDE : Side.UNDECIDED;
      };
    };
  }

  private static Interval[] intervals(List<Scalar> point) {
    return point.stream().map(Scalar::toInterval).toArray(Interval[]::new);
  }
}

package org.iterum.core.cells;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.core.number.Interval;

/**
 * A closed box with sides along the axes. Immutable.
 *
 * <p>Distances are rounded to nearest, for speed. Each is right to a rounding for every axis and
 * two more, as long as the squares of its terms stay in the range of doubles.
 */
public final class Box {
  /** The lower and the upper end of each side in turn. */
  private final double[] ends;

  private Box(double[] ends) {
    this.ends = ends;
  }

  /** Returns the box with these sides. */
  public static Box of(Interval... sides) {
    double[] ends = new double[2 * sides.length];
    for (int axis = 0; axis < sides.length; axis++) {
      ends[2 * axis] = sides[axis].lower();
      ends[2 * axis + 1] = sides[axis].upper();
    }
    return new Box(ends);
  }

  /** Returns the box that reaches some way from a centre along each axis, rounded outward. */
  public static Box around(double[] centre, double[] halfWidths) {
    double[] ends = new double[2 * centre.length];
    for (int axis = 0; axis < centre.length; axis++) {
      // A step outward is as safe as a directed sum, and has no branch that is hard to predict.
      double low = centre[axis] - halfWidths[axis];
      double high = centre[axis] + halfWidths[axis];
      ends[2 * axis] = halfWidths[axis] == 0 ? low : Math.nextDown(low);
      ends[2 * axis + 1] = halfWidths[axis] == 0 ? high : Math.nextUp(high);
    }
    return new Box(ends);
  }

  /** Returns all of a space. */
  public static Box everywhere(int dimension) {
    Interval[] sides = new Interval[dimension];
    Arrays.fill(sides, Interval.ALL);
    return of(sides);
  }

  /** Returns the number of axes. */
  public int dimension() {
    return ends.length / 2;
  }

  /** Returns the least coordinate along an axis. */
  public double low(int axis) {
    return ends[2 * axis];
  }

  /** Returns the greatest coordinate along an axis. */
  public double high(int axis) {
    return ends[2 * axis + 1];
  }

  /** Returns the extent along an axis. */
  public Interval side(int axis) {
    return new Interval(low(axis), high(axis));
  }

  /** Returns the extents along all axes. */
  public Interval[] sides() {
    return IntStream.range(0, dimension()).mapToObj(this::side).toArray(Interval[]::new);
  }

  /** Returns the length of the longest side. */
  public double size() {
    double longest = 0;
    for (int axis = 0; axis < dimension(); axis++) {
      longest = Math.max(longest, high(axis) - low(axis));
    }
    return longest;
  }

  /** Returns a ball that is proved to hold the box. */
  public Spot spot() {
    double[] middle = new double[dimension()];
    Interval radius = Interval.ZERO;
    for (int axis = 0; axis < middle.length; axis++) {
      middle[axis] = side(axis).middle();
      radius = radius.hypot(Interval.of(side(axis).radius()));
    }
    return new Spot(middle, radius.upper());
  }

  /** Returns the distance from a point to the box. */
  public double gap(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double beyond = Math.max(low(axis) - point[axis], point[axis] - high(axis));
      sum += beyond > 0 ? beyond * beyond : 0;
    }
    return Math.sqrt(sum);
  }

  /** Returns the distance from a point to the farthest corner. */
  public double reach(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double far = Math.max(point[axis] - low(axis), high(axis) - point[axis]);
      sum += far * far;
    }
    return Math.sqrt(sum);
  }

  /** Returns whether two boxes have a common point. */
  public boolean meets(Box other) {
    for (int axis = 0; axis < dimension(); axis++) {
      if (low(axis) > other.high(axis) || other.low(axis) > high(axis)) {
        return false;
      }
    }
    return true;
  }

  /** Returns what this box has in common with one that it {@link #meets}. */
  public Box intersect(Box other) {
    double[] common = new double[ends.length];
    for (int axis = 0; axis < dimension(); axis++) {
      common[2 * axis] = Math.max(low(axis), other.low(axis));
      common[2 * axis + 1] = Math.min(high(axis), other.high(axis));
    }
    return new Box(common);
  }

  /** Returns the smallest box that holds this one and another. */
  public Box hull(Box other) {
    double[] both = new double[ends.length];
    for (int axis = 0; axis < dimension(); axis++) {
      both[2 * axis] = Math.min(low(axis), other.low(axis));
      both[2 * axis + 1] = Math.max(high(axis), other.high(axis));
    }
    return new Box(both);
  }

  @Override
  public String toString() {
    return Arrays.toString(sides());
  }
}

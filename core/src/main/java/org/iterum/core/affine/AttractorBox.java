package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.LimitExceededException;
import org.iterum.core.cells.Box;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/** A box with sides along the axes, in doubles, that is proved to hold a measure. Immutable. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AttractorBox(
    double[] centre, double[] halfWidths, InvariantBall.Drift drift, double[] driftByDepth) {
  /** The most cells that are cut to find one side: some milliseconds. */
  private static final int MAX_REFINEMENTS = 4000;

  /** A tolerance ends the search only after this many, which settle a side of most simple sets. */
  private static final int CHEAP_REFINEMENTS = 200;

  /**
   * A width rounds twice for each axis, in its own sum and in that of its rounding, and few more.
   */
  private static final double UPWARD = Rounding.slack(2 * AffineMap.MAX_DIMENSION + 8);

  /** The drift is tabulated to a depth at which most cells have shrunk to rounding. */
  private static final int USUAL_DEPTH = 256;

  /**
   * Returns a box that contains the measure of a stage, and is nearly the smallest.
   *
   * @throws LimitExceededException if no box can be found
   */
  static AttractorBox around(StagedAffine system, int stage) {
    return around(system, stage, 0);
  }

  /** Returns such a box sooner, by letting a side overshoot by about a share of the set's size. */
  static AttractorBox around(StagedAffine system, int stage, double tolerance) {
    InvariantBall ball = new InvariantBall(system);
    double[] centre = new double[system.dimension()];
    double[] halfWidths = new double[centre.length];
    for (int axis = 0; axis < centre.length; axis++) {
      double low = -support(system, stage, ball, axis, -1, tolerance);
      Interval side = new Interval(low, support(system, stage, ball, axis, 1, tolerance));
      centre[axis] = side.middle();
      halfWidths[axis] = side.radius();
    }
    double[] drifts = IntStream.range(0, USUAL_DEPTH).mapToDouble(ball.drift()::at).toArray();
    return new AttractorBox(centre, halfWidths, ball.drift(), drifts);
  }

  /** Bounds one signed coordinate from above, always cutting the cell that reaches farthest. */
  private static double support(
      StagedAffine system, int stage, InvariantBall ball, int axis, int sign, double tolerance) {
    record Reach(Cell cell, double bound, double slack, double rounding) {}
    double[] middle = ball.centre();
    InvariantBall.Drift drift = ball.drift();
    Function<Cell, Reach> reach =
        cell -> {
          double slack =
              ball.radius(stage + cell.depth())
                  * MathArrays.safeNorm(row(cell, axis, middle.length));
          return new Reach(
              cell,
              Rounding.sumUp(sign * cell.map().apply(middle)[axis], slack * UPWARD),
              slack,
              (drift.at(cell.depth()) + roundingOfImage(cell.map(), middle, axis)) * UPWARD);
        };
    Queue<Reach> queue = new PriorityQueue<>(Comparator.comparingDouble(Reach::bound).reversed());
    queue.add(reach.apply(Cell.whole(middle.length)));
    Set<List<Double>> seen = new HashSet<>();
    double rounding = queue.element().rounding();
    while (seen.size() < MAX_REFINEMENTS
        && queue.element().slack() > rounding
        && (seen.size() < CHEAP_REFINEMENTS
            || queue.element().slack() > tolerance * ball.radius(stage))) {
      Cell cell = queue.remove().cell();
      for (Cell letter : system.cellsBelow(stage + cell.depth())) {
        Cell part = cell.then(letter);
        // Cells that agree in this coordinate and depth have the same reach, as along a square's
        // side.
        if (seen.add(rowAndDepth(part, axis))) {
          Reach next = reach.apply(part);
          queue.add(next);
          rounding = Math.max(rounding, next.rounding());
        }
      }
    }
    return Math.min(
        Rounding.sumUp(queue.element().bound(), rounding),
        Rounding.sumUp(sign * middle[axis], ball.radius(stage)));
  }

  /** Returns the first entries of a row, in which the offset follows the matrix. */
  private static double[] row(Cell cell, int axis, int length) {
    int start = axis * (cell.map().dimension() + 1);
    return Arrays.copyOfRange(cell.map().entries(), start, start + length);
  }

  private static List<Double> rowAndDepth(Cell cell, int axis) {
    List<Double> key = new ArrayList<>();
    key.add((double) cell.depth());
    for (double entry : row(cell, axis, cell.map().dimension() + 1)) {
      key.add(entry);
    }
    return key;
  }

  /** A sum of n terms is off by at most n units of the sum of their sizes, and by underflow. */
  static double roundingOfImage(DoubleMap map, double[] point, int row) {
    double terms = Math.abs(map.offset(row));
    for (int column = 0; column < point.length; column++) {
      terms += Math.abs(map.entry(row, column) * point[column]);
    }
    return (point.length + 1) * Rounding.UNIT * terms + Double.MIN_NORMAL;
  }

  /** Returns the middle of the box along an axis. */
  double centre(int axis) {
    return centre[axis];
  }

  /** Returns the box by its ends. */
  Box toBox() {
    return Box.around(centre, halfWidths);
  }

  /** Whether a cell's box is mostly rounding, so that those of its parts would be no smaller. */
  boolean isRounding(Cell cell) {
    return size() <= 2 * drift(cell);
  }

  /** The same for a cell of this box's measure, whose own box mostly settles it at once. */
  boolean isRounding(Cell cell, Box box) {
    // Twice the half-width, and far less than as much again for rounding the ends outward.
    return box.size() <= 8 * drift(cell) && in(cell).isRounding(cell);
  }

  /** The size and, above a given one, the distance from a point. */
  double detour(double[] point, double least) {
    return size() + (size() > least ? MathArrays.distance(centre, point) : 0);
  }

  /** Returns half of the box's extent along an axis. */
  double halfWidth(int axis) {
    return halfWidths[axis];
  }

  /** Returns the largest half-width. */
  double size() {
    double largest = 0;
    for (double halfWidth : halfWidths) {
      largest = Math.max(largest, halfWidth);
    }
    return largest;
  }

  /**
   * Returns a bound, along each axis, on how far the map of a cell takes a point of the attractor
   * from its true image. The cell must be made by {@link Cell#then}, one letter at a time.
   */
  double drift(Cell cell) {
    return cell.depth() < USUAL_DEPTH ? driftByDepth[cell.depth()] : drift.at(cell.depth());
  }

  /**
   * Returns a box around a cell of the measure that this box holds. The cell must be made by {@link
   * Cell#then}, one letter at a time.
   */
  AttractorBox in(Cell cell) {
    double drifted = drift(cell);
    DoubleMap map = cell.map();
    double[] middle = new double[centre.length];
    double[] widths = new double[centre.length];
    for (int row = 0; row < widths.length; row++) {
      double image = 0;
      double width = drifted + roundingOfImage(map, centre, row);
      for (int column = 0; column < widths.length; column++) {
        image += map.entry(row, column) * centre[column];
        width += Math.abs(map.entry(row, column)) * halfWidths[column];
      }
      middle[row] = image + map.offset(row);
      widths[row] = width * UPWARD;
    }
    return new AttractorBox(middle, widths, drift, driftByDepth);
  }
}

package org.iterum.core.affine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;

/** A box with sides along the axes, in doubles. Immutable. */
@Internal
public final class Box {
  private static final int MAX_WORDS = 200_000;
  private static final int MAX_REFINEMENTS = 4000;

  private final double[] centre;
  private final double[] halfWidths;

  private Box(double[] centre, double[] halfWidths) {
    this.centre = centre;
    this.halfWidths = halfWidths;
  }

  /**
   * Returns a box that provably contains the measure of a stage, and is nearly the smallest.
   *
   * @throws LimitExceededException if no box can be found
   */
  public static Box around(StagedAffine system, int stage) {
    int dimension = system.dimension();
    double[] middle =
        Arrays.stream(system.sampler().start(0, 1).advance())
            .mapToDouble(axis -> Arrays.stream(axis).average().orElseThrow())
            .toArray();
    double radius = invariantRadius(system, middle);
    double[] centre = new double[dimension];
    double[] halfWidths = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      double high = support(system, stage, middle, radius, axis, 1);
      double low = -support(system, stage, middle, radius, axis, -1);
      centre[axis] = (low + high) / 2;
      halfWidths[axis] = (high - low) / 2 + 1e-13 * (radius + Math.abs(middle[axis]));
    }
    return new Box(centre, halfWidths);
  }

  /**
   * The radius of a ball about a point that every word, cut where it first contracts, maps into
   * itself.
   */
  private static double invariantRadius(StagedAffine system, double[] middle) {
    double radius = 0;
    int words = 0;
    for (AffineIfs stage : system.stages()) {
      Deque<Cell> open = new ArrayDeque<>(stage.cells());
      while (!open.isEmpty()) {
        Cell cell = open.pop();
        double norm = cell.map().norm();
        if (norm < 1 - 1e-9) {
          radius =
              Math.max(
                  radius,
                  MathArrays.safeNorm(MathArrays.ebeSubtract(cell.map().apply(middle), middle))
                      / (1 - norm));
        } else if (++words > MAX_WORDS || !stage.isBounded()) {
          throw new LimitExceededException("no box could be shown to contain the attractor");
        } else {
          stage.cells().forEach(inner -> open.push(cell.then(inner)));
        }
      }
    }
    return radius * (1 + 1e-6);
  }

  /** Bounds one signed coordinate from above, always cutting the cell that reaches farthest. */
  private static double support(
      StagedAffine system, int stage, double[] middle, double radius, int axis, int sign) {
    record Reach(Cell cell, double bound, double slack) {}
    Function<Cell, Reach> reach =
        cell -> {
          double slack =
              radius
                  * MathArrays.safeNorm(
                      IntStream.range(0, middle.length)
                          .mapToDouble(column -> cell.map().entry(axis, column))
                          .toArray());
          return new Reach(cell, sign * cell.map().apply(middle)[axis] + slack, slack);
        };
    Queue<Reach> queue = new PriorityQueue<>(Comparator.comparingDouble(Reach::bound).reversed());
    queue.add(reach.apply(Cell.whole(middle.length)));
    Set<List<Double>> seen = new HashSet<>();
    while (seen.size() < MAX_REFINEMENTS && queue.element().slack() > 1e-14 * radius) {
      Cell cell = queue.remove().cell();
      // Cells that agree in this coordinate and depth have the same reach, as along a square's
      // side.
      system.cellsBelow(stage + cell.depth()).stream()
          .map(cell::then)
          .filter(
              part ->
                  seen.add(
                      DoubleStream.concat(
                              DoubleStream.of(part.depth()),
                              IntStream.rangeClosed(0, middle.length)
                                  .mapToDouble(column -> part.map().entry(axis, column)))
                          .boxed()
                          .toList()))
          .map(reach)
          .forEach(queue::add);
    }
    return queue.element().bound();
  }

  /** Returns the middle of the box along an axis. */
  public double centre(int axis) {
    return centre[axis];
  }

  /** Returns half of the box's extent along an axis. */
  public double halfWidth(int axis) {
    return halfWidths[axis];
  }

  /** Returns the largest half-width. */
  public double size() {
    return Arrays.stream(halfWidths).max().orElseThrow();
  }

  /** Returns a box around the image of this one in a cell, with room for the cell's rounding. */
  public Box in(Cell cell) {
    double scale = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      scale += Math.abs(centre[axis]) + halfWidths[axis];
    }
    double[] widths = new double[centre.length];
    for (int row = 0; row < widths.length; row++) {
      widths[row] = 0x1p-50 * (cell.depth() + 2) * scale;
      for (int column = 0; column < widths.length; column++) {
        widths[row] += Math.abs(cell.map().entry(row, column)) * halfWidths[column];
      }
    }
    return new Box(cell.map().apply(centre), widths);
  }
}

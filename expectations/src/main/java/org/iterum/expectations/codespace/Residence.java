package org.iterum.expectations.codespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Box;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;

/**
 * The measure of a closed box or ball: the share of its time that the chaos game spends there
 * (Borwein–Rose, Definition 1.34).
 *
 * <p>Cells wholly inside give a lower bound, and those across the boundary the gap to an upper one.
 * They are cut down to a weight that falls from round to round, in constant memory.
 */
public final class Residence {
  private static final int TOP_CELLS = 256;
  private static final int MAX_DEPTH = 2000;

  /**
   * Mass inside, mass on the boundary, the part of that which is too fine to cut, and cells
   * visited.
   */
  private record Tally(double inside, double undecided, double unresolved, long cells) {
    static final Tally NOTHING = new Tally(0, 0, 0, 1);

    Tally plus(Tally other) {
      return new Tally(
          inside + other.inside,
          undecided + other.undecided,
          unresolved + other.unresolved,
          cells + other.cells);
    }
  }

  private final double[] centre;
  private final double[] halfWidths;
  private final boolean isBall;

  /** 1 inside and on the boundary, and 0 outside. */
  private final Expression indicator;

  private Residence(double[] centre, double[] halfWidths, boolean isBall, Expression indicator) {
    this.centre = centre;
    this.halfWidths = halfWidths;
    this.isBall = isBall;
    this.indicator = indicator;
  }

  /** Returns the box with two opposite corners. */
  public static Residence inBox(List<Scalar> from, List<Scalar> to) {
    requirePoint("from", from, Math.max(1, from.size()));
    requirePoint("to", to, from.size());
    List<Scalar> sides =
        IntStream.range(0, from.size())
            .mapToObj(axis -> to.get(axis).subtract(from.get(axis)))
            .toList();
    if (sides.stream().anyMatch(side -> side.signum() < 0)) {
      throw new InvalidInputException("no coordinate of from may be larger than that of to");
    }
    double[] halfWidths = sides.stream().mapToDouble(side -> side.doubleValue() / 2).toArray();
    return new Residence(
        IntStream.range(0, from.size())
            .mapToDouble(axis -> from.get(axis).doubleValue() + halfWidths[axis])
            .toArray(),
        halfWidths,
        false,
        Expression.parse(forAxes("ceil(step(x# - a#))*ceil(step(b# - x#))", "*", from.size()))
            .with(named("a", from))
            .with(named("b", to)));
  }

  /** Returns a ball. */
  public static Residence inBall(List<Scalar> centre, Scalar radius) {
    requirePoint("center", centre, Math.max(1, centre.size()));
    requirePoint("radius", List.of(radius), 1);
    if (radius.signum() < 0) {
      throw InvalidInputException.at(
          "radius", "radius is " + radius + ", but must not be negative");
    }
    return new Residence(
        centre.stream().mapToDouble(Scalar::doubleValue).toArray(),
        new double[] {radius.doubleValue()},
        true,
        Expression.parse("ceil(step(r^2 - " + forAxes("(x# - a#)^2", " - ", centre.size()) + "))")
            .with(named("a", centre))
            .with(Map.of("r", radius)));
  }

  private static void requirePoint(String key, List<Scalar> point, int dimension) {
    Integrand.requirePoint(key, point, dimension);
    if (point.stream().anyMatch(entry -> Math.abs(entry.doubleValue()) > 1e300)) {
      throw InvalidInputException.at(key, key + " must be at most 1e300 in size");
    }
  }

  private static String forAxes(String term, String operator, int dimension) {
    return IntStream.rangeClosed(1, dimension)
        .mapToObj(axis -> term.replace("#", Integer.toString(axis)))
        .collect(Collectors.joining(operator));
  }

  private static Map<String, Scalar> named(String letter, List<Scalar> point) {
    return IntStream.range(0, point.size())
        .boxed()
        .collect(Collectors.toMap(axis -> letter + (axis + 1), point::get));
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return centre.length;
  }

  /**
   * Returns the measure: a proved bound for a bounded affine system, and otherwise a mean of 0 and
   * 1.
   */
  public Quantity measure(Sampleable system, Accuracy accuracy, Budget budget, Context context) {
    if (!(system instanceof StagedAffine affine) || !system.hasMoments(Double.POSITIVE_INFINITY)) {
      return Expectations.over(system).mean(indicator).evaluate(accuracy, context);
    }
    Box box = Box.around(affine, 0);
    List<Cell> top = List.of(Cell.whole(dimension()));
    while (top.size() < TOP_CELLS && top.get(0).depth() < 8) {
      top = top.stream().flatMap(cell -> parts(affine, cell).stream()).toList();
    }
    List<Cell> starts = top;
    double cellCost = 0.05 * dimension() * (dimension() + 1);
    long before = 0;
    for (double least = 1.0 / top.size(); ; least /= 4) {
      double threshold = least;
      List<Tally> tallies = new ArrayList<>();
      context.executeLocally(
          "cells", starts.size(), i -> tally(affine, box, starts.get(i), threshold), tallies::add);
      Tally total = tallies.stream().reduce(Tally.NOTHING, Tally::plus);
      budget.record(cellCost * total.cells() + 200);
      // Each weight is a product of rounded factors, and each sum is nested as deep.
      double rounding =
          0x1p-50
              * (tallies.size() + 64 - Math.log(least) * 20)
              * (total.inside() + total.undecided());
      Quantity value =
          Quantity.of(
                  total.inside() + total.undecided() / 2,
                  total.undecided() / 2 + rounding,
                  Guarantee.BOUND)
              .withMethod("cells");
      boolean exhausted =
          cellCost * total.cells() * Math.min(8, Math.max(2, total.cells() / (before + 1.0)))
              > budget.left();
      if (accuracy.isMetBy(value)
          || exhausted
          || total.undecided() <= 1.01 * total.unresolved() + rounding) {
        return accuracy.judge(
            value,
            exhausted
                ? budget.exhausted()
                : "the boundary carries mass, or lies closer to it than doubles can tell");
      }
      before = total.cells();
    }
  }

  private static List<Cell> parts(StagedAffine system, Cell cell) {
    return system.cellsBelow(cell.depth()).stream().map(cell::then).toList();
  }

  private Tally tally(StagedAffine system, Box box, Cell cell, double threshold) {
    Box image = box.in(cell);
    int side = side(image);
    if (side != 0) {
      return side > 0 ? new Tally(cell.weight(), 0, 0, 1) : Tally.NOTHING;
    }
    boolean unresolved = cell.depth() >= MAX_DEPTH || cell.map().norm() < 0x1p-50;
    if (unresolved || cell.weight() <= threshold) {
      return new Tally(0, cell.weight(), unresolved ? cell.weight() : 0, 1);
    }
    Tally sum = Tally.NOTHING;
    for (Cell inner : system.cellsBelow(cell.depth())) {
      sum = sum.plus(tally(system, box, cell.then(inner), threshold));
    }
    return sum;
  }

  /** 1 if a box is certainly inside, −1 if certainly outside, and otherwise 0. */
  private int side(Box box) {
    double nearest = isBall ? 0 : Double.NEGATIVE_INFINITY;
    double farthest = nearest;
    // In units of the radius, no square that matters underflows.
    double unit = Math.max(halfWidths[0], Double.MIN_NORMAL);
    for (int axis = 0; axis < centre.length; axis++) {
      double distance = Math.abs(box.centre(axis) - centre[axis]);
      double reach =
          box.halfWidth(axis) + 0x1p-48 * (Math.abs(centre[axis]) + halfWidths[isBall ? 0 : axis]);
      if (isBall) {
        double near = Math.max(0, distance - reach) / unit;
        double far = (distance + reach) / unit;
        nearest += near * near;
        farthest += far * far;
      } else {
        nearest = Math.max(nearest, distance - reach - halfWidths[axis]);
        farthest = Math.max(farthest, distance + reach - halfWidths[axis]);
      }
    }
    double limit = isBall ? 1 : 0;
    if (farthest <= limit) {
      return 1;
    }
    return nearest > limit ? -1 : 0;
  }
}

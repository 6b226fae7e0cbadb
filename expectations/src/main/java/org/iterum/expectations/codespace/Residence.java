package org.iterum.expectations.codespace;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;

/**
 * The measure of a closed box or ball: the share of its time that the chaos game spends there
 * (Borwein–Rose, Definition 1.34).
 *
 * <p>Cells wholly inside give a lower bound, and those across the boundary the gap to an upper one.
 * They are placed relative to the attractor, so a far or tiny one loses nothing.
 */
public final class Residence {
  /** Cells get this share of the budget where a mean may have to follow. */
  private static final double SHARE_OF_CELLS = 0.5;

  /** A mean is less sure than cells are, so it must be this much narrower to be preferred. */
  private static final int WORTHWHILE_GAIN = 10;

  private final int dimension;
  private final ClosedRegion region;

  /** 1 inside and on the boundary, and 0 outside. */
  private final Expression indicator;

  private Residence(int dimension, ClosedRegion region, Expression indicator) {
    this.dimension = dimension;
    this.region = region;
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
    return new Residence(
        from.size(),
        new ClosedRegion.Between(List.copyOf(from), List.copyOf(to)),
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
        centre.size(),
        new ClosedRegion.Around(List.copyOf(centre), radius),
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
    return dimension;
  }

  /**
   * Returns the measure: a finite sum for points, and otherwise a count of cells. Where there are
   * none, or they are not affine and narrow too slowly, it is the mean of the region's indicator.
   */
  public Quantity measure(Sampleable system, Accuracy accuracy, Budget budget, Context context) {
    if (system instanceof PointCloud cloud) {
      return new PointCount(cloud, region).measure(accuracy).withMethod(Method.SUM.toString());
    }
    if (!(system instanceof Divisible divisible) || !system.hasMoments(Double.POSITIVE_INFINITY)) {
      return mean(system, accuracy, budget, context);
    }
    boolean isAffine = system instanceof StagedAffine;
    Budget share = isAffine ? budget : budget.share(SHARE_OF_CELLS);
    Quantity counted =
        new CellCount(divisible.cellTree(budget).centred(), region)
            .measure(accuracy, share, context);
    if (isAffine || accuracy.isMetBy(counted)) {
      return counted;
    }
    try {
      Quantity mean = mean(system, accuracy, budget, context);
      return accuracy.isMetBy(mean) || WORTHWHILE_GAIN * mean.doubleError() < counted.doubleError()
          ? mean
          : counted;
    } catch (LimitExceededException noMean) {
      return counted;
    }
  }

  private Quantity mean(Sampleable system, Accuracy accuracy, Budget budget, Context context) {
    return Expectations.over(system)
        .using(Strategy.of(Method.AUTO).withBudget(Math.max(1, budget.left()) / 1e6))
        .mean(indicator)
        .evaluate(accuracy, context);
  }
}

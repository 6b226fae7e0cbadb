package org.iterum.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Divisible;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Log2;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.ramp.AtomRamp;
import org.iterum.measures.ramp.CellRamp;
import org.iterum.measures.ramp.RampDistance;
import org.iterum.measures.ramp.RampMethod;
import org.iterum.measures.system.IntervalIfs;

/**
 * The ramp function F(x) = μ((−∞, x]) of a probability measure on the line, by the best method that
 * its system allows. Immutable.
 */
public final class Ramp {
  /** The systems that have one. */
  @Internal
  public static final Restriction<Sampleable> SYSTEMS =
      new Restriction<>(
          "points on the line, or a bounded system on the line that can be cut into cells",
          system ->
              system.dimension() == 1
                  && (system instanceof PointCloud || system instanceof Divisible)
                  && system.hasMoments(Double.POSITIVE_INFINITY));

  /** The most bins of a histogram. */
  @Internal public static final int MOST_BINS = 20_000;

  /** About two for each pixel of a plot. */
  private static final int PLOT_POINTS = 2000;

  /** An error above this would show in a plot. */
  private static final double VISIBLE = 0.05;

  /** Masses are listed to about ten places. */
  private static final Ball LAST_PLACE = Ball.error(-32);

  /** A distance adds the errors of about a thousand values of the ramps. */
  private static final int GUARD_BITS = 10;

  /** Stages are multiplied out up to this many maps; beyond, each step costs more than cells do. */
  private static final int MOST_COMPOSED = 256;

  private final RampMethod method;

  private Ramp(RampMethod method) {
    this.method = method;
  }

  /**
   * Returns the ramp of points on the line, or of a bounded {@link Divisible} system on it.
   *
   * @throws InvalidInputException for any other system, or if the measure may not be unique
   */
  public static Ramp of(Sampleable system) {
    if (!SYSTEMS.test().test(system)) {
      throw new InvalidInputException("this needs " + SYSTEMS.words());
    }
    Optional<LineMeasure> measure = onInterval(system);
    if (measure.isPresent()) {
      measure.get().system().requirePositive();
      return of(measure.get().rampMethod());
    }
    return of(
        system instanceof PointCloud points
            ? new AtomRamp(points)
            : new CellRamp((Divisible) system));
  }

  static Ramp of(RampMethod method) {
    return new Ramp(method);
  }

  private static Optional<LineMeasure> onInterval(Sampleable system) {
    if (system instanceof LineMeasure measure) {
      return Optional.of(measure);
    }
    if (!(system instanceof StagedAffine staged)) {
      return Optional.empty();
    }
    try {
      return staged.stages().size() == 1 || staged.fitsOneList(MOST_COMPOSED)
          ? Optional.of(LineMeasure.of(staged.oneList()))
          : Optional.empty();
    } catch (InvalidInputException notOnAnInterval) {
      // There is a constant map, a single fixed point, or a great many maps.
      return Optional.empty();
    }
  }

  /** Returns F(x). */
  public Quantity at(Scalar x, Accuracy accuracy, Budget budget) {
    return method.at(IntervalIfs.requireReal("at", x), accuracy, budget);
  }

  /** Returns the least point of the support at which F reaches a level from 0 to 1. */
  public Quantity quantile(Scalar level, Accuracy accuracy, Budget budget) {
    return method.quantile(requireLevel(level), accuracy, budget);
  }

  /** Returns a level, after checking it. */
  @Internal
  public static Scalar requireLevel(Scalar level) {
    if (IntervalIfs.requireReal("at", level).signum() < 0
        || level.subtract(Scalar.ONE).signum() > 0) {
      throw InvalidInputException.at("at", "at is " + level + ", but a level must be from 0 to 1");
    }
    return level;
  }

  /** Returns the plot {@code ramp}. */
  public Result plot(Budget budget) {
    double[] places = evenly(PLOT_POINTS, budget);
    List<Ball> ramp = method.at(places, budget);
    List<Plot.Point> points = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      Ball value = ramp.get(i);
      points.add(new Plot.Point(places[i], value.doubleValue(), value.radius().doubleValue()));
    }
    return report(ramp)
        .plot(
            "ramp",
            Plot.of("Ramp function", Plot.Axis.of("x"), Plot.Axis.of("mass up to x"))
                .with("ramp", Plot.Style.LINE, points))
        .build();
  }

  /**
   * Returns the table and the plot {@code histogram}: the masses of 1 to 20000 equal bins across
   * the support. A bin holds its right end, and the first its left end too.
   */
  public Result histogram(int bins, Budget budget) {
    InvalidInputException.requireRange("bins", bins, 1, MOST_BINS);
    double[] edges = evenly(bins, budget);
    List<Ball> ramp = new ArrayList<>(method.at(edges, budget));
    ramp.set(0, Ball.ZERO);
    ramp.set(bins, Ball.ONE);
    List<Plot.Point> outline = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      double from = edges[bin];
      double to = edges[bin + 1];
      Ball between = ramp.get(bin + 1).subtract(ramp.get(bin));
      Quantity mass = between.widen(LAST_PLACE).toQuantity(Guarantee.ESTIMATE);
      outline.add(new Plot.Point(from, mass.doubleValue(), 0));
      outline.add(new Plot.Point(to, mass.doubleValue(), 0));
      rows.add(
          List.of(Double.toString(from), Double.toString(to), mass.valueText(), mass.errorText()));
    }
    return report(ramp)
        .table("histogram", new Table(List.of("from", "to", "mass", "error"), rows))
        .plot(
            "histogram",
            Plot.of(
                    "Histogram, " + bins + " bins",
                    Plot.Axis.of("x"),
                    Plot.Axis.of("mass of the bin").within(0, Double.POSITIVE_INFINITY))
                .with("mass", Plot.Style.AREA, outline))
        .build();
  }

  /**
   * Returns the ends of equal parts of the support's hull, or of a stretch around its one point.
   */
  private double[] evenly(int parts, Budget budget) {
    Interval hull = method.hull(budget);
    Interval span = hull.isPoint() ? hull.widen(Math.max(1, hull.magnitude()) / 2) : hull;
    double length = span.upper() - span.lower();
    return IntStream.rangeClosed(0, parts)
        .mapToDouble(i -> i == parts ? span.upper() : span.lower() + length * i / parts)
        .toArray();
  }

  /** Starts the result of values of the ramp, which is incomplete if some of them say little. */
  private Result.Builder report(List<Ball> ramp) {
    Result.Builder result = Result.builder().method(method.name());
    long unknown = ramp.stream().filter(value -> value.radius().doubleValue() > VISIBLE).count();
    // The two ends are exempt, since much of the mass may lie within rounding of them.
    return unknown > 2
        ? result.incomplete(
            "the ramp is not known to one digit at "
                + unknown
                + " points, because the maps contract too little or a weight is too close to 1")
        : result;
  }

  /**
   * Returns the Lᵖ distance to another ramp for p ≥ 1 or, without p, the largest difference. For p
   * = 1 that is the Hutchinson metric.
   */
  public Quantity distanceTo(Ramp other, Optional<Scalar> p, Accuracy accuracy, Budget budget) {
    p.ifPresent(Ramp::requireExponent);
    if (method.isSameAs(other.method)) {
      return Quantity.exact(0).withMethod("formula");
    }
    double length = method.hull(budget).hull(other.method.hull(budget)).width();
    int bits =
        Math.max(RampMethod.FEWEST_BITS, accuracy.bits())
            + GUARD_BITS
            + (int) Math.max(0, Log2.of(length));
    if (method instanceof AtomRamp first && other.method instanceof AtomRamp second) {
      return first.distanceTo(second, p, bits, accuracy, budget);
    }
    RampDistance distance =
        new RampDistance(
            method.bounds(bits, budget), other.method.bounds(bits, budget), bits, budget);
    return p.map(exponent -> distance.norm(exponent, accuracy))
        .orElseGet(() -> distance.maximum(accuracy));
  }

  private static void requireExponent(Scalar p) {
    if (!p.isReal() || p.subtract(Scalar.ONE).signum() < 0) {
      throw InvalidInputException.at("p", "p is " + p + ", but must be at least 1");
    }
  }
}

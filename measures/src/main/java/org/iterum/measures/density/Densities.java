package org.iterum.measures.density;

import static org.iterum.measures.density.DensitySample.FEWEST_POINTS;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.render.Picture;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample.Request;
import org.iterum.measures.density.DensitySample.Scales;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * The densities h(x, s) = μ(I)/|I|^α of a measure, where I has the radius base^−s about x.
 * Immutable.
 *
 * <p>Each method checks its arguments, and returns the work of the analysis that it names. The
 * scales s run between {@code from} and {@code to}, and {@code samples} is the number of points x
 * that are drawn from the measure.
 */
public final class Densities {
  /** The axes of a diagram. */
  public enum Coordinates {
    /** h against s. */
    DENSITY,
    /** The mass against the radius. */
    MASS
  }

  /** Which mean over x is taken. */
  public enum Mean {
    /** φ, the mean of log h. */
    ENTROPY,
    /** ψ, the mean of h; α is then the L² dimension by default. */
    L2
  }

  private interface Study {
    void report(DensitySample sample, Context context, Result.Builder result);
  }

  private static final String DOMINATED =
      "a few points dominate the mean of h, so no interval can be trusted; raise samples, or take"
          + " coarser scales";

  /** Each point keeps its address or its place, and is looked up at every scale. */
  private static final int MOST_SAMPLES = 100_000;

  /** Radii stay within 10 to the plus or minus this, and their powers likewise, to fit doubles. */
  private static final double DEEPEST = 250;

  private static final double LARGEST_POWER = 300;

  /** α is used as a double. */
  private static final Accuracy EXPONENT_GOAL = Accuracy.digits(14);

  /** Far more than a plot shows; an error of more than {@link #VISIBLE} would show. */
  private static final Accuracy CURVE_GOAL = Accuracy.digits(8);

  private static final double VISIBLE = 0.05;

  /**
   * A limit compares thirds of a curve, of three scales at least. Plots show no more than these.
   */
  private static final int FEWEST_SCALES = 9;

  private static final int MOST_SCALES = 5000;
  private static final int MOST_CURVE_POINTS = 20_000;
  private static final int SECTION_POINTS = 2000;

  /** A smaller diagram has no room for its axes. */
  private static final int SMALLEST_SIDE = 200;

  /** The masses of a section are looked up for the mean, for its check, and for the plot. */
  private static final int SECTION_LOOKUPS = 3;

  /** A rearrangement sorts the densities of all points at all scales, which then fill 160 MB. */
  private static final int MOST_REARRANGED = 20_000;

  private static final int REARRANGED_SCALES = 1000;
  private static final int REARRANGED_POINTS = 1000;

  private final LineMeasure measure;
  private final @Nullable Double alpha;
  private final double base;
  private final Side side;
  private final @Nullable Double seconds;

  private Densities(
      LineMeasure measure,
      @Nullable Double alpha,
      double base,
      Side side,
      @Nullable Double seconds) {
    this.measure = measure;
    this.alpha = alpha;
    this.base = base;
    this.side = side;
    this.seconds = seconds;
  }

  /** Returns the densities of whole intervals, with the base 3, in the entropy dimension. */
  public static Densities of(LineMeasure measure) {
    measure.system().requirePositive();
    return new Densities(measure, null, 3, Side.FULL, null);
  }

  /** Returns these with another α, from 0 to 10. A system with overlaps needs one. */
  public Densities withAlpha(double value) {
    return new Densities(measure, value, base, side, seconds);
  }

  /** Returns these with another base, above 1. */
  public Densities withBase(double value) {
    return new Densities(measure, alpha, value, side, seconds);
  }

  /** Returns these for another interval about x. */
  public Densities withSide(Side value) {
    return new Densities(measure, alpha, base, value, seconds);
  }

  /** Returns these with a limit on the work of each run, in nominal seconds. */
  public Densities withBudget(double value) {
    return new Densities(measure, alpha, base, side, Budget.checked(value));
  }

  /**
   * {@code density-curve}: the plot {@code curve} of h at one point, or at a random one, for a
   * number of scales.
   */
  public Computation curve(Optional<Scalar> at, double from, double to, int points) {
    InvalidInputException.requireRange("points", points, 2, MOST_CURVE_POINTS);
    Function<Budget, Scales> source = scales(from, to);
    at.ifPresent(x -> IntervalIfs.requireReal("at", x));
    return context -> {
      Budget budget = newBudget();
      Scales scales = source.apply(budget);
      Result.Builder result =
          Result.builder().method(measure.isSelfSimilar() ? "descent" : "table");
      List<Plot.Point> curve;
      if (at.isPresent() && measure.isSelfSimilar()) {
        curve =
            DensitySample.over(
                from,
                to,
                points,
                s -> exactly(at.get(), scales, s, budget.forOneOf(points)),
                context);
        if (curve.stream().anyMatch(point -> point.error() > VISIBLE * Math.max(1, point.y()))) {
          result.incomplete("some densities are not known to one digit: " + budget.exhausted());
        }
      } else {
        DensitySample sample =
            at.isPresent()
                ? DensitySample.at(measure, scales, at.get().doubleValue(), budget)
                : DensitySample.draw(
                    measure, scales, new Request(1, to, points), context.seed(), budget);
        curve =
            DensitySample.over(
                from,
                deepest(sample, from, to, result),
                points,
                s -> {
                  double h = sample.densities(s)[0];
                  return new Plot.Point(s, h, sample.error(h, s));
                },
                context);
      }
      String title = at.map(x -> "Density at x = " + x).orElse("Density at a random point");
      return result
          .plot("curve", plot(title, "s", "h(x, s)").with("h", Plot.Style.LINE, curve))
          .build();
    };
  }

  private Plot.Point exactly(Scalar x, Scales scales, double s, Budget budget) {
    Scalar radius = Scalar.of(scales.radius(s));
    Quantity h =
        measure.density(
            x.subtract(radius.multiply(Scalar.of(scales.side().back()))),
            x.add(radius.multiply(Scalar.of(scales.side().ahead()))),
            Scalar.of(scales.alpha()),
            CURVE_GOAL,
            budget);
    return new Plot.Point(s, h.doubleValue(), h.doubleError());
  }

  /** {@code density-diagram}: the plot and the table {@code diagram}, of so many pixels. */
  public Computation diagram(double from, double to, int samples, int width, int height) {
    return diagram(from, to, samples, width, height, Coordinates.DENSITY, OptionalInt.empty());
  }

  /** Returns the same in other axes, or for the x in the island of one map, counted from 0. */
  public Computation diagram(
      double from,
      double to,
      int samples,
      int width,
      int height,
      Coordinates coordinates,
      OptionalInt island) {
    InvalidInputException.requireRange("width", width, SMALLEST_SIDE, Picture.MAX_SIDE);
    InvalidInputException.requireRange("height", height, SMALLEST_SIDE, Picture.MAX_SIDE);
    InvalidInputException.requireRange("samples", samples, 1, MOST_SAMPLES);
    island.ifPresent(
        index -> {
          InvalidInputException.requireRange("island", index + 1, 1, measure.system().size());
          measure.system().requireNoOverlap("the option island needs");
        });
    if (from == to) {
      throw InvalidInputException.at(
          "to", "to must be above from; for one scale use the analysis density-section");
    }
    return sampled(
        scales(from, to),
        new Request(samples, to, width, island),
        (sample, context, result) ->
            new DensityDiagram(sample, coordinates, from, deepest(sample, from, to, result))
                .draw(width, height, context, result));
  }

  /**
   * {@code density-section}: the mean of h at one scale, and the plot {@code section} of its law.
   */
  public Computation section(double s, int samples) {
    InvalidInputException.requireRange("samples", samples, FEWEST_POINTS, MOST_SAMPLES);
    return sampled(
        scales(s, s),
        new Request(samples, s, SECTION_LOOKUPS),
        (sample, context, result) -> {
          DensityStatistics statistics = new DensityStatistics(sample);
          Plot.Point mean = statistics.mean(s);
          Quantity value = Quantity.of(mean.y(), mean.error(), Guarantee.CONFIDENCE);
          String reason = "the table of the ramp does not resolve this scale; take a smaller s";
          result.value(
              statistics.isMeanDominated(s)
                  ? value.withoutErrorBar(DOMINATED)
                  : Verdict.judge(Accuracy.byDefault(), value, 4 * mean.y(), reason));
          Plot plot =
              plot(
                  "Section measure at s = " + Scalar.of(s),
                  "h",
                  "mass of the points with at most this density");
          result.plot(
              "section",
              plot.with("section", Plot.Style.LINE, statistics.section(s, SECTION_POINTS)));
        });
  }

  /** {@code rearrangement}: the plot of that name, of all values of h in decreasing order. */
  public Computation rearrangement(double from, double to, int samples) {
    InvalidInputException.requireRange("samples", samples, FEWEST_POINTS, MOST_REARRANGED);
    return sampled(
        scales(from, to),
        new Request(samples, to, REARRANGED_SCALES),
        (sample, context, result) -> {
          double deepest = deepest(sample, from, to, result);
          List<Plot.Point> curve =
              new DensityStatistics(sample)
                  .rearrangement(from, deepest, REARRANGED_SCALES, REARRANGED_POINTS, context);
          result.plot(
              "rearrangement",
              plot("Rearranged density", "t", "h*(t)").with("h*", Plot.Style.LINE, curve));
        });
  }

  /**
   * {@code mean-density}: the plot {@code curve} of a mean at a number of scales, and the {@code
   * upper} and {@code lower} density that it tends to.
   */
  public Computation mean(Mean notion, double from, double to, int points, int samples) {
    InvalidInputException.requireRange("points", points, FEWEST_SCALES, MOST_SCALES);
    InvalidInputException.requireRange("samples", samples, FEWEST_POINTS, MOST_SAMPLES);
    boolean isEntropy = notion == Mean.ENTROPY;
    Function<Dimensions, Quantity> usual =
        dimensions ->
            isEntropy
                ? dimensions.entropy(EXPONENT_GOAL)
                : dimensions.spectrum(Scalar.of(2), EXPONENT_GOAL);
    return sampled(
        scales(from, to, usual),
        new Request(samples, to, points),
        (sample, context, result) -> {
          DensityStatistics statistics = new DensityStatistics(sample);
          List<Plot.Point> curve =
              DensitySample.over(
                  from,
                  deepest(sample, from, to, result),
                  points,
                  isEntropy ? statistics::meanLog : statistics::mean,
                  context);
          DoubleUnaryOperator toDensity = isEntropy ? Math::exp : y -> y;
          boolean isDominated =
              !isEntropy && statistics.isMeanDominated(curve.get(curve.size() - 1).x());
          for (boolean upper : List.of(true, false)) {
            Quantity limit = DensityStatistics.limit(curve, upper, toDensity);
            result.value(
                upper ? "upper" : "lower", isDominated ? limit.withoutErrorBar(DOMINATED) : limit);
          }
          Plot plot =
              isEntropy
                  ? plot("Mean of the logarithm of the density", "s", "φ")
                  : plot("Mean of the density", "s", "ψ");
          result.plot("curve", plot.with(isEntropy ? "phi" : "psi", Plot.Style.LINE, curve));
        });
  }

  /**
   * {@code extreme-densities}: the plot {@code extremes} of the greatest and least h at a number of
   * scales, and their limits {@code upper} and {@code lower}.
   */
  public Computation extremes(double from, double to, int points, int samples) {
    InvalidInputException.requireRange("points", points, FEWEST_SCALES, MOST_SCALES);
    InvalidInputException.requireRange("samples", samples, FEWEST_POINTS, MOST_SAMPLES);
    boolean full = side == Side.FULL;
    String title = full ? "Extreme densities" : "Greatest density of an interval of length r";
    return sampled(
        scales(from, to),
        new Request(samples, to, (full ? 2 : 1) * points),
        (sample, context, result) -> {
          DensityStatistics statistics = new DensityStatistics(sample);
          double deepest = deepest(sample, from, to, result);
          Plot plot = plot(title, "s", "density");
          for (boolean greatest : full ? List.of(true, false) : List.of(true)) {
            List<Plot.Point> curve =
                DensitySample.over(
                    from, deepest, points, s -> statistics.extreme(s, greatest), context);
            Quantity limit = DensityStatistics.limit(curve, greatest, y -> y);
            // With Hausdorff weights every extreme recurs in all islands, so points come near it.
            boolean isSeen =
                measure.system().hasHausdorffWeights()
                    || (greatest && statistics.seesHeaviest(deepest));
            result.value(
                greatest ? "upper" : "lower",
                isSeen
                    ? limit
                    : limit.withoutErrorBar("the extreme lies at points too rare to be sampled"));
            plot = plot.with(greatest ? "greatest" : "least", Plot.Style.LINE, curve);
          }
          if (!measure.system().hasHausdorffWeights()) {
            result.warning(
                "the weights are not Hausdorff weights, so the true extremes drift without limit"
                    + " and lie at rare points; these are the extremes among the sampled ones");
          }
          result.plot("extremes", plot);
        });
  }

  /** Returns a fresh budget. */
  private Budget newBudget() {
    return Budget.supplier(seconds, Budget.DEFAULT_SECONDS).get();
  }

  /**
   * Returns the work of drawing a sample and studying it. It is incomplete if the budget allows
   * only a part of the sample.
   */
  private Computation sampled(Function<Budget, Scales> scales, Request request, Study study) {
    return context -> {
      Budget budget = newBudget();
      Result.Builder result = Result.builder().method("sampling");
      DensitySample sample =
          DensitySample.draw(measure, scales.apply(budget), request, context.seed(), budget);
      if (sample.size() < request.count()) {
        result.incomplete("only " + sample.size() + " points were drawn: " + budget.exhausted());
      }
      study.report(sample, context, result);
      return result.build();
    };
  }

  private static Plot plot(String title, String x, String y) {
    return Plot.of(title, Plot.Axis.of(x), Plot.Axis.of(y));
  }

  /** Checks the options, and returns what finds the scales; that may take a computation. */
  private Function<Budget, Scales> scales(
      double from, double to, Function<Dimensions, Quantity> usual) {
    if (!(base > 1)
        || from > to
        || Math.max(Math.abs(from), Math.abs(to)) * Math.log10(base) > DEEPEST) {
      throw new InvalidInputException(
          "base must be above 1, the scales must ascend, and radii must stay from 1e-250 to 1e250");
    }
    Double given = alpha;
    if (given != null) {
      requireExponent(given);
      if (given * Math.max(Math.abs(from), Math.abs(to)) * Math.log10(base) > LARGEST_POWER) {
        throw InvalidInputException.at(
            "alpha",
            "the radius to the power alpha must stay from 1e-300 to 1e300; take scales nearer to"
                + " 0");
      }
      return budget -> new Scales(given, base, side);
    }
    requireDimension(measure);
    Dimensions dimensions = Dimensions.of(measure);
    return budget -> new Scales(usual.apply(dimensions.within(budget)).doubleValue(), base, side);
  }

  private Function<Budget, Scales> scales(double from, double to) {
    return scales(from, to, dimensions -> dimensions.entropy(EXPONENT_GOAL));
  }

  /** Checks the option alpha. */
  @Internal
  public static void requireExponent(double alpha) {
    if (!(alpha >= 0 && alpha <= 10)) {
      throw InvalidInputException.at("alpha", "alpha is " + alpha + ", but must be from 0 to 10");
    }
  }

  /** Checks that alpha has a default. */
  @Internal
  public static void requireDimension(LineMeasure measure) {
    measure.system().requireNoOverlap("alpha must then be given: its default needs");
  }

  /**
   * Returns how deep a sample can go, and marks the result incomplete if that is short of {@code
   * to}.
   */
  private static double deepest(
      DensitySample sample, double from, double to, Result.Builder result) {
    double deepest = sample.deepestResolved(from, to);
    String reason =
        "the ramp of a nonlinear or overlapping system is tabulated to about six digits";
    if (deepest < to && deepest == from) {
      throw new LimitExceededException(
          reason
              + ", which resolves none of these scales; take a smaller s, or the analysis density");
    }
    if (deepest < to) {
      result.incomplete(
          String.format(Locale.ROOT, "the scales end at s = %.2f, because %s", deepest, reason));
    }
    return deepest;
  }
}

package org.iterum.expectations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.expectations.cubature.IntegrandSurvey;

/**
 * The mean of a function over one point in each cell of a given depth (Borwein–Rose, Algorithm
 * 5.2), with an error from how those means settle as the depth grows, and from what the function's
 * enclosures show between the points.
 */
final class SystematicSampling {
  static final int MAX_DEPTH = 200;

  /** The error rests on the differences between at least this many depths and the first. */
  private static final int LEAST_DEPTH = 3;

  private static final double MAX_POINTS = 1e14;

  private static final double SAFETY = 2;

  /** The survey of the cells may take this share of the work of a sum, or a fifth of a second. */
  private static final double SURVEY_SHARE = 0.25;

  private static final double LEAST_SURVEY_MICROSECONDS = 2e5;

  /** Extrapolation holds only if the function was resolved this many depths before the last. */
  private static final int RESOLVED_BEFORE = 3;

  private final Levels source;
  private final Integrand function;

  private final boolean extrapolated;

  SystematicSampling(Levels source, Integrand function, boolean extrapolated) {
    this.extrapolated = extrapolated;
    this.source = source;
    this.function = function;

    requireFeasible(LEAST_DEPTH);
  }

  void requireFeasible(int depth) {
    if (source.points(depth) > MAX_POINTS) {
      throw InvalidInputException.at(
          "depth",
          String.format(
              Locale.ROOT,
              "depth %d takes %.1e points, and the limit is %.0e; %s",
              depth,
              source.points(depth),
              MAX_POINTS,
              depth > LEAST_DEPTH ? "lower it" : "use another method"));
    }
  }

  /** The depth sets the work of the sums, so the budget only limits that of the survey. */
  Quantity atDepth(
      int depth,
      Optional<IntegrandSurvey> survey,
      Accuracy accuracy,
      Budget budget,
      Context context) {
    List<LevelSum.Total> levels =
        IntStream.rangeClosed(0, Math.max(depth, LEAST_DEPTH))
            .mapToObj(level -> sum(level, budget, context))
            .toList();
    return accuracy.judge(
        estimate(levels, depth, level -> unresolved(survey, level, budget)),
        "raise depth, or leave it out");
  }

  Quantity toAccuracy(
      Optional<IntegrandSurvey> survey, Accuracy accuracy, Budget budget, Context context) {
    if (source.cost(LEAST_DEPTH) > budget.left()) {
      throw new LimitExceededException(
          "an error estimate needs depth " + LEAST_DEPTH + ", but " + budget.exhausted());
    }
    List<LevelSum.Total> levels = new ArrayList<>();
    for (int depth = 0; ; depth++) {
      levels.add(sum(depth, budget, context));
      budget.record(source.cost(depth));
      boolean last =
          depth == MAX_DEPTH || (1 + SURVEY_SHARE) * source.cost(depth + 1) > budget.left();
      // Few points can all miss what makes a function vary.
      if (depth >= LEAST_DEPTH
          && (last
              || (source.points(depth) > 1e4
                  && accuracy.isMetBy(estimate(levels, depth, level -> 0))))) {
        Quantity mean = estimate(levels, depth, level -> unresolved(survey, level, budget));
        if (accuracy.isMetBy(mean) || last || source.cost(depth + 1) > budget.left()) {
          return accuracy.judge(
              mean,
              Double.isFinite(source.cost(depth + 1))
                  ? budget.exhausted()
                  : "there is no room for more cells");
        }
      }
    }
  }

  /** Without cells, nothing limits what a jump or a pole hides. */
  private double unresolved(Optional<IntegrandSurvey> survey, int depth, Budget budget) {
    if (survey.isEmpty()) {
      return function.isContinuous() ? 0 : Double.POSITIVE_INFINITY;
    }
    double work = Math.max(LEAST_SURVEY_MICROSECONDS, SURVEY_SHARE * source.cost(depth));
    return survey
        .get()
        .unresolved(depth, budget.share(work < budget.left() ? work / budget.left() : 1));
  }

  private LevelSum.Total sum(int depth, Budget budget, Context context) {
    requireFeasible(depth);
    return source.sum(depth, budget, context);
  }

  private Quantity estimate(
      List<LevelSum.Total> levels, int depth, IntToDoubleFunction unresolved) {
    int top = levels.size() - 1;
    Quantity plain = plain(levels, depth, unresolved.applyAsDouble(top));
    if (!extrapolated || !plain.hasFiniteError()) {
      return plain;
    }
    Extrapolation.Limit limit = Extrapolation.of(levels, source.knownRatios()).orElse(null);
    if (limit != null) {
      double error = limit.error() + unresolved.applyAsDouble(top - RESOLVED_BEFORE);
      if (error < plain.doubleError()) {
        return Quantity.of(limit.re(), limit.im(), error, Guarantee.ESTIMATE)
            .withMethod(Method.RICHARDSON.toString());
      }
    }
    return plain.withWarning(
        "extrapolation gains nothing here: it needs a depth of 5 or more, and means that settle"
            + " regularly");
  }

  /** Takes the differences to fall geometrically, no faster than they did or the cells shrink. */
  private Quantity plain(List<LevelSum.Total> levels, int depth, double unresolved) {
    LevelSum.Total wanted = levels.get(depth);
    int top = levels.size() - 1;
    if (!wanted.isFinite() || !levels.get(top).isFinite()) {
      throw new NoResultException(
          "the function has no finite value at one of the points; "
              + (function.points() > 1
                  ? "this method pairs each point with itself too, so use another"
                  : "the integral may diverge, or another start may avoid the singularity"));
    }
    double rounding = levels.get(top).rounding();
    double[] steps =
        IntStream.range(0, Math.min(top, 6))
            .mapToDouble(back -> levels.get(top - back).distance(levels.get(top - back - 1)))
            .takeWhile(Double::isFinite)
            .map(step -> Math.max(0, step - 2 * rounding))
            .toArray();
    double shrinkage = source.shrinkage();
    int half = steps.length / 2;
    double recent = Arrays.stream(steps, 0, half).max().orElse(Double.NaN);
    double before =
        Math.max(
            Arrays.stream(steps, half, steps.length).max().orElse(0),
            envelope(levels, top - half, shrinkage));
    double observed = recent == 0 ? 0 : Math.pow(recent / before, 1.0 / half);

    double rate = Math.max(observed, shrinkage);
    double step =
        IntStream.range(0, Math.min(steps.length, 3))
            .mapToDouble(back -> steps[back] * Math.pow(rate, back))
            .max()
            .orElse(0);
    step = Math.max(step, envelope(levels, top, shrinkage));
    boolean settles = rate < 0.99;
    double error =
        settles
            ? wanted.distance(levels.get(top)) + SAFETY * step * rate / (1 - rate) + 4 * rounding
            : Double.POSITIVE_INFINITY;
    Quantity mean =
        Quantity.of(wanted.re(), wanted.im(), error + unresolved, Guarantee.ESTIMATE)
            .withMethod(Method.SYSTEMATIC.toString());
    return mean.hasFiniteError()
        ? mean
        : mean.incomplete(
            settles
                ? "the function may jump or be unbounded between the points; use method chaos-game"
                : "the means do not settle as the depth grows; raise depth");
  }

  /**
   * What the change at a depth would be if earlier ones fell at second order; by chance it can be
   * 0.
   */
  private static double envelope(List<LevelSum.Total> levels, int depth, double shrinkage) {
    return IntStream.rangeClosed(1, depth)
        .mapToDouble(
            level ->
                levels.get(level).distance(levels.get(level - 1))
                    * Math.pow(shrinkage, 2.0 * (depth - level)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}

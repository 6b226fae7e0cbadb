package org.iterum.measures.plugin;

import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** The options that say what a density is. */
interface DensityOptions {
  String ALPHA = "The dimension in the denominator. Left out, it is the entropy dimension.";
  String BASE = "The radius at scale s is base^-s.";
  String SIDE = "The interval from x - r to x + r, or its left or right half.";
  String FROM = "The least s.";
  String TO = "The greatest s.";
  String SAMPLES = "The number of points x, drawn evenly from the measure.";

  String DOMINATED =
      "a few points dominate the mean of h, so no interval can be trusted; raise samples, or take"
          + " coarser scales";

  int MOST_SAMPLES = 100_000;

  /** The smallest radius is 10 to the minus this. */
  double DEEPEST = 250;

  @Nullable Double alpha();

  double base();

  Side side();

  @Nullable Double budget();

  /** Returns a fresh budget. */
  default Budget newBudget() {
    return AccuracyOptions.budgets(budget(), Budget.DEFAULT_SECONDS).get();
  }

  /** Draws a sample, and marks the result incomplete if the budget allows only a part of it. */
  default DensitySample draw(
      LineMeasure measure,
      Function<Budget, DensitySample.Scales> scales,
      DensitySample.Request request,
      Context context,
      Result.Builder result) {
    Budget budget = newBudget();
    DensitySample sample =
        DensitySample.draw(measure, scales.apply(budget), request, context.seed(), budget);
    if (sample.size() < request.count()) {
      result.incomplete("only " + sample.size() + " points were drawn: " + budget.exhausted());
    }
    return sample;
  }

  /** Checks the options, and returns what finds the scales; that may take a computation. */
  default Function<Budget, DensitySample.Scales> scales(
      LineMeasure measure, double from, double to, Function<Dimensions, Quantity> usual) {
    Budget.checked(Objects.requireNonNullElse(budget(), Budget.DEFAULT_SECONDS));
    if (!(base() > 1)
        || from > to
        || Math.max(Math.abs(from), Math.abs(to)) * Math.log10(base()) > DEEPEST) {
      throw new InvalidInputException(
          "base must be above 1, the scales must ascend, and radii must stay from 1e-250 to 1e250");
    }
    Double given = alpha();
    if (given != null) {
      requireExponent(given);
      if (given * Math.max(Math.abs(from), Math.abs(to)) * Math.log10(base()) > 300) {
        throw InvalidInputException.at(
            "alpha",
            "the radius to the power alpha must stay from 1e-300 to 1e300; take scales nearer to"
                + " 0");
      }
      return budget -> new DensitySample.Scales(given, base(), side());
    }
    requireDimension(measure);
    Dimensions dimensions = Dimensions.of(measure);
    return budget ->
        new DensitySample.Scales(
            usual.apply(dimensions.within(budget)).doubleValue(), base(), side());
  }

  default Function<Budget, DensitySample.Scales> scales(
      LineMeasure measure, double from, double to) {
    return scales(measure, from, to, dimensions -> dimensions.entropy(Accuracy.digits(14)));
  }

  static void requireExponent(double alpha) {
    if (!(alpha >= 0 && alpha <= 10)) {
      throw InvalidInputException.at("alpha", "alpha is " + alpha + ", but must be from 0 to 10");
    }
  }

  static void requireDimension(LineMeasure measure) {
    measure.system().requireNoOverlap("alpha must then be given: its default needs");
  }

  /**
   * Returns how deep a sample can go, and marks the result incomplete if that is short of {@code
   * to}.
   */
  static double deepest(DensitySample sample, double from, double to, Result.Builder result) {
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

package org.iterum.random.plugin;

import java.util.Objects;
import java.util.function.BiFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.random.RandomFractal;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Effort;

/** The options of analyses that take means over a law. */
interface LawOptions extends AccuracyOptions {
  String SAMPLES = "The draws for a mean over the law that is beyond sums and quadrature.";

  int samples();

  /** Checks the options, and returns work on the law's fractal. */
  default Computation on(ScalingLaw law, BiFunction<RandomFractal, Context, Result> work) {
    Accuracy accuracy = accuracy();
    InvalidInputException.requireRange("samples", samples(), 2, Effort.MAX_SAMPLES);
    double seconds = Budget.checked(Objects.requireNonNullElse(budget(), Budget.NUMERICAL_SECONDS));
    return context ->
        work.apply(
            RandomFractal.of(law, accuracy, samples(), context.seed(), Budget.ofSeconds(seconds)),
            context);
  }

  /** Returns a fresh budget. */
  default Budget allowance() {
    return Budget.ofSeconds(Objects.requireNonNullElse(budget(), Budget.DEFAULT_SECONDS));
  }
}

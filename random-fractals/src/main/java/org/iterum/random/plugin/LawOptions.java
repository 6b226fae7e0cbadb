package org.iterum.random.plugin;

import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.random.RandomFractal;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Effort;

/** The options of analyses that take means over a law. */
interface LawOptions extends AccuracyOptions {
  String SAMPLES = "The draws for a mean over the law that is beyond sums and quadrature.";

  int samples();

  /** Returns the law's fractal, whose means take at least the usual draws. */
  default RandomFractal fractal(ScalingLaw law, Accuracy accuracy, long seed, Budget budget) {
    return RandomFractal.of(law, accuracy, Math.max(Effort.SAMPLES, samples()), seed, budget);
  }

  /** Returns a fresh budget. */
  default Budget allowance() {
    return Budget.ofSeconds(Objects.requireNonNullElse(budget(), Budget.DEFAULT_SECONDS));
  }
}

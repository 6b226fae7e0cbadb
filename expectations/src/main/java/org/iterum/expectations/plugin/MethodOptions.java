package org.iterum.expectations.plugin;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.expectations.Integral;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;
import org.jspecify.annotations.Nullable;

/** The options that all integrals share. */
interface MethodOptions extends AccuracyOptions {
  String METHOD = "How to integrate; auto takes the strongest guarantee within reach.";
  String SAMPLES =
      "For the chaos game: the number of samples (1e7) or, with digits or tolerance, the most"
          + " (1e9).";
  String DEPTH =
      "For systematic sampling: the length of the addresses. Left out, it grows until the goal or"
          + " the budget is reached.";
  String START = "For systematic sampling: the point that is mapped. Left out, it is the mean.";

  Method method();

  @Nullable Long samples();

  @Nullable Integer depth();

  @Nullable List<Scalar> start();

  default Strategy strategy() {
    Strategy strategy = Strategy.of(method());
    strategy = samples() == null ? strategy : strategy.withSamples(samples());
    strategy = depth() == null ? strategy : strategy.withDepth(depth());
    strategy = start() == null ? strategy : strategy.withStart(start());
    return budget() == null ? strategy : strategy.withBudget(budget());
  }

  default Computation computation(Integral integral) {
    Accuracy accuracy = accuracy();
    return context -> Result.of(integral.evaluate(accuracy, context));
  }
}

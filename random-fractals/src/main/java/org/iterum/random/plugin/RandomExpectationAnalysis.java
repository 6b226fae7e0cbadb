package org.iterum.random.plugin;

import java.math.BigDecimal;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.random.RandomIntegral;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.jspecify.annotations.Nullable;

/** {@code type: expectation}, for random systems. */
public final class RandomExpectationAnalysis
    extends DescribedAnalysis<ScalingLaw, RandomExpectationAnalysis.Options> {
  static final String TREES = "The number of trees, where they are simulated.";

  /** The options. */
  public record Options(
      @Option("A real formula in x, y, z.") Expression function,
      @Option("A level at which to simulate. Left out, the result is for the limit.")
          @Nullable Integer depth,
      @Option(value = TREES, byDefault = "4000") int samples,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements LawOptions {}

  /** Creates the analysis. */
  public RandomExpectationAnalysis() {
    super(
        "expectation",
        "The mean and variance of a function's integral over a random measure.",
        ScalingLaw.class,
        Options.class);
  }

  @Override
  public Computation prepare(ScalingLaw law, Options options) {
    Ensemble.compile(options.function(), law.dimension());
    InvalidInputException.requireRange("samples", options.samples(), 2, Ensemble.MAX_SAMPLES);
    Integer depth = options.depth();
    int levels = Objects.requireNonNullElse(depth, 0);
    ConstructionTree.of(law, 0).requireAffordable(levels, options.samples(), options.allowance());
    Accuracy accuracy = options.accuracy();
    return context -> {
      Budget budget = options.allowance();
      ConstructionTree tree = ConstructionTree.of(law, context.seed());
      tree.requireAffordable(levels, options.samples(), budget);
      RandomIntegral integral =
          options.fractal(law, accuracy, context.seed(), budget).integral(options.function());
      return depth == null
          ? integral.ofLimit(options.samples(), budget, context)
          : integral.at(tree.at(depth), options.samples(), context);
    };
  }
}

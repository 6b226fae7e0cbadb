package org.iterum.random.plugin;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.random.Convergence;
import org.iterum.random.RandomDistances;
import org.iterum.random.RandomFractal;
import org.iterum.random.Theorems;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.variable.Effort;
import org.jspecify.annotations.Nullable;

/** {@code type: convergence}. */
public final class ConvergenceAnalysis extends LawAnalysis<ConvergenceAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = ContractionAnalysis.P, byDefault = "1") Scalar p,
      @Option(
              "The level m with which the others are compared. Left out, it has up to 1024 cells on"
                  + " average, and is at most 12.")
          @Nullable Integer depth,
      @Option(value = "The number of trees.", byDefault = "64") int samples,
      @Option(value = "The function f, of x, y, z.", byDefault = "x") Expression function,
      @Option("A Lipschitz constant of f. Left out, it is bounded from the formula.")
          @Nullable Double lipschitz,
      @Option(ContractionAnalysis.START) @Nullable List<Scalar> start,
      @Option(value = Option.BUDGET, byDefault = "300") double budget) {}

  /** Creates the analysis. */
  public ConvergenceAnalysis() {
    super(
        "convergence",
        "Measured distances between the levels of a construction, beside the theorems' bounds.",
        Options.class);
  }

  @Override
  Computation study(ScalingLaw law, Options options) {
    Theorems.requireExponent(options.p());
    List<Scalar> start = Objects.requireNonNullElse(options.start(), law.origin());
    Integrand.requirePoint("start", start, law.dimension());
    ConstructionTree any = ConstructionTree.of(law, 0);
    int depth = Objects.requireNonNullElse(options.depth(), Math.min(12, any.depthFor(1024)));
    InvalidInputException.requireRange("depth", depth, 1, ConstructionTree.MAX_DEPTH);
    InvalidInputException.requireRange("samples", options.samples(), 2, 100_000);
    double transport =
        RandomDistances.requireAffordable(
            any.at(depth),
            options.samples() * (double) depth / 2,
            Budget.ofSeconds(options.budget()));
    Ensemble.compile(options.function(), law.dimension());
    Double given = options.lipschitz();
    if (given != null && given < 0) {
      throw InvalidInputException.at(
          "lipschitz", "lipschitz is " + given + ", but must not be negative");
    }
    OptionalDouble lipschitz = given == null ? OptionalDouble.empty() : OptionalDouble.of(given);
    return context -> {
      Budget budget = Budget.ofSeconds(options.budget());
      budget.record(transport);
      RandomFractal fractal =
          RandomFractal.of(law, Accuracy.byDefault(), Effort.SAMPLES, context.seed(), budget);
      return new Convergence(fractal, options.p(), start, depth, options.samples(), context.seed())
          .measure(options.function(), lipschitz, context);
    };
  }
}

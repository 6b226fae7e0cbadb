package org.iterum.random.plugin;

import java.math.BigDecimal;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.random.TotalMass;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.jspecify.annotations.Nullable;

/** {@code type: mass}. */
public final class MassAnalysis extends LawAnalysis<MassAnalysis.Options> {
  /** Where the moments come from. */
  public enum Method {
    FORMULA,
    SIMULATE
  }

  /** The options. */
  public record Options(
      @Option(
              value =
                  "The moments of the limit in closed form, or those of simulated trees at the"
                      + " depth.",
              byDefault = "formula")
          Method method,
      @Option("The highest moment, up to 8. Left out, it is 4, or 2 for simulate.")
          @Nullable Integer order,
      @Option("The depth of the simulated trees. Left out, they have up to 1024 cells on average.")
          @Nullable Integer depth,
      @Option(value = "The number of simulated trees.", byDefault = "10000") int samples,
      @Option(
              value = "The function whose plain and reweighted integrals are plotted for one tree.",
              byDefault = "x")
          Expression function,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements LawOptions {}

  /** Creates the analysis. */
  public MassAnalysis() {
    super(
        "mass",
        "The moments and histogram of the total mass, the chance of extinction, and the reweighted"
            + " sequence.",
        Options.class);
  }

  @Override
  Computation study(ScalingLaw law, Options options) {
    boolean simulates = options.method() == Method.SIMULATE;
    int order = Objects.requireNonNullElse(options.order(), simulates ? 2 : 4);
    InvalidInputException.requireRange("order", order, 2, TotalMass.MAX_ORDER);
    InvalidInputException.requireRange("samples", options.samples(), 2, Ensemble.MAX_SAMPLES);
    ConstructionTree any = ConstructionTree.of(law, 0);
    int depth = Objects.requireNonNullElse(options.depth(), any.depthFor(1024));
    any.requireAffordable(depth, options.samples() + 2.0 * depth, options.allowance());
    Ensemble.compile(options.function(), law.dimension());
    Accuracy accuracy = options.accuracy();
    return context -> {
      ConstructionTree tree = ConstructionTree.of(law, context.seed());
      Budget budget = options.allowance();
      tree.requireAffordable(depth, options.samples() + 2.0 * depth, budget);
      TotalMass mass = options.fractal(law, accuracy, context.seed(), budget).mass();
      double[] masses =
          simulates || !mass.isFixed()
              ? Ensemble.masses(tree, depth, options.samples(), context)
              : new double[0];
      Result.Builder result =
          simulates ? mass.ofSamples(masses, order, depth) : mass.inClosedForm(order);
      if (!mass.isFixed()) {
        mass.addHistogram(result, masses, depth);
        mass.addSequence(result, tree.at(depth), options.function(), context);
      }
      return result.build();
    };
  }
}

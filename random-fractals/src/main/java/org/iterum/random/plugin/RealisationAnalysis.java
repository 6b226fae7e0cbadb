package org.iterum.random.plugin;

import java.util.List;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Ifs;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;
import org.jspecify.annotations.Nullable;

/** {@code type: realisation}. */
public final class RealisationAnalysis extends LawAnalysis<RealisationAnalysis.Options> {
  private static final int MOST_ROWS = 1 << 20;

  /** The options. */
  public record Options(
      @Option("The level. Left out, it has up to 4096 atoms on average.") @Nullable Integer depth,
      @Option(TreeOptions.TREE) @Nullable Long tree,
      @Option(TreeOptions.BRANCH) @Nullable List<Integer> branch,
      @Option(TreeOptions.START) @Nullable Ifs start,
      @Option(value = TreeOptions.REWEIGHT, byDefault = "0") int reweight,
      @Option("A real formula in x, y, z to integrate.") @Nullable Expression function,
      @Option(
              value = "Write the atoms, up to 1048576. Without that, only time limits the depth.",
              byDefault = "true")
          boolean export,
      @Option(value = Option.BUDGET, byDefault = "300") double budget)
      implements TreeOptions {}

  /** Creates the analysis. */
  public RealisationAnalysis() {
    super(
        "realisation",
        "One level of one construction tree: its atoms, mass and integrals.",
        Options.class);
  }

  @Override
  Computation study(ScalingLaw law, Options options) {
    Realisation any =
        options
            .realisation(law, 0, TreeOptions.USUAL_ATOMS)
            .within(Budget.ofSeconds(options.budget()));
    if (options.export()) {
      TreeOptions.requireAtMost(any, MOST_ROWS, "lower it, or add export: false");
    }
    Expression function = Objects.requireNonNullElse(options.function(), Expression.of(Scalar.ONE));
    Ensemble.compile(function, law.dimension());
    return context -> {
      long tree = Objects.requireNonNullElse(options.tree(), context.seed());
      Realisation realisation = options.realisation(law, tree, TreeOptions.USUAL_ATOMS);
      Realisation.Summary summary = realisation.summarize(function, context);
      Result.Builder result = report(realisation, summary);
      if (options.function() != null) {
        result.value("integral", summary.integral().toQuantity(Accuracy.byDefault()));
      }
      return (options.export() ? result.table("atoms", realisation.toTable()) : result).build();
    };
  }

  static Result.Builder report(Realisation realisation, Realisation.Summary summary) {
    Result.Builder result =
        Result.builder()
            .method("construction-tree")
            .value("mass", summary.mass().toQuantity(Accuracy.byDefault()))
            .value("cells", Quantity.exact(summary.cells()))
            .value("depth", Quantity.exact(realisation.depth()));
    if (summary.lastLevel() < realisation.depth()) {
      result.value("extinct-at", Quantity.exact(summary.lastLevel() + 1L));
    }
    return summary.cells() == 0
        ? result.warning("this tree has died out; another tree or seed may survive")
        : result;
  }
}

package org.iterum.random.plugin;

import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.random.RandomDistances;
import org.jspecify.annotations.Nullable;

/** {@code metric: distribution-lp}. */
public final class DistributionLpMetric extends Described<DistributionLpMetric.Options>
    implements Metric<Ifs, DistributionLpMetric.Options> {
  /** The options. */
  public record Options(
      @Option(value = ContractionAnalysis.P, byDefault = "1") Scalar p,
      @Option("The level of the trees. Left out, each has up to 256 atoms on average.")
          @Nullable Integer depth,
      @Option(
              value = "The trees of each law, up to 1000. The work grows with its square.",
              byDefault = "24")
          int samples,
      @Option(value = Option.BUDGET, byDefault = "300") double budget) {}

  /** Creates the metric. */
  public DistributionLpMetric() {
    super(
        "distribution-lp",
        "The distance between the distributions of two random measures, with its sampling bias.",
        Options.class);
  }

  @Override
  public Class<Ifs> capability() {
    return Ifs.class;
  }

  @Override
  public Computation prepare(Ifs from, Ifs to, Options options, Accuracy accuracy) {
    RandomDistances distances =
        new RandomDistances(
                from,
                to,
                options.p(),
                CompoundLpMetric.depth(options.depth()),
                256,
                Budget.ofSeconds(options.budget()))
            .requireFixedMass();
    InvalidInputException.within(
        "metric",
        () -> {
          InvalidInputException.requireRange("samples", options.samples(), 2, 1000);
          return distances.within(3.0 * options.samples() * options.samples());
        });
    return context -> distances.inDistribution(options.samples(), accuracy, context);
  }
}

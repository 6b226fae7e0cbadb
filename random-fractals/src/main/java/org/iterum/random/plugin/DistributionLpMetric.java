package org.iterum.random.plugin;

import java.util.OptionalInt;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.random.RandomDistances;
import org.jspecify.annotations.Nullable;

/** {@code metric: distribution-lp}. */
public final class DistributionLpMetric extends Described<DistributionLpMetric.Options>
    implements Metric<Ifs, DistributionLpMetric.Options> {
  private static final int USUAL_ATOMS = 256;
  private static final int MOST_SAMPLES = 1000;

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
    Budget budget = Budget.ofSeconds(options.budget());
    OptionalInt depth = CompoundLpMetric.depth(options.depth());
    int samples = options.samples();
    RandomDistances distances =
        new RandomDistances(from, to, options.p(), depth, USUAL_ATOMS, budget);
    distances.requireFixedMass().requireAffordable(samples, MOST_SAMPLES, 3.0 * samples * samples);
    return context -> distances.inDistribution(samples, accuracy, context);
  }
}

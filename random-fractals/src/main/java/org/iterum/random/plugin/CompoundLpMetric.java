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
import org.iterum.random.tree.Ensemble;
import org.jspecify.annotations.Nullable;

/** {@code metric: compound-lp}. */
public final class CompoundLpMetric extends Described<CompoundLpMetric.Options>
    implements Metric<Ifs, CompoundLpMetric.Options> {
  private static final int USUAL_ATOMS = 1024;

  /** How the two trees depend on each other. */
  public enum Coupling {
    SHARED,
    INDEPENDENT
  }

  /** The options. */
  public record Options(
      @Option(value = ContractionAnalysis.P, byDefault = "1") Scalar p,
      @Option("The level of the trees. Left out, each has up to 1024 atoms on average.")
          @Nullable Integer depth,
      @Option(value = "The number of pairs of trees.", byDefault = "100") int samples,
      @Option(
              value = "Whether both trees have the same random numbers at each address.",
              byDefault = "shared")
          Coupling coupling,
      @Option(value = Option.BUDGET, byDefault = "300") double budget) {}

  /** Creates the metric. */
  public CompoundLpMetric() {
    super(
        "compound-lp", "The mean minimal-lp distance between two random measures.", Options.class);
  }

  @Override
  public Class<Ifs> capability() {
    return Ifs.class;
  }

  @Override
  public Computation prepare(Ifs from, Ifs to, Options options, Accuracy accuracy) {
    Budget budget = Budget.ofSeconds(options.budget());
    RandomDistances distances =
        new RandomDistances(from, to, options.p(), depth(options.depth()), USUAL_ATOMS, budget);
    distances.requireAffordable(options.samples(), Ensemble.MAX_SAMPLES, options.samples());
    boolean shared = options.coupling() == Coupling.SHARED;
    return context -> distances.compound(options.samples(), shared, accuracy, context);
  }

  static OptionalInt depth(@Nullable Integer depth) {
    return depth == null ? OptionalInt.empty() : OptionalInt.of(depth);
  }
}

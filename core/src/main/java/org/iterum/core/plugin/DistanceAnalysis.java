package org.iterum.core.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Distance;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.jspecify.annotations.Nullable;

/** {@code type: distance}, which hands the work to a {@link Metric}. */
@Internal
public final class DistanceAnalysis extends DescribedAnalysis<Ifs, DistanceAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The other system.") Ifs to,
      @Option("A metric's name, or a mapping of its name and options.") Distance metric,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance) {}

  /** Creates the analysis. */
  public DistanceAnalysis() {
    super(
        "distance",
        "The distance between two systems, in a metric that a plugin provides.",
        Ifs.class,
        Options.class);
  }

  @Override
  public Computation prepare(Ifs system, Options options) {
    return options
        .metric()
        .prepare(system, options.to(), Accuracy.of(options.digits(), options.tolerance()));
  }
}

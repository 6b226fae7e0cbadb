package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.surfaces.GraphMoments;
import org.iterum.surfaces.graph.Graph;
import org.jspecify.annotations.Nullable;

/** {@code type: roughness}. */
public final class RoughnessAnalysis extends DescribedAnalysis<Graph, RoughnessAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "Take heights from the least-squares line or plane, and not from their mean.",
              byDefault = "false")
          boolean detrend,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = Option.BUDGET, byDefault = "300") Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public RoughnessAnalysis() {
    super(
        "roughness",
        "The RMS roughness, mean, skewness and kurtosis of the heights.",
        Graph.class,
        Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    Accuracy accuracy = options.accuracy();
    double seconds = Budget.checked(options.budget());
    return context ->
        new GraphMoments(graph, accuracy, Budget.ofSeconds(seconds), context)
            .roughness(options.detrend());
  }
}

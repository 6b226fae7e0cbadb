package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.hausdorff.AverageDensity;
import org.jspecify.annotations.Nullable;

/** {@code type: average-density}. */
public final class AverageDensityAnalysis extends LineAnalysis<AverageDensityAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public AverageDensityAnalysis() {
    super(
        "average-density",
        "The second-order density of Hausdorff measure: the mean of h(x, s) over all scales.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    AverageDensity.requireConformal(measure);
    return options.towards(
        (accuracy, budget) -> Result.of(AverageDensity.of(measure, accuracy, budget)));
  }
}

package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: extreme-densities}. */
public final class ExtremeDensitiesAnalysis extends LineAnalysis<ExtremeDensitiesAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "6") double to,
      @Option(value = "The number of scales, up to 5000.", byDefault = "481") int points,
      @Option(value = DensityOptions.SAMPLES, byDefault = "20000") int samples,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(
              value =
                  "With left or right, only the greatest is given: the supremum over all intervals"
                      + " of length r.",
              byDefault = "full")
          Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public ExtremeDensitiesAnalysis() {
    super(
        "extreme-densities",
        "The greatest and least density over the attractor, against the scale.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options
        .densities(measure)
        .extremes(options.from(), options.to(), options.points(), options.samples());
  }
}

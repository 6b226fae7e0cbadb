package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Densities;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: mean-density}. */
public final class MeanDensityAnalysis extends LineAnalysis<MeanDensityAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "The curve phi, the mean of log h; or psi, the mean of h.",
              byDefault = "entropy")
          Densities.Mean notion,
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "9") double to,
      @Option(value = "The number of scales, up to 5000.", byDefault = "361") int points,
      @Option(value = DensityOptions.SAMPLES, byDefault = "30000") int samples,
      @Option("The dimension in the denominator. Left out, it is the entropy or the L2 dimension.")
          @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public MeanDensityAnalysis() {
    super(
        "mean-density",
        "The curve phi or psi against the scale, with the upper and lower entropy or L2 density.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options
        .densities(measure)
        .mean(options.notion(), options.from(), options.to(), options.points(), options.samples());
  }
}

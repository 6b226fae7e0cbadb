package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: rearrangement}. */
public final class RearrangementAnalysis extends LineAnalysis<RearrangementAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "5") double to,
      @Option(value = DensityOptions.SAMPLES, byDefault = "2000") int samples,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public RearrangementAnalysis() {
    super(
        "rearrangement",
        "The decreasing rearrangement h* of the densities over points and scales.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options
        .densities(measure)
        .rearrangement(options.from(), options.to(), options.samples());
  }
}

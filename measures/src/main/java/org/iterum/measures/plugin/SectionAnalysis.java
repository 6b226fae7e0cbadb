package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: density-section}. */
public final class SectionAnalysis extends LineAnalysis<SectionAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The scale.") double s,
      @Option(value = DensityOptions.SAMPLES, byDefault = "50000") int samples,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public SectionAnalysis() {
    super(
        "density-section",
        "The section measure: the law of h(x, s) at one scale, with its mean.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options.densities(measure).section(options.s(), options.samples());
  }
}

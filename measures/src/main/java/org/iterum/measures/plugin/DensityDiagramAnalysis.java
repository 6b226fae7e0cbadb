package org.iterum.measures.plugin;

import java.util.OptionalInt;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Densities;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: density-diagram}. */
public final class DensityDiagramAnalysis extends LineAnalysis<DensityDiagramAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "2") double to,
      @Option(
              value = "h against s, or the transform D: the mass against the radius.",
              byDefault = "density")
          Densities.Coordinates coordinates,
      @Option("The number of a map, to take x from its island alone, as in D1 and D2.")
          @Nullable Integer island,
      @Option(value = "The width of the diagram in pixels.", byDefault = "1100") int width,
      @Option(value = "Its height.", byDefault = "700") int height,
      @Option(value = DensityOptions.SAMPLES, byDefault = "4000") int samples,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public DensityDiagramAnalysis() {
    super(
        "density-diagram",
        "The graphs of h(x, s) for many points x, on top of each other.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options
        .densities(measure)
        .diagram(
            options.from(),
            options.to(),
            options.samples(),
            options.width(),
            options.height(),
            options.coordinates(),
            options.island() == null ? OptionalInt.empty() : OptionalInt.of(options.island() - 1));
  }
}

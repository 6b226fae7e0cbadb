package org.iterum.measures.plugin;

import java.util.OptionalInt;
import java.util.function.Function;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.core.render.Picture;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensityDiagram;
import org.iterum.measures.density.DensitySample;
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
          DensityDiagram.Coordinates coordinates,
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
    InvalidInputException.requireRange("width", options.width(), 200, Picture.MAX_SIDE);
    InvalidInputException.requireRange("height", options.height(), 200, Picture.MAX_SIDE);
    InvalidInputException.requireRange(
        "samples", options.samples(), 1, DensityOptions.MOST_SAMPLES);
    OptionalInt island =
        options.island() == null ? OptionalInt.empty() : OptionalInt.of(options.island() - 1);
    island.ifPresent(
        index -> {
          InvalidInputException.requireRange("island", index + 1, 1, measure.system().size());
          measure.system().requireNoOverlap("the option island needs");
        });
    if (options.from() == options.to()) {
      throw InvalidInputException.at(
          "to", "to must be above from; for one scale use the analysis density-section");
    }
    Function<Budget, DensitySample.Scales> scales =
        options.scales(measure, options.from(), options.to());
    return context -> {
      Result.Builder result = Result.builder().method("sampling");
      DensitySample sample =
          options.draw(
              measure,
              scales,
              new DensitySample.Request(options.samples(), options.to(), options.width(), island),
              context,
              result);
      new DensityDiagram(
              sample,
              options.coordinates(),
              options.from(),
              DensityOptions.deepest(sample, options.from(), options.to(), result))
          .draw(options.width(), options.height(), context, result);
      return result.build();
    };
  }
}

package org.iterum.measures.plugin;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.density.DensityStatistics;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: rearrangement}. */
public final class RearrangementAnalysis extends LineAnalysis<RearrangementAnalysis.Options> {
  private static final int SCALES = 1000;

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
    InvalidInputException.requireRange(
        "samples", options.samples(), DensitySample.FEWEST_POINTS, 20_000);
    Function<Budget, DensitySample.Scales> scales =
        options.scales(measure, options.from(), options.to());
    return context -> {
      Result.Builder result = Result.builder().method("sampling");
      DensitySample sample =
          options.draw(
              measure,
              scales,
              new DensitySample.Request(
                  options.samples(), options.to(), SCALES, OptionalInt.empty()),
              context,
              result);
      List<Plot.Point> curve =
          new DensityStatistics(sample)
              .rearrangement(
                  options.from(),
                  DensityOptions.deepest(sample, options.from(), options.to(), result),
                  SCALES,
                  1000,
                  context);
      return result
          .plot(
              "rearrangement",
              Plot.of("Rearranged density", Plot.Axis.of("t"), Plot.Axis.of("h*(t)"))
                  .with("h*", Plot.Style.LINE, curve))
          .build();
    };
  }
}

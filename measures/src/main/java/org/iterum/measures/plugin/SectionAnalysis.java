package org.iterum.measures.plugin;

import java.util.OptionalInt;
import java.util.function.Supplier;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.density.DensityStatistics;
import org.iterum.measures.density.Side;
import org.iterum.measures.system.Verdict;
import org.jspecify.annotations.Nullable;

/** {@code type: density-section}. */
public final class SectionAnalysis extends LineAnalysis<SectionAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The scale.") double s,
      @Option(value = DensityOptions.SAMPLES, byDefault = "50000") int samples,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side)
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
    InvalidInputException.requireRange(
        "samples", options.samples(), 100, DensityOptions.MOST_SAMPLES);
    double s = options.s();
    Supplier<DensitySample.Scales> scales = options.scales(measure, s, s);
    return context -> {
      DensityStatistics statistics =
          new DensityStatistics(
              DensitySample.draw(
                  measure,
                  scales.get(),
                  options.samples(),
                  s,
                  OptionalInt.empty(),
                  context.seed()));
      Plot.Point mean = statistics.mean(s);
      Quantity value = Quantity.of(mean.y(), mean.error(), Guarantee.CONFIDENCE);
      return Result.builder()
          .method("sampling")
          .value(
              statistics.isMeanDominated(s)
                  ? value.withoutErrorBar(DensityOptions.DOMINATED)
                  : Verdict.judge(
                      Accuracy.byDefault(),
                      value,
                      4 * mean.y(),
                      "the table of the ramp does not resolve this scale; take a smaller s"))
          .plot(
              "section",
              Plot.of(
                      "Section measure at s = " + Scalar.of(s),
                      Plot.Axis.of("h"),
                      Plot.Axis.of("mass of the points with at most this density"))
                  .with("section", Plot.Style.LINE, statistics.section(s, 2000)))
          .build();
    };
  }
}

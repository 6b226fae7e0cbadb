package org.iterum.measures.plugin;

import java.util.OptionalInt;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.density.DensityStatistics;
import org.iterum.measures.density.Side;
import org.iterum.measures.system.Verdict;
import org.jspecify.annotations.Nullable;

/** {@code type: density-section}. */
public final class SectionAnalysis extends LineAnalysis<SectionAnalysis.Options> {
  /** The masses are looked up for the mean, for its check, and for the plot. */
  private static final int LOOKUPS = 3;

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
    InvalidInputException.requireRange(
        "samples", options.samples(), DensitySample.FEWEST_POINTS, DensityOptions.MOST_SAMPLES);
    double s = options.s();
    Function<Budget, DensitySample.Scales> scales = options.scales(measure, s, s);
    return context -> {
      Result.Builder result = Result.builder().method("sampling");
      DensityStatistics statistics =
          new DensityStatistics(
              options.draw(
                  measure,
                  scales,
                  new DensitySample.Request(options.samples(), s, LOOKUPS, OptionalInt.empty()),
                  context,
                  result));
      Plot.Point mean = statistics.mean(s);
      Quantity value = Quantity.of(mean.y(), mean.error(), Guarantee.CONFIDENCE);
      return result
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

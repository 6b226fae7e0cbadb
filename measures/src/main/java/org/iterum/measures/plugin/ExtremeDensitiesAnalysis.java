package org.iterum.measures.plugin;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.DensitySample;
import org.iterum.measures.density.DensityStatistics;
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
    InvalidInputException.requireRange("points", options.points(), 9, 5000);
    InvalidInputException.requireRange(
        "samples", options.samples(), DensitySample.FEWEST_POINTS, DensityOptions.MOST_SAMPLES);
    Function<Budget, DensitySample.Scales> scales =
        options.scales(measure, options.from(), options.to());
    return context -> {
      Result.Builder result = Result.builder().method("sampling");
      DensitySample sample =
          options.draw(
              measure,
              scales,
              new DensitySample.Request(
                  options.samples(),
                  options.to(),
                  (options.side() == Side.FULL ? 2 : 1) * options.points(),
                  OptionalInt.empty()),
              context,
              result);
      DensityStatistics statistics = new DensityStatistics(sample);
      double deepest = DensityOptions.deepest(sample, options.from(), options.to(), result);
      boolean full = options.side() == Side.FULL;
      Plot plot =
          Plot.of(
              full ? "Extreme densities" : "Greatest density of an interval of length r",
              Plot.Axis.of("s"),
              Plot.Axis.of("density"));
      for (boolean greatest : full ? List.of(true, false) : List.of(true)) {
        List<Plot.Point> curve =
            DensitySample.over(
                options.from(),
                deepest,
                options.points(),
                s -> statistics.extreme(s, greatest),
                context);
        Quantity limit = DensityStatistics.limit(curve, greatest, y -> y);
        // With Hausdorff weights every extreme recurs in all islands, so points come near it.
        boolean isSeen =
            measure.system().hasHausdorffWeights()
                || (greatest && statistics.seesHeaviest(deepest));
        result.value(
            greatest ? "upper" : "lower",
            isSeen
                ? limit
                : limit.withoutErrorBar("the extreme lies at points too rare to be sampled"));
        plot = plot.with(greatest ? "greatest" : "least", Plot.Style.LINE, curve);
      }
      if (!measure.system().hasHausdorffWeights()) {
        result.warning(
            "the weights are not Hausdorff weights, so the true extremes drift without limit and"
                + " lie at rare points; these are the extremes among the sampled ones");
      }
      return result.plot("extremes", plot).build();
    };
  }
}

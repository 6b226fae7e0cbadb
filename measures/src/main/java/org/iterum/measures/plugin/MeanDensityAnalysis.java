package org.iterum.measures.plugin;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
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
import org.jspecify.annotations.Nullable;

/** {@code type: mean-density}. */
public final class MeanDensityAnalysis extends LineAnalysis<MeanDensityAnalysis.Options> {
  /** Which mean over x is taken. */
  public enum Notion {
    ENTROPY,
    L2
  }

  /** The options. */
  public record Options(
      @Option(
              value = "The curve phi, the mean of log h; or psi, the mean of h.",
              byDefault = "entropy")
          Notion notion,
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
    InvalidInputException.requireRange("points", options.points(), 9, 5000);
    InvalidInputException.requireRange(
        "samples", options.samples(), DensitySample.FEWEST_POINTS, DensityOptions.MOST_SAMPLES);
    boolean isEntropy = options.notion() == Notion.ENTROPY;
    Function<Budget, DensitySample.Scales> scales =
        options.scales(
            measure,
            options.from(),
            options.to(),
            dimensions ->
                isEntropy
                    ? dimensions.entropy(Accuracy.digits(14))
                    : dimensions.spectrum(Scalar.of(2), Accuracy.digits(14)));
    return context -> {
      Result.Builder result = Result.builder().method("sampling");
      DensitySample sample =
          options.draw(
              measure,
              scales,
              new DensitySample.Request(
                  options.samples(), options.to(), options.points(), OptionalInt.empty()),
              context,
              result);
      DensityStatistics statistics = new DensityStatistics(sample);
      List<Plot.Point> curve =
          DensitySample.over(
              options.from(),
              DensityOptions.deepest(sample, options.from(), options.to(), result),
              options.points(),
              isEntropy ? statistics::meanLog : statistics::mean,
              context);
      DoubleUnaryOperator toDensity = isEntropy ? Math::exp : y -> y;
      boolean isDominated =
          !isEntropy && statistics.isMeanDominated(curve.get(curve.size() - 1).x());
      for (boolean upper : List.of(true, false)) {
        Quantity limit = DensityStatistics.limit(curve, upper, toDensity);
        result.value(
            upper ? "upper" : "lower",
            isDominated ? limit.withoutErrorBar(DensityOptions.DOMINATED) : limit);
      }
      return result
          .plot(
              "curve",
              Plot.of(
                      isEntropy ? "Mean of the logarithm of the density" : "Mean of the density",
                      Plot.Axis.of("s"),
                      Plot.Axis.of(isEntropy ? "φ" : "ψ"))
                  .with(isEntropy ? "phi" : "psi", Plot.Style.LINE, curve))
          .build();
    };
  }
}

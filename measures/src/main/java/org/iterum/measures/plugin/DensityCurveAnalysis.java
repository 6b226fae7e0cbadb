package org.iterum.measures.plugin;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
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
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: density-curve}. */
public final class DensityCurveAnalysis extends LineAnalysis<DensityCurveAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The point x. Left out, it is drawn from the measure.") @Nullable Scalar at,
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "10") double to,
      @Option(value = "The number of scales, up to 20000.", byDefault = "1000") int points,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public DensityCurveAnalysis() {
    super("density-curve", "The density h(x, s) at one point, against the scale s.", Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    InvalidInputException.requireRange("points", options.points(), 2, 20_000);
    Function<Budget, DensitySample.Scales> source =
        options.scales(measure, options.from(), options.to());
    Optional<Scalar> at = Optional.ofNullable(options.at()).map(x -> real("at", x));
    return context -> {
      Budget budget = options.newBudget();
      DensitySample.Scales scales = source.apply(budget);
      Result.Builder result =
          Result.builder().method(measure.isSelfSimilar() ? "descent" : "table");
      List<Plot.Point> curve;
      if (at.isPresent() && measure.isSelfSimilar()) {
        curve =
            DensitySample.over(
                options.from(),
                options.to(),
                options.points(),
                s -> exactly(measure, at.get(), scales, s, budget.forOneOf(options.points())),
                context);
        if (curve.stream().anyMatch(point -> point.error() > VISIBLE * Math.max(1, point.y()))) {
          result.incomplete("some densities are not known to one digit: " + budget.exhausted());
        }
      } else {
        DensitySample sample =
            at.map(x -> DensitySample.at(measure, scales, x.doubleValue(), budget))
                .orElseGet(
                    () ->
                        DensitySample.draw(
                            measure,
                            scales,
                            new DensitySample.Request(
                                1, options.to(), options.points(), OptionalInt.empty()),
                            context.seed(),
                            budget));
        curve =
            DensitySample.over(
                options.from(),
                DensityOptions.deepest(sample, options.from(), options.to(), result),
                options.points(),
                s -> {
                  double h = sample.densities(s)[0];
                  return new Plot.Point(s, h, sample.error(h, s));
                },
                context);
      }
      return result
          .plot(
              "curve",
              Plot.of(
                      at.map(x -> "Density at x = " + x).orElse("Density at a random point"),
                      Plot.Axis.of("s"),
                      Plot.Axis.of("h(x, s)"))
                  .with("h", Plot.Style.LINE, curve))
          .build();
    };
  }

  private static Plot.Point exactly(
      LineMeasure measure, Scalar x, DensitySample.Scales scales, double s, Budget budget) {
    Scalar radius = Scalar.of(scales.radius(s));
    Quantity h =
        measure.density(
            x.subtract(radius.multiply(Scalar.of(scales.side().back()))),
            x.add(radius.multiply(Scalar.of(scales.side().ahead()))),
            Scalar.of(scales.alpha()),
            Accuracy.digits(8),
            budget);
    return new Plot.Point(s, h.doubleValue(), h.doubleError());
  }
}

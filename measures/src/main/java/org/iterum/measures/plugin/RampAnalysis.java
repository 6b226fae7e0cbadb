package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.LineMeasure;
import org.jspecify.annotations.Nullable;

/** {@code type: ramp}. */
public final class RampAnalysis extends LineAnalysis<RampAnalysis.Options> {
  private static final int PLOT_POINTS = 2000;

  /** The options. */
  public record Options(
      @Option("The point. Left out, the whole function is plotted.") @Nullable Scalar at,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public RampAnalysis() {
    super(
        "ramp",
        "The ramp function of a measure on the line: its mass up to a point.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    if (options.at() != null) {
      Scalar x = real("at", options.at());
      return options.towards((accuracy, budget) -> Result.of(measure.ramp(x, accuracy, budget)));
    }
    if (options.accuracy().isRequired()) {
      throw new InvalidInputException(
          "a goal applies to one value; add at, or remove digits and tolerance");
    }
    return options.towards((accuracy, budget) -> plot(measure, budget));
  }

  private static Result plot(LineMeasure measure, Budget budget) {
    double[] places = evenly(measure.system(), PLOT_POINTS);
    List<Ball> ramp = measure.ramp(places, budget);
    List<Plot.Point> points =
        IntStream.range(0, places.length)
            .mapToObj(
                i ->
                    new Plot.Point(
                        places[i], ramp.get(i).doubleValue(), ramp.get(i).radius().doubleValue()))
            .toList();
    return rampReport(measure, ramp)
        .plot(
            "ramp",
            Plot.of("Ramp function", Plot.Axis.of("x"), Plot.Axis.of("mass up to x"))
                .with("ramp", Plot.Style.LINE, points))
        .build();
  }
}

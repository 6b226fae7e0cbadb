package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Densities;
import org.iterum.measures.density.Side;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** {@code type: density}. */
public final class DensityAnalysis extends LineAnalysis<DensityAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The point x.") Scalar at,
      @Option("The radius r.") Scalar radius,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(DensityOptions.ALPHA) @Nullable Scalar alpha,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public DensityAnalysis() {
    super(
        "density",
        "The mass of an interval about a point, over its length to the power alpha.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    if (IntervalIfs.requireReal("radius", options.radius()).signum() <= 0) {
      throw InvalidInputException.at(
          "radius", "radius is " + options.radius() + ", but must be positive");
    }
    Scalar from =
        IntervalIfs.requireReal("at", options.at())
            .subtract(options.radius().multiply(Scalar.of(options.side().back())));
    Scalar to = options.at().add(options.radius().multiply(Scalar.of(options.side().ahead())));
    Scalar alpha = options.alpha();
    if (alpha == null) {
      Densities.requireDimension(measure);
      return options.towards(
          (accuracy, budget) -> Result.of(measure.density(from, to, accuracy, budget)));
    }
    Densities.requireExponent(IntervalIfs.requireReal("alpha", alpha).doubleValue());
    return options.towards(
        (accuracy, budget) -> Result.of(measure.density(from, to, alpha, accuracy, budget)));
  }
}

package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.LineMeasure;
import org.jspecify.annotations.Nullable;

/** {@code type: quantile}. */
public final class QuantileAnalysis extends LineAnalysis<QuantileAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The level, from 0 to 1.") Scalar at,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public QuantileAnalysis() {
    super("quantile", "The least point at which the ramp function reaches a level.", Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    if (real("at", options.at()).signum() < 0 || options.at().subtract(Scalar.ONE).signum() > 0) {
      throw InvalidInputException.at(
          "at", "at is " + options.at() + ", but a level must be from 0 to 1");
    }
    return options.towards(
        (accuracy, budget) -> Result.of(measure.quantile(options.at(), accuracy, budget)));
  }
}

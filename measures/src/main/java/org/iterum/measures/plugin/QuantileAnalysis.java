package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.Ramp;
import org.jspecify.annotations.Nullable;

/** {@code type: quantile}. */
public final class QuantileAnalysis extends OfRamp<QuantileAnalysis.Options> {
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
  Computation study(Ramp ramp, Options options) {
    Scalar level = Ramp.requireLevel(options.at());
    return options.towards((accuracy, budget) -> Result.of(ramp.quantile(level, accuracy, budget)));
  }
}

package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.Ramp;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** {@code type: ramp}. */
public final class RampAnalysis extends OfRamp<RampAnalysis.Options> {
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
  Computation study(Ramp ramp, Options options) {
    if (options.at() != null) {
      Scalar x = IntervalIfs.requireReal("at", options.at());
      return options.towards((accuracy, budget) -> Result.of(ramp.at(x, accuracy, budget)));
    }
    if (options.accuracy().isRequired()) {
      throw new InvalidInputException(
          "a goal applies to one value; add at, or remove digits and tolerance");
    }
    return options.towards((accuracy, budget) -> ramp.plot(budget));
  }
}

package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.Optional;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Bracket;
import org.jspecify.annotations.Nullable;

/** {@code type: eigenvalue}. */
public final class EigenvalueAnalysis extends LineAnalysis<EigenvalueAnalysis.Options> {
  private static final String DOUBT =
      ", so neither the eigenvalue nor the measure need be unique; see the analysis uniqueness";

  /** The methods. */
  public enum Way {
    AUTO,
    COLLOCATION,
    BRACKET
  }

  /** The options. */
  public record Options(
      @Option(
              value =
                  "Collocation gives any number of digits as an estimate; the paper's bracket gives"
                      + " about six, proved.",
              byDefault = "auto")
          Way method,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public EigenvalueAnalysis() {
    super("eigenvalue", "The eigenvalue of a system with projective weights.", Options.class);
  }

  @Override
  boolean needsUniqueMeasure(Options options) {
    return options.method() != Way.BRACKET;
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    IntervalIfs system = measure.system();
    boolean brackets =
        options.method() == Way.BRACKET && !system.weights().stream().allMatch(Formula::isConstant);
    return options.towards(
        (accuracy, budget) -> {
          Quantity value =
              brackets
                  ? Bracket.eigenvalue(system, accuracy, budget)
                  : Dimensions.eigenvalue(measure, accuracy, budget);
          Optional<String> doubt = system.vanishingWeight().map(where -> where + DOUBT);
          return Result.of(doubt.map(value::withWarning).orElse(value));
        });
  }
}

package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.SpectrumOptions;
import org.iterum.core.value.Assumption;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/** {@code type: spectrum}. */
public final class SpectrumAnalysis extends LineAnalysis<SpectrumAnalysis.Options> {

  /** The options. */
  public record Options(
      @Option(SpectrumOptions.Q) @Nullable Scalar q,
      @Option(value = SpectrumOptions.FROM, byDefault = "-10") double from,
      @Option(value = SpectrumOptions.TO, byDefault = "10") double to,
      @Option(value = SpectrumOptions.POINTS, byDefault = "101") int points,
      @Option(Assumption.HELP) @Nullable Assumption assume,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements SpectrumOptions {}

  /** Creates the analysis. */
  public SpectrumAnalysis() {
    super(
        "spectrum",
        "The Lq spectrum tau(q) and the multifractal spectrum f(alpha).",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    Dimensions dimensions =
        Dimensions.of(measure)
            .assuming(options.assume())
            .withBudget(Objects.requireNonNullElse(options.budget(), Budget.DEFAULT_SECONDS));
    options.check();
    Scalar q = options.q();
    if (q != null) {
      Accuracy accuracy = options.accuracy();
      return context -> dimensions.spectrumResult(q, accuracy);
    }
    if (!dimensions.formulasHold()) {
      measure.system().requireNoOverlap("a plot, unlike one order q, needs assume: open-set or");
    }
    return context -> {
      Result.Builder result =
          options.report(order -> dimensions.spectrumPoint(order, options.points()), context);
      dimensions.caveat().ifPresent(result::warning);
      return result
          .method(measure.system().linear().isPresent() ? "formula" : Transfer.NAME)
          .build();
    };
  }
}

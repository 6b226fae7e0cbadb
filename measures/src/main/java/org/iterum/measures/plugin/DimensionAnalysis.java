package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.Objects;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.core.value.Assumption;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}, for systems on the line. */
public final class DimensionAnalysis extends LineAnalysis<DimensionAnalysis.Options> {
  /** The notions. */
  public enum Notion {
    HAUSDORFF,
    BOX,
    ENTROPY,
    L2
  }

  /** The options. */
  public record Options(
      @Option(
              value =
                  "The first two are of the attractor, and equal; the others are of the measure.",
              byDefault = "hausdorff")
          Notion notion,
      @Option(Assumption.HELP) @Nullable Assumption assume,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public DimensionAnalysis() {
    super(
        "dimension",
        "The Hausdorff, entropy or L2 dimension of a system on the line.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    Accuracy accuracy = options.accuracy();
    IntervalIfs system = measure.system();
    if (options.notion().compareTo(Notion.BOX) <= 0 && system.isSolid()) {
      return context -> Result.of(Dimensions.ofInterval(system));
    }
    Dimensions dimensions =
        Dimensions.of(measure)
            .assuming(options.assume())
            .withBudget(Objects.requireNonNullElse(options.budget(), Budget.DEFAULT_SECONDS));
    return context ->
        switch (options.notion()) {
          case HAUSDORFF, BOX -> dimensions.hausdorffResult(accuracy);
          case L2 -> dimensions.spectrumResult(Scalar.of(2), accuracy);
          case ENTROPY ->
              system.linear().isPresent() || !dimensions.formulasHold()
                  ? dimensions.entropyResult(accuracy)
                  : withPaperFormula(
                      dimensions.entropy(accuracy), measure.transfer().paperEntropyFormula());
        };
  }

  private static Result withPaperFormula(Quantity dimension, Quantity formula) {
    Result.Builder result = Result.builder().value(dimension).value("paper-formula", formula);
    boolean differs =
        Math.abs(dimension.doubleValue() - formula.doubleValue())
            > dimension.doubleError() + formula.doubleError();
    return (differs
            ? result.warning(
                "the paper's (6.4) differs from the dimension here, because the weights do not sum"
                    + " to 1 at every x")
            : result)
        .build();
  }
}

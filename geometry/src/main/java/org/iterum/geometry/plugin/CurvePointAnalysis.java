package org.iterum.geometry.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalInt;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.geometry.curve.GeneratorCurve;
import org.jspecify.annotations.Nullable;

/** {@code type: curve-point}. */
public final class CurvePointAnalysis extends CurveAnalysis<CurvePointAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The time, from 0 to 1. All segments of a level take equally long.") Scalar t,
      @Option(CurveAnalysis.LEVEL) @Nullable Integer level,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public CurvePointAnalysis() {
    super("curve-point", "The point that a generator curve reaches at a time.", Options.class);
  }

  @Override
  Computation study(GeneratorCurve curve, Options options) {
    OptionalInt level = level(options.level());
    curve.point(options.t(), OptionalInt.of(0), Accuracy.byDefault());
    return options.towards(
        (accuracy, budget) -> {
          List<Quantity> point = curve.point(options.t(), level, accuracy);
          return Result.builder()
              .method("address")
              .value("x", point.get(0))
              .value("y", point.get(1))
              .build();
        });
  }
}

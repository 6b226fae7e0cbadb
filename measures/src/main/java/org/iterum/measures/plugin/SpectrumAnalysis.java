package org.iterum.measures.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.SpectrumPoint;
import org.iterum.core.plugin.SpectrumOptions;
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
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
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
    Dimensions dimensions = Dimensions.of(measure);
    options.check();
    Scalar q = options.q();
    if (q != null) {
      return options.towards((accuracy, budget) -> Result.of(dimensions.spectrum(q, accuracy)));
    }
    return context ->
        options
            .report(
                order -> {
                  Transfer.SpectrumPoint point = measure.transfer().spectrumPoint(order);
                  return new SpectrumPoint(
                      order,
                      point.tau(),
                      point.alpha(),
                      point.error(),
                      (2 + Math.abs(order)) * point.error());
                },
                context)
            .method(Transfer.NAME)
            .build();
  }
}

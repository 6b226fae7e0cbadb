package org.iterum.measures.plugin;

import java.util.Optional;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.density.Side;
import org.jspecify.annotations.Nullable;

/** {@code type: density-curve}. */
public final class DensityCurveAnalysis extends LineAnalysis<DensityCurveAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The point x. Left out, it is drawn from the measure.") @Nullable Scalar at,
      @Option(value = DensityOptions.FROM, byDefault = "0") double from,
      @Option(value = DensityOptions.TO, byDefault = "10") double to,
      @Option(value = "The number of scales, up to 20000.", byDefault = "1000") int points,
      @Option(DensityOptions.ALPHA) @Nullable Double alpha,
      @Option(value = DensityOptions.BASE, byDefault = "3") double base,
      @Option(value = DensityOptions.SIDE, byDefault = "full") Side side,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements DensityOptions {}

  /** Creates the analysis. */
  public DensityCurveAnalysis() {
    super("density-curve", "The density h(x, s) at one point, against the scale s.", Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return options
        .densities(measure)
        .curve(Optional.ofNullable(options.at()), options.from(), options.to(), options.points());
  }
}

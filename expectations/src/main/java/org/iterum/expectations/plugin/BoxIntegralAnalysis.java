package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.BoxIntegrals;
import org.iterum.expectations.Method;
import org.jspecify.annotations.Nullable;

/** {@code type: box-integral}. */
public final class BoxIntegralAnalysis
    extends DescribedAnalysis<Sampleable, BoxIntegralAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(DistanceIntegral.HELP) DistanceIntegral integral,
      @Option("The exponent, real or complex.") Scalar s,
      @Option(DistanceIntegral.ABOUT) @Nullable List<Scalar> about,
      @Option(
              value = "Where the integral diverges, give its analytic continuation in s.",
              byDefault = "false")
          boolean continuation,
      @Option(value = MethodOptions.METHOD, byDefault = "auto") Method method,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(MethodOptions.SAMPLES) @Nullable Long samples,
      @Option(MethodOptions.DEPTH) @Nullable Integer depth,
      @Option(MethodOptions.START) @Nullable List<Scalar> start,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements MethodOptions {}

  /** Creates the analysis. */
  public BoxIntegralAnalysis() {
    super(
        "box-integral",
        "The mean power of the distance to a point (B), or between two points (Delta).",
        Sampleable.class,
        Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    BoxIntegrals integrals =
        options.integral().over(system, options.about()).using(options.strategy());
    return options.computation(
        options
            .integral()
            .at(options.s(), options.continuation() ? integrals.continued() : integrals));
  }
}

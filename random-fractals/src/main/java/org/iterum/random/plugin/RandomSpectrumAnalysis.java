package org.iterum.random.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.core.expression.Scalar;
import org.iterum.core.plugin.SpectrumOptions;
import org.iterum.core.value.Assumption;
import org.iterum.random.RandomDimensions;
import org.iterum.random.law.ScalingLaw;
import org.jspecify.annotations.Nullable;

/** {@code type: spectrum}, for random systems. */
public final class RandomSpectrumAnalysis extends RandomAnalysis<RandomSpectrumAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(SpectrumOptions.Q) @Nullable Scalar q,
      @Option(value = SpectrumOptions.FROM, byDefault = "-10") double from,
      @Option(value = SpectrumOptions.TO, byDefault = "10") double to,
      @Option(value = SpectrumOptions.POINTS, byDefault = "101") int points,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = LawOptions.SAMPLES, byDefault = "100000") int samples,
      @Option(Option.BUDGET) @Nullable Double budget,
      @Option(Assumption.HELP) @Nullable Assumption assume)
      implements LawOptions, SpectrumOptions {}

  /** Creates the analysis. */
  public RandomSpectrumAnalysis() {
    super(
        "spectrum",
        "The almost-sure Lq and multifractal spectra of a random measure.",
        Options.class);
  }

  @Override
  public Computation prepare(ScalingLaw law, Options options) {
    options.check();
    Scalar q = options.q();
    return options.on(
        law,
        (fractal, context) -> {
          RandomDimensions dimensions = fractal.dimensions().assuming(options.assume());
          // One thread takes the orders in turn, since they share a budget and start from each
          // other.
          return q != null
              ? dimensions.tau(q)
              : dimensions
                  .withCaveats(
                      options.report(
                          dimensions.spectrum(options.from(), options.to()),
                          context.withThreads(1)))
                  .build();
        });
  }
}

package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Method;
import org.jspecify.annotations.Nullable;

/** {@code type: expectation}. */
public final class ExpectationAnalysis
    extends DescribedAnalysis<Sampleable, ExpectationAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              "A formula in x, y, z (or x1, x2, ...), and in u, v, w for a second, independent"
                  + " point.")
          Expression function,
      @Option(value = MethodOptions.METHOD, byDefault = "auto") Method method,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(MethodOptions.SAMPLES) @Nullable Long samples,
      @Option(MethodOptions.DEPTH) @Nullable Integer depth,
      @Option(MethodOptions.START) @Nullable List<Scalar> start,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements MethodOptions {}

  /** Creates the analysis. */
  public ExpectationAnalysis() {
    super(
        "expectation",
        "The mean of a real or complex function of one or several points.",
        Sampleable.class,
        Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    return options.computation(
        Expectations.over(system).using(options.strategy()).mean(options.function()));
  }
}

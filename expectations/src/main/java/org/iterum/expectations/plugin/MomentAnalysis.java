package org.iterum.expectations.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Integral;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;
import org.jspecify.annotations.Nullable;

/** {@code type: moment}, the expectation of a monomial. */
public final class MomentAnalysis extends DescribedAnalysis<Sampleable, MomentAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The power of each coordinate.") List<Integer> powers,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget) {}

  /** Creates the analysis. */
  public MomentAnalysis() {
    super(
        "moment",
        "The mean of a product of powers of the coordinates: exactly for affine systems and"
            + " points.",
        Sampleable.class,
        Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    Strategy auto = Strategy.of(Method.AUTO);
    Integral integral =
        Expectations.over(system)
            .using(options.budget() == null ? auto : auto.withBudget(options.budget()))
            .mean(Integrand.monomial(options.powers(), system.dimension()));
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    return context -> Result.of(integral.evaluate(accuracy, context));
  }
}

package org.iterum.random.plugin;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.sampling.Integrand;
import org.iterum.random.law.ScalingLaw;
import org.jspecify.annotations.Nullable;

/** {@code type: moment}, for random systems. */
public final class RandomMomentAnalysis
    extends DescribedAnalysis<ScalingLaw, RandomMomentAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The power of each coordinate.") List<Integer> powers,
      @Option(value = RandomExpectationAnalysis.TREES, byDefault = "4000") int samples,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget) {}

  /** Creates the analysis. */
  public RandomMomentAnalysis() {
    super(
        "moment",
        "The mean and variance of a moment of a random measure.",
        ScalingLaw.class,
        Options.class);
  }

  @Override
  public Computation prepare(ScalingLaw law, Options options) {
    return new RandomExpectationAnalysis()
        .prepare(
            law,
            new RandomExpectationAnalysis.Options(
                Integrand.monomial(options.powers(), law.dimension()),
                null,
                options.samples(),
                options.digits(),
                options.tolerance(),
                options.budget()));
  }
}

package org.iterum.expectations.plugin;

import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Result;
import org.iterum.core.plugin.MomentAnalysis;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Integral;
import org.iterum.expectations.Method;
import org.iterum.expectations.Strategy;

/** {@code type: moment} of any measure: the expectation of a monomial. */
public final class GeneralMomentAnalysis
    extends DescribedAnalysis<Sampleable, MomentAnalysis.Options> {
  /** Creates the analysis. */
  public GeneralMomentAnalysis() {
    super(
        "moment",
        "The mean of a product of powers of the coordinates, by the best method of expectation.",
        Sampleable.class,
        MomentAnalysis.Options.class);
  }

  @Override
  public Computation prepare(Sampleable system, MomentAnalysis.Options options) {
    Strategy auto = Strategy.of(Method.AUTO);
    Integral integral =
        Expectations.over(system)
            .using(options.budget() == null ? auto : auto.withBudget(options.budget()))
            .mean(options.monomial(system.dimension()));
    Accuracy accuracy = Accuracy.of(options.digits(), options.tolerance());
    return context -> Result.of(integral.evaluate(accuracy, context));
  }
}

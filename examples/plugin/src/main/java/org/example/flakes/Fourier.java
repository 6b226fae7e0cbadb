package org.example.flakes;

import java.util.Map;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Integral;

/** An analysis. It asks for a capability, and so runs on every system that has it. */
public final class Fourier extends DescribedAnalysis<Sampleable, Fourier.Options> {
  /** The keys of the analysis. */
  public record Options(@Option("The frequency t.") Scalar frequency) {}

  public Fourier() {
    super("fourier", "The mean of exp(i t x).", Sampleable.class, Options.class);
  }

  /** Checks the request at once, and leaves the work for later. */
  @Override
  public Computation prepare(Sampleable system, Options options) {
    Integral mean =
        Expectations.over(system)
            .mean(Expression.parse("exp(i*t*x)").with(Map.of("t", options.frequency())));
    return context -> Result.of(mean.evaluate(Accuracy.byDefault(), context));
  }
}

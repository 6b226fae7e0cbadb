package org.example.flakes;

import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.Expectations;
import org.iterum.expectations.Integral;

/** A metric for the {@code distance} analysis. */
public final class MeanGap extends Described<MeanGap.Options>
    implements Metric<Sampleable, MeanGap.Options> {
  /** The keys of the metric. */
  public record Options(@Option("A real function of a point.") Expression function) {}

  public MeanGap() {
    super("mean-gap", "How far apart the means of a function are.", Options.class);
  }

  @Override
  public Class<Sampleable> capability() {
    return Sampleable.class;
  }

  @Override
  public Computation prepare(Sampleable from, Sampleable to, Options options, Accuracy accuracy) {
    Integral first = Expectations.over(from).mean(options.function());
    Integral second = Expectations.over(to).mean(options.function());
    return context -> {
      // The errors add up, and the weaker guarantee holds.
      Quantity gap =
          first.evaluate(accuracy, context).subtract(second.evaluate(accuracy, context)).abs();
      return Result.of(accuracy.judge(gap, "the means are not known well enough"));
    };
  }
}

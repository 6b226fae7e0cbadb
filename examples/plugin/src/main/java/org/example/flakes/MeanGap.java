package org.example.flakes;

import java.util.Collections;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Guarantee;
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
      Quantity a = first.evaluate(accuracy, context);
      Quantity b = second.evaluate(accuracy, context);
      // The errors add up, and the weakest guarantee holds.
      Guarantee weakest = Collections.max(List.of(Guarantee.BOUND, a.guarantee(), b.guarantee()));
      Quantity gap =
          Quantity.of(a.value().subtract(b.value()).abs(), a.error().add(b.error()), weakest);
      return Result.of(accuracy.judge(gap, "the means are not known well enough"));
    };
  }
}

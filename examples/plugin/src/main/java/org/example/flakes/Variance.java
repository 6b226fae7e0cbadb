package org.example.flakes;

import org.iterum.api.Accuracy;
import org.iterum.api.Analyses;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.sampling.Sampleable;

/** An analysis that calls a built-in one, and so gets the best method for each system. */
public final class Variance extends DescribedAnalysis<Sampleable, Variance.Options> {
  /** The keys of the analysis. */
  public record Options(
      @Option(value = "A real function of a point.", byDefault = "x") Expression function,
      @Option(value = Option.DIGITS, byDefault = "3") int digits) {}

  private final Analyses analyses;

  /** Iterum passes the analyses. */
  public Variance(Analyses analyses) {
    super("variance", "The variance of a function.", Sampleable.class, Options.class);
    this.analyses = analyses;
  }

  @Override
  public Computation prepare(Sampleable system, Options options) {
    Accuracy goal = Accuracy.digits(options.digits());
    Expression function = options.function();
    // The errors of the two means add up, so each gets one more digit.
    Computation first = mean(system, function, options.digits() + 1);
    Computation second = mean(system, function.multiply(function), options.digits() + 1);
    return context -> {
      Quantity mean = first.run(context).value();
      Quantity variance = second.run(context).value().subtract(mean.multiply(mean));
      return Result.of(goal.judge(variance, "the means are large, or not known well enough"));
    };
  }

  private Computation mean(Sampleable system, Expression function, int digits) {
    return analyses.prepare(
        "expectation", system, "{function: '" + function + "', digits: " + digits + "}");
  }
}

package org.iterum.measures.plugin;

import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;
import org.iterum.measures.Ramp;

/**
 * A distance between ramp functions.
 *
 * @param <O> the options record
 */
public abstract class RampMetric<O extends Record> extends Described<O>
    implements Metric<Sampleable, O> {
  /** There are no options. */
  public record None() {}

  /** The exponent. */
  public record Exponent(@Option("The exponent, from 1 to 100.") Scalar p) {}

  /** {@code metric: max-error}. */
  public static final class Maximum extends RampMetric<None> {
    /** Creates the metric. */
    public Maximum() {
      super("max-error", "The largest difference between two ramp functions.", None.class);
    }

    @Override
    Optional<Scalar> exponent(None options) {
      return Optional.empty();
    }
  }

  /** {@code metric: average-error}. */
  public static final class Average extends RampMetric<None> {
    /** Creates the metric. */
    public Average() {
      super(
          "average-error",
          "The area between two ramp functions, which is the Hutchinson metric.",
          None.class);
    }

    @Override
    Optional<Scalar> exponent(None options) {
      return Optional.of(Scalar.ONE);
    }
  }

  /** {@code metric: ramp-lp}. */
  public static final class Lp extends RampMetric<Exponent> {
    /** Creates the metric. */
    public Lp() {
      super("ramp-lp", "The Lp norm of the difference between two ramp functions.", Exponent.class);
    }

    @Override
    Optional<Scalar> exponent(Exponent options) {
      if (!options.p().isReal()
          || !(options.p().doubleValue() >= 1 && options.p().doubleValue() <= 100)) {
        throw InvalidInputException.at(
            "metric", "p is " + options.p() + ", but must be from 1 to 100");
      }
      return Optional.of(options.p());
    }
  }

  RampMetric(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  abstract Optional<Scalar> exponent(O options);

  @Override
  public final Class<Sampleable> capability() {
    return Sampleable.class;
  }

  @Override
  public final Computation prepare(Sampleable from, Sampleable to, O options, Accuracy accuracy) {
    Ramp first = InvalidInputException.within("system", () -> Ramp.of(from));
    Ramp second = InvalidInputException.within("to", () -> Ramp.of(to));
    Optional<Scalar> p = exponent(options);
    return context ->
        Result.of(
            first.distanceTo(
                second,
                p,
                accuracy,
                Budget.byDefault(
                    accuracy.isRequired() ? Budget.NUMERICAL_SECONDS : Budget.CASUAL_SECONDS)));
  }
}

package org.iterum.expectations;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.iterum.api.Accuracy;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.ChaosGame;

/** A {@link Method} with its settings. Immutable. */
public final class Strategy {
  final Method method;
  final OptionalLong samples;
  final OptionalInt depth;
  final Optional<List<Scalar>> start;
  private final OptionalDouble seconds;

  private Strategy(
      Method method,
      OptionalLong samples,
      OptionalInt depth,
      Optional<List<Scalar>> start,
      OptionalDouble seconds) {
    this.method = method;
    this.samples = samples;
    this.depth = depth;
    this.start = start;
    this.seconds = seconds;
  }

  /** Returns a method with its usual settings. */
  public static Strategy of(Method method) {
    return new Strategy(
        method,
        OptionalLong.empty(),
        OptionalInt.empty(),
        Optional.empty(),
        OptionalDouble.empty());
  }

  /** Sets the number of samples of the chaos game or, where an accuracy is asked for, the most. */
  public Strategy withSamples(long value) {
    require("samples", Method.CHAOS_GAME, Method.AUTO);
    InvalidInputException.requireRange("samples", value, 1, ChaosGame.MAX_SAMPLES);
    return new Strategy(method, OptionalLong.of(value), depth, start, seconds);
  }

  /** Sets the length of the addresses of systematic sampling. */
  public Strategy withDepth(int value) {
    require("depth", Method.SYSTEMATIC, Method.RICHARDSON);
    InvalidInputException.requireRange("depth", value, 0, SystematicSampling.MAX_DEPTH);
    return new Strategy(method, samples, OptionalInt.of(value), start, seconds);
  }

  /** Sets the point whose images systematic sampling takes, in place of the measure's mean. */
  public Strategy withStart(List<Scalar> point) {
    require("start", Method.SYSTEMATIC, Method.RICHARDSON);
    return new Strategy(method, samples, depth, Optional.of(List.copyOf(point)), seconds);
  }

  /** Sets the most work, in the nominal seconds of {@link Budget}. */
  public Strategy withBudget(double value) {
    if (method == Method.CHAOS_GAME || depth.isPresent()) {
      throw InvalidInputException.at(
          "budget",
          "the work is set by "
              + (depth.isPresent() ? "depth" : "samples")
              + " here; remove budget");
    }
    return new Strategy(method, samples, depth, start, OptionalDouble.of(Budget.checked(value)));
  }

  private void require(String key, Method... methods) {
    if (!List.of(methods).contains(method)) {
      throw InvalidInputException.at(
          key,
          key
              + " does not apply to method "
              + method
              + "; remove it, or set method: "
              + methods[0]);
    }
  }

  /** Whether a budget was set, and so limits the chaos game too. */
  boolean hasBudget() {
    return seconds.isPresent();
  }

  /** The budget of work that has no use until it is finished. */
  Budget fullBudget() {
    return Budget.ofSeconds(seconds.orElse(Budget.DEFAULT_SECONDS));
  }

  /**
   * The budget of work that can stop anywhere, given its usual one for a goal that was asked for.
   */
  Budget budget(Accuracy accuracy, double usual) {
    return Budget.ofSeconds(seconds.orElse(accuracy.isRequired() ? usual : Budget.CASUAL_SECONDS));
  }
}

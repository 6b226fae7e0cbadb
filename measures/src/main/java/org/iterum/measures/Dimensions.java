package org.iterum.measures;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Refinement;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.DimensionRange;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;
import org.iterum.measures.transfer.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * The dimensions of a measure and of its support. Linear systems have formulas, with proved bounds;
 * others use the transfer operator. Both need the open set condition. Where islands overlap and
 * that is not proved, a value spans all that is still possible.
 */
public final class Dimensions {
  private static final String FORMULA = "formula";

  /** The name of the value that holds the formula for τ(q), where q is below 1. */
  private static final String LOWER_BOUND = "lower-bound";

  /** A plotted point is found a little finer than doubles hold it. */
  private static final int PLOT_BITS = 64;

  private final LineMeasure measure;
  private final IntervalIfs system;
  private final Supplier<Budget> budgets;

  /** Present if the open set condition is neither proved nor assumed. */
  private final Optional<Overlaps> overlaps;

  private final Optional<Assumption> assumed;

  private Dimensions(
      LineMeasure measure,
      Supplier<Budget> budgets,
      Optional<Overlaps> overlaps,
      Optional<Assumption> assumed) {
    this.measure = measure;
    this.system = measure.system();
    this.budgets = budgets;
    this.overlaps = overlaps;
    this.assumed = assumed;
  }

  /**
   * Returns the dimensions of a measure.
   *
   * @throws InvalidInputException if a derivative vanishes
   */
  public static Dimensions of(LineMeasure measure) {
    IntervalIfs system = measure.system();
    system.requireRegular();
    return new Dimensions(
        measure,
        () -> Budget.ofSeconds(Budget.DEFAULT_SECONDS),
        system.overlaps()
            ? Optional.of(new Overlaps(system)).filter(found -> !found.provesSeparation())
            : Optional.empty(),
        Optional.empty());
  }

  /** Returns these dimensions with another budget, in nominal seconds. */
  public Dimensions withBudget(double value) {
    Budget.checked(value);
    return new Dimensions(measure, () -> Budget.ofSeconds(value), overlaps, assumed);
  }

  /** Returns these dimensions as a part of other work, which spends from its budget. */
  @Internal
  public Dimensions within(Budget budget) {
    return new Dimensions(measure, () -> budget, overlaps, assumed);
  }

  /**
   * Returns these dimensions under a hypothesis that the user vouches for, if there is one.
   *
   * @throws InvalidInputException if it is proved false
   */
  @Internal
  public Dimensions assuming(@Nullable Assumption assumption) {
    if (assumption == null || overlaps.isEmpty()) {
      return this;
    }
    Optional<String> refutation = overlaps.get().refutation();
    if (refutation.isPresent()) {
      throw InvalidInputException.at(
          "assume",
          "the open set condition is false here: " + refutation.get() + "; remove assume");
    }
    return new Dimensions(measure, budgets, Optional.empty(), Optional.of(assumption));
  }

  /** Returns whether the open set condition is proved or assumed, so that the formulas hold. */
  @Internal
  public boolean formulasHold() {
    return overlaps.isEmpty();
  }

  /** Returns the warning that a result which rests on an assumption must carry. */
  @Internal
  public Optional<String> caveat() {
    return assumed.map(Assumption::warning);
  }

  private Quantity find(
      Accuracy accuracy,
      BiFunction<LinearSystemOnLine, Integer, Ball> formula,
      Function<Budget, Quantity> operator) {
    Quantity value =
        system
            .linear()
            .map(
                linear ->
                    Refinement.toAccuracy(
                            accuracy, bits -> ComplexBall.of(formula.apply(linear, bits)))
                        .withMethod(FORMULA))
            .orElseGet(() -> operator.apply(budgets.get()));
    return system.ifContactsHold(caveat().map(value::withWarning).orElse(value));
  }

  private static Quantity valueOf(Result result) {
    return Objects.requireNonNull(result.values().get("value"));
  }

  /** Returns the Hausdorff dimension of the attractor, which is also its box dimension. */
  public Quantity hausdorff(Accuracy accuracy) {
    return valueOf(hausdorffResult(accuracy));
  }

  /** Returns the entropy dimension: (6.3) for a linear system, and τ′(1) in general. */
  public Quantity entropy(Accuracy accuracy) {
    return valueOf(entropyResult(accuracy));
  }

  /** Returns τ(q), with Σ μ(J)^q ≈ |J|^τ over small intervals. τ(2) is the L² dimension, (6.6). */
  public Quantity spectrum(Scalar q, Accuracy accuracy) {
    return valueOf(spectrumResult(q, accuracy));
  }

  /** Returns the dimension of an attractor that is an interval. */
  @Internal
  public static Quantity ofInterval(IntervalIfs system) {
    return system.ifContactsHold(Quantity.exact(1).withMethod(FORMULA));
  }

  /** Returns {@link #hausdorff}, with the formula as an upper bound if it may not hold. */
  @Internal
  public Result hausdorffResult(Accuracy accuracy) {
    if (system.isSolid()) {
      return Result.of(ofInterval(system));
    }
    Quantity formula =
        find(
            accuracy,
            LinearSystemOnLine::similarityDimension,
            budget -> measure.conformalTransfer(budget).hausdorffDimension(accuracy, budget));
    return bounded(formula, Scalar.of(2), Overlaps::leastDimensionOfSet, accuracy);
  }

  /** Returns {@link #entropy}, with the formula as an upper bound if it may not hold. */
  @Internal
  public Result entropyResult(Accuracy accuracy) {
    Quantity formula =
        find(
            accuracy,
            LinearSystemOnLine::entropyDimension,
            budget -> measure.transfer(budget).entropyDimension(accuracy, budget));
    return bounded(formula, Scalar.of(2), Overlaps::leastDimensionOfMeasure, accuracy);
  }

  /** Returns {@link #spectrum}, with the formula as a bound if it may not hold. */
  @Internal
  public Result spectrumResult(Scalar q, Accuracy accuracy) {
    Quantity formula =
        find(
            accuracy,
            (linear, bits) -> linear.spectrum(q, bits),
            budget -> measure.transfer(budget).spectrum(q, accuracy, budget));
    return q.equals(Scalar.ONE)
        ? Result.of(formula)
        : bounded(formula, q, Overlaps::leastDimensionOfMeasure, accuracy);
  }

  /**
   * Overlaps only gather mass, so τ(q)/(q − 1) is at most what the formula gives, and for q ≥ 0 at
   * most 1. A dimension is treated as τ(2), for which the divisor is 1.
   */
  private Result bounded(
      Quantity formula, Scalar q, ToDoubleFunction<Overlaps> least, Accuracy accuracy) {
    if (overlaps.isEmpty()) {
      return Result.of(formula);
    }
    Scalar factor = q.subtract(Scalar.ONE);
    Ball ofLine = factor.toBall(128).re();
    boolean isCapped =
        q.signum() >= 0
            && LineMeasure.ball(formula).subtract(ofLine).certainSign() == factor.signum();
    Quantity bound = isCapped ? factor.toQuantity(accuracy) : formula;
    String reason =
        overlaps
            .get()
            .refutation()
            .map(why -> "the open set condition is false: " + why + ". The formula is only a bound")
            .orElse(
                "islands overlap and the open set condition is undecided, so the formula is only a"
                    + " bound; assume: open-set takes it on your word");
    Quantity range =
        DimensionRange.between(
            ofLine.multiply(Ball.of(least.applyAsDouble(overlaps.get()))),
            LineMeasure.ball(bound),
            system.linear().isPresent() ? Guarantee.BOUND : Guarantee.ESTIMATE,
            accuracy,
            reason);
    return Result.builder()
        .value(range.withMethod("small-islands"))
        .value(factor.signum() > 0 ? DimensionRange.UPPER_BOUND : LOWER_BOUND, bound)
        .build();
  }

  /** Returns τ(q) and its slope by the formula, for a plot of so many points. */
  @Internal
  public SpectrumPoint spectrumPoint(double q, int points) {
    double tau;
    double alpha;
    double error;
    if (system.linear().isPresent()) {
      LinearSystemOnLine linear = system.linear().get();
      Ball value = linear.spectrum(Scalar.of(q), PLOT_BITS);
      Interval slope = Interval.of(linear.localDimension(Scalar.of(q), value, PLOT_BITS));
      tau = Interval.of(value).middle();
      alpha = slope.middle();
      error = 4 * (Interval.of(value).radius() + slope.radius());
    } else {
      Budget budget = budgets.get();
      Transfer.SpectrumPoint point =
          measure.transfer(budget).spectrumPoint(q, budget.forOneOf(points));
      tau = point.tau();
      alpha = point.alpha();
      error = point.error();
    }
    return new SpectrumPoint(q, tau, alpha, error, (2 + Math.abs(q)) * error);
  }

  /**
   * Returns the eigenvalue λ of (3.3), for any system whose weights are positive. It is their sum
   * if they are constant.
   */
  public static Quantity eigenvalue(LineMeasure measure, Accuracy accuracy, Budget budget) {
    List<Formula> weights = measure.system().weights();
    if (weights.stream().allMatch(Formula::isConstant)) {
      return (weights.isEmpty()
              ? Scalar.ONE
              : Scalar.sum(weights.stream().map(weight -> weight.at(Scalar.ZERO)).toList()))
          .toQuantity(accuracy)
          .withMethod(FORMULA);
    }
    return measure.transfer(budget).eigenvalue(accuracy, budget);
  }
}

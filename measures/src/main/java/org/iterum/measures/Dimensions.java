package org.iterum.measures;

import java.util.List;
import java.util.function.BiFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Refinement;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;
import org.iterum.measures.transfer.Transfer;

/**
 * The dimensions of a measure whose islands at most touch, and of its support. Linear systems have
 * formulas, with proved bounds; others use the transfer operator.
 */
public final class Dimensions {
  private static final String FORMULA = "formula";

  private final LineMeasure measure;
  private final IntervalIfs system;
  private final double seconds;

  private Dimensions(LineMeasure measure, double seconds) {
    this.measure = measure;
    this.system = measure.system();
    this.seconds = seconds;
  }

  /**
   * Returns the dimensions of a measure.
   *
   * @throws InvalidInputException if its islands overlap, or a derivative vanishes
   */
  public static Dimensions of(LineMeasure measure) {
    measure.system().requireNoOverlap("the formulas for dimensions need");
    measure.system().requireRegular();
    return new Dimensions(measure, Budget.DEFAULT_SECONDS);
  }

  /** Returns these dimensions with another budget, in nominal seconds. */
  public Dimensions withBudget(double value) {
    return new Dimensions(measure, Budget.checked(value));
  }

  private Quantity find(
      Accuracy accuracy,
      BiFunction<LinearSystemOnLine, Integer, Ball> formula,
      BiFunction<Transfer, Budget, Quantity> operator) {
    return system
        .linear()
        .map(
            linear ->
                Refinement.toAccuracy(accuracy, bits -> ComplexBall.of(formula.apply(linear, bits)))
                    .withMethod(FORMULA))
        .orElseGet(() -> operator.apply(measure.transfer(), Budget.ofSeconds(seconds)));
  }

  /** Returns the Hausdorff dimension of the attractor, which is also its box dimension. */
  public Quantity hausdorff(Accuracy accuracy) {
    return system.isSolid()
        ? Quantity.exact(1).withMethod(FORMULA)
        : find(
            accuracy,
            LinearSystemOnLine::similarityDimension,
            (transfer, budget) -> transfer.hausdorffDimension(accuracy, budget));
  }

  /** Returns the entropy dimension: (6.3) for a linear system, and τ′(1) in general. */
  public Quantity entropy(Accuracy accuracy) {
    return find(
        accuracy,
        LinearSystemOnLine::entropyDimension,
        (transfer, budget) -> transfer.entropyDimension(accuracy, budget));
  }

  /** Returns τ(q), with Σ μ(J)^q ≈ |J|^τ over small intervals. τ(2) is the L² dimension, (6.6). */
  public Quantity spectrum(Scalar q, Accuracy accuracy) {
    return find(
        accuracy,
        (linear, bits) -> linear.spectrum(q, bits),
        (transfer, budget) -> transfer.spectrum(q, accuracy, budget));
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
    return measure.transfer().eigenvalue(accuracy, budget);
  }
}

package org.iterum.measures;

import java.util.List;
import java.util.function.DoubleFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.measures.system.Formula;

/**
 * The dimensions of a measure and of its support. Linear systems have formulas, with proved bounds;
 * others use the transfer operator. Both need the open set condition. Where islands overlap and
 * that is not proved, a value spans all that is still possible.
 */
public final class Dimensions {
  private final LineMeasure measure;
  private final DoubleFunction<Budget> budgets;

  private Dimensions(LineMeasure measure, DoubleFunction<Budget> budgets) {
    this.measure = measure;
    this.budgets = budgets;
  }

  /**
   * Returns the dimensions of a measure.
   *
   * @throws org.iterum.api.InvalidInputException if a derivative vanishes
   */
  public static Dimensions of(LineMeasure measure) {
    measure.system().requireRegular();
    return new Dimensions(measure, Budget::ofSeconds);
  }

  /** Returns these dimensions with another budget, in nominal seconds. */
  public Dimensions withBudget(double value) {
    Budget.checked(value);
    return new Dimensions(measure, usual -> Budget.ofSeconds(value));
  }

  /** Returns these dimensions as a part of other work, which spends from its budget. */
  @Internal
  public Dimensions within(Budget budget) {
    return new Dimensions(measure, usual -> budget);
  }

  /** Returns the Hausdorff dimension of the attractor, which is also its box dimension. */
  public Quantity hausdorff(Accuracy accuracy) {
    return measure.pressure().value(Request.of(Notion.HAUSDORFF, accuracy).with(budgets, null));
  }

  /** Returns the entropy dimension: (6.3) for a linear system, and τ′(1) in general. */
  public Quantity entropy(Accuracy accuracy) {
    return measure.pressure().value(Request.of(Notion.ENTROPY, accuracy).with(budgets, null));
  }

  /** Returns τ(q), with Σ μ(J)^q ≈ |J|^τ over small intervals. τ(2) is the L² dimension, (6.6). */
  public Quantity spectrum(Scalar q, Accuracy accuracy) {
    return measure.pressure().value(Request.of(q, accuracy).with(budgets, null));
  }

  /**
   * Returns the eigenvalue λ of (3.3), for any system whose weights are positive. It is their sum
   * if they are constant.
   */
  public static Quantity eigenvalue(LineMeasure measure, Accuracy accuracy, Budget budget) {
    List<Formula> weights = measure.system().weights();
    if (weights.stream().allMatch(Formula::isConstant)) {
      Scalar sum = Scalar.sum(weights.stream().map(weight -> weight.at(Scalar.ZERO)).toList());
      return (weights.isEmpty() ? Scalar.ONE : sum).toQuantity(accuracy).withMethod("formula");
    }
    return measure.transfer(budget).eigenvalue(accuracy, budget);
  }
}

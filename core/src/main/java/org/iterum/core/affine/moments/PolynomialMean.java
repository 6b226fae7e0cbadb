package org.iterum.core.affine.moments;

import java.util.function.IntFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Polynomial;
import org.iterum.core.number.Refinement;
import org.iterum.core.sampling.Integrand;

/** The mean of a polynomial in one or several independent points (Borwein–Rose, Algorithm 4.1). */
public final class PolynomialMean {
  /** The name of the method in results. */
  public static final String NAME = "exact";

  /** Exact work is cut off here, unless more is asked for: its numbers grow without limit. */
  private static final double MAX_EXACT_SHARE = 0.1;

  private PolynomialMean() {}

  /** Returns whether a function is a polynomial of a degree that can be asked for. */
  public static boolean appliesTo(Integrand function) {
    return !function.isOpaque()
        && function.expression().degree().orElse(Long.MAX_VALUE) <= Polynomial.MAX_DEGREE;
  }

  /**
   * Returns the mean as a closed form. It is a proved bound instead where a constant is not exact,
   * or the closed form would take more than a tenth of the budget.
   *
   * @throws NoResultException if the moments are not known to be finite
   * @throws LimitExceededException if the budget runs out
   */
  public static Quantity of(
      StagedAffine system, Integrand function, Accuracy accuracy, Budget budget) {
    Expression expression = function.expression();
    if (!system.isExact() || !expression.hasExactConstants()) {
      return inBalls(system, function, accuracy, budget);
    }
    try {
      Budget share = budget.share(MAX_EXACT_SHARE);
      Polynomial<Exact> polynomial =
          expression.toPolynomial(function::index, value -> value.exact().orElseThrow(), share);
      return Moments.exact(system, share)
          .expectation(polynomial)
          .toQuantity(accuracy)
          .withMethod(NAME);
    } catch (LimitExceededException e) {
      return inBalls(system, function, accuracy, budget)
          .withWarning(
              "the closed form is too long to find within the budget; raise budget to get it");
    }
  }

  private static Quantity inBalls(
      StagedAffine system, Integrand function, Accuracy accuracy, Budget budget) {
    Expression formula = function.expression();
    IntFunction<ComplexBall> mean =
        bits ->
            Moments.inBalls(system, bits, budget)
                .expectation(formula.toPolynomial(function::index, x -> x.toBall(bits), budget));
    return Refinement.toAccuracy(accuracy, mean).withMethod(NAME);
  }
}

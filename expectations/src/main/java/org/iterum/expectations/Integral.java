package org.iterum.expectations;

import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;

/** An integral whose request has been checked, ready to be evaluated to any accuracy. */
@FunctionalInterface
public interface Integral {
  /**
   * Returns the value. If the goal is out of reach it is incomplete, with its true error.
   *
   * @throws NoResultException if the integral diverges, or could not be shown to exist
   * @throws LimitExceededException if the budget allows no value at all
   */
  Quantity evaluate(Accuracy accuracy, Context context);

  /** Returns the value, computed on all cores with seed 0. */
  default Quantity evaluate(Accuracy accuracy) {
    return evaluate(accuracy, Context.defaults());
  }

  /** Returns the value to the accuracy that is cheap, computed on all cores with seed 0. */
  default Quantity evaluate() {
    return evaluate(Accuracy.byDefault());
  }
}

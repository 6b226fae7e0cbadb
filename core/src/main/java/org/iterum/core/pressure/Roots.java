package org.iterum.core.pressure;

import java.util.function.DoubleFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.value.SpectrumPoint;

/**
 * The formulas of a pressure P, whether or not their {@link Hypothesis} holds. A Moran sum, a
 * random law and a transfer operator each have their own way to them.
 */
@Internal
public interface Roots {
  /** Returns the s with P(0, s) = 0. */
  Quantity support(Accuracy accuracy);

  /** Returns τ′(1). */
  Quantity entropy(Accuracy accuracy);

  /** Returns the τ with P(q, −τ) = 0. */
  Quantity tau(Scalar q, Accuracy accuracy);

  /** Returns τ and its slope at about so many orders within two, as a function for many threads. */
  DoubleFunction<SpectrumPoint> curve(double from, double to, int points);

  /** Returns the name of the method of the {@link #curve}. */
  default String method() {
    return "formula";
  }
}

package org.iterum.random;

import org.iterum.api.Context;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.random.law.LawMeans;
import org.iterum.random.law.LawPressure;

/**
 * The dimensions that almost every surviving realisation has. Where the open set condition is not
 * proved, a value spans all that is possible. An instance serves one thread.
 */
public final class RandomDimensions {
  private final LawMeans means;
  private final LawPressure pressure;

  RandomDimensions(LawMeans means) {
    this.means = means;
    pressure = new LawPressure(means, null);
  }

  /** Returns the Hausdorff and box dimension of the support: the s with E Σ rᵢ^s = 1. */
  public Result ofSupport() {
    return pressure.answer(Request.of(Notion.HAUSDORFF, means.accuracy()), Context.defaults());
  }

  /** Returns the dimension of the measure: E Σ pᵢ log pᵢ / E Σ pᵢ log rᵢ. */
  public Result ofMeasure() {
    return pressure.answer(Request.of(Notion.ENTROPY, means.accuracy()), Context.defaults());
  }

  /** Returns the correlation dimension τ(2). */
  public Result correlation() {
    return pressure.answer(Request.of(Notion.L2, means.accuracy()), Context.defaults());
  }

  /** Returns τ(q), the exponent with which Σ μ(cell)^q shrinks. */
  public Result tau(Scalar q) {
    return pressure.answer(Request.of(q, means.accuracy()), Context.defaults());
  }
}

package org.iterum.core.value;

import org.iterum.core.number.Interval;

/** The Lq spectrum τ(q) and α = τ′(q) at one order; {@code error} covers both, and f. */
public record SpectrumPoint(double q, double tau, double alpha, double tauError, double error) {
  /** Returns the point whose errors cover these values of τ and α. */
  public static SpectrumPoint enclosing(double q, Interval tau, Interval alpha) {
    return new SpectrumPoint(
        q,
        tau.middle(),
        alpha.middle(),
        tau.radius(),
        tau.radius() + (1 + Math.abs(q)) * alpha.radius());
  }

  /** Returns the multifractal spectrum f(α) = qα − τ. */
  public double f() {
    return q * alpha - tau;
  }
}

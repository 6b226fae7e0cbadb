package org.iterum.core.value;

/** The Lq spectrum τ(q) and α = τ′(q) at one order; {@code error} covers both, and f. */
public record SpectrumPoint(double q, double tau, double alpha, double tauError, double error) {
  /** Returns the multifractal spectrum f(α) = qα − τ. */
  public double f() {
    return q * alpha - tau;
  }
}

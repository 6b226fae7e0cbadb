package org.iterum.api;

import java.util.Locale;

/** How far a {@link Quantity}'s error can be trusted, strongest first. */
public enum Guarantee {
  /** There is a closed form; the error is only that of its decimal. */
  EXACT,
  /** Proved: truncation and rounding together are within the error. */
  BOUND,
  /** The error comes from observed convergence, with a safety margin. */
  ESTIMATE,
  /** The error is the half-width of a 99% confidence interval. */
  CONFIDENCE;

  /** Returns the name as results print it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

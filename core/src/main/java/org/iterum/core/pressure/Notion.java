package org.iterum.core.pressure;

import java.util.Locale;

/** The notions of dimension. */
public enum Notion {
  /** Of the set. */
  HAUSDORFF,
  /** Of the set. */
  BOX,
  /** Of the measure: τ′(1). */
  ENTROPY,
  /** Of the measure: τ(2), which is also called the correlation dimension. */
  L2,
  /** Of the maps: the s with Σ rᵢˢ = 1. */
  SIMILARITY,
  /** Of the maps: Falconer's root for the singular values. */
  AFFINITY,
  /** Of the maps and weights: Kaplan and Yorke's, from the Lyapunov exponents. */
  LYAPUNOV;

  /** Returns the name in an experiment file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

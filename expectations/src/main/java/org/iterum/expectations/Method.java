package org.iterum.expectations;

import java.util.Locale;

/** How an integral is computed. */
public enum Method {
  /** The strongest guarantee within reach. */
  AUTO,
  /** Algorithm 4.1, for polynomials over affine systems. */
  EXACT,
  /** Power series in the moments, for box integrals of similarity systems; a proved bound. */
  SERIES,
  /** Adaptive rules of high degree, for one or two points of an affine system; an estimate. */
  CUBATURE,
  /** Term by term, for a point cloud. */
  SUM,
  /** Algorithm 5.1, for any function and system; a confidence interval. */
  CHAOS_GAME,
  /** Algorithm 5.2, for any function over an affine system; an estimate. */
  SYSTEMATIC,
  /** Systematic sampling, extrapolated to infinite depth; an estimate. */
  RICHARDSON;

  /** Returns the name as experiment files write it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

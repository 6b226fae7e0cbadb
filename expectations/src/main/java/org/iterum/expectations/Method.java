package org.iterum.expectations;

import java.util.Locale;
import org.iterum.core.number.Polynomial;
import org.iterum.expectations.cubature.Cubature;

/** How an integral is computed. */
public enum Method {
  /** The strongest guarantee within reach. */
  AUTO,
  /** Algorithm 4.1, for polynomials over affine systems. */
  EXACT,
  /** Power series in the moments, for box integrals of similarity systems; a proved bound. */
  SERIES,
  /** Adaptive rules of high degree, for one or two points of a system with cells; an estimate. */
  CUBATURE,
  /** Term by term, for a point cloud. */
  SUM,
  /** Algorithm 5.1, for any function and system; a confidence interval. */
  CHAOS_GAME,
  /** Algorithm 5.2, for any function over a system with cells; an estimate. */
  SYSTEMATIC,
  /** Systematic sampling, extrapolated to infinite depth; an estimate. */
  RICHARDSON;

  /** Returns what the method needs of a function and a system, for the message that refuses it. */
  String needs() {
    return switch (this) {
      case AUTO, CHAOS_GAME -> "nothing";
      case EXACT ->
          "a polynomial of degree at most " + Polynomial.MAX_DEGREE + ", and an affine system";
      case SERIES -> "the analysis box-integral";
      case CUBATURE ->
          "a bounded system with cells, and a function of one or two points with at most "
              + Cubature.MAX_DIMENSION
              + " coordinates in all";
      case SUM -> "a system of kind points";
      case SYSTEMATIC, RICHARDSON -> "an affine system, or a bounded one with cells";
    };
  }

  /** Returns the name as experiment files write it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}

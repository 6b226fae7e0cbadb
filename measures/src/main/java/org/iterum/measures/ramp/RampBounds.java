package org.iterum.measures.ramp;

import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;

/** A ramp function, and its integral, as enclosures. */
public interface RampBounds {
  /** F(x), and the integral of F up to x. */
  record Value(Ball ramp, Ball area) {}

  /** Returns a number below the support. */
  Ball from();

  /** Returns a number above the support. */
  Ball to();

  /** Returns the values at an exact point, and records the work. */
  Value at(Ball x, Budget budget);

  /** Returns the width that an enclosure of F may have at best. */
  double resolution();

  /** Returns whether the enclosures are proved. */
  boolean isProved();
}

package org.iterum.core.sampling;

/** {@link Sampler#LANES} independent orbits. They serve one thread. */
public interface Orbits {
  /** Takes one step and returns the new points, an array for each axis, valid until the next. */
  double[][] advance();

  /** Returns the map applied last to an orbit: the first letter of its point's address. */
  int piece(int lane);
}

package org.iterum.core.sampling;

import org.iterum.api.Internal;
import org.iterum.core.number.Budget;

/** {@link Sampler#LANES} independent orbits. They serve one thread. */
public interface Orbits {
  /** Takes one step and returns the new points, an array for each axis, valid until the next. */
  double[][] advance();

  /** Returns the map applied last to an orbit: the first letter of its point's address. */
  int piece(int lane);

  /**
   * Takes some steps, and returns the coordinates of all their points, one point after the other.
   */
  @Internal
  default double[] collect(int steps) {
    double[] points = {};
    for (int step = 0; step < steps; step++) {
      Budget.checkInterrupt();
      double[][] axes = advance();
      int block = Sampler.LANES * axes.length;
      points = step == 0 ? new double[steps * block] : points;
      for (int k = 0; k < block; k++) {
        points[step * block + k] = axes[k % axes.length][k / axes.length];
      }
    }
    return points;
  }
}

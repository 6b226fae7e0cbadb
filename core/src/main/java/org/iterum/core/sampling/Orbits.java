package org.iterum.core.sampling;

import org.iterum.api.Internal;
import org.iterum.core.number.Budget;

/**
 * {@link Sampler#LANES} independent orbits, which hold all the state of sampling. They serve one
 * thread and are never serialized, and may be advanced any number of times.
 */
public interface Orbits {
  /**
   * Takes one step with each orbit, and returns the new points as {@code points[axis][lane]}. The
   * arrays may be used again by the next step, and the caller must not change them.
   */
  double[][] advance();

  /**
   * Returns the map applied last to an orbit, from 0: the first letter of its point's address, and
   * so the index of the part of the root cell that holds it. It is always 0 for a system without
   * maps.
   */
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

package org.iterum.geometry.set;

import java.util.Arrays;
import org.iterum.api.NoResultException;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * Samples of a set.
 *
 * @param gap an estimate of how far a point of the set may be from all of them
 */
record SampledSet(PointTree tree, double gap) {
  private static final int STEPS = 1024;

  static final int POINTS = STEPS * Sampler.LANES;

  static SampledSet of(Sampleable system, long seed) {
    int size = system.dimension();
    PointTree tree = new PointTree(size, sample(system, RandomKeys.of(seed, 0), STEPS));
    double[] others = sample(system, RandomKeys.of(seed, 1), STEPS / 2);
    return new SampledSet(tree, 3 * farthest(others, size, tree));
  }

  private static double farthest(double[] points, int size, PointTree tree) {
    double farthest = 0;
    for (int at = 0; at < points.length; at += size) {
      farthest =
          Math.max(
              farthest,
              tree.new Search(Arrays.copyOfRange(points, at, at + size), farthest).distance());
    }
    return farthest;
  }

  /** Points of a system, one after the other. */
  static double[] sample(Sampleable system, long key, int steps) {
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      throw new NoResultException("the support is not known to be bounded");
    }
    Orbits orbits = system.coveringSampler().start(key, steps);
    int dimension = system.dimension();
    double[] points = new double[steps * Sampler.LANES * dimension];
    for (int step = 0; step < steps; step++) {
      Budget.checkInterrupt();
      double[][] axes = orbits.advance();
      for (int k = 0; k < Sampler.LANES * dimension; k++) {
        points[step * Sampler.LANES * dimension + k] = axes[k % dimension][k / dimension];
      }
    }
    return points;
  }
}

package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.geometry.julia.ComplexPolynomial;
import org.iterum.geometry.julia.EscapeSet;
import org.iterum.geometry.julia.JuliaSet;

/**
 * Samples of a set, whose gaps a second sample shows.
 *
 * <p>Those are only the gaps that twice the points would fill, and say little of a thin tail. So a
 * much smaller sample is taken too. If its gaps are 1/σ times as wide, and it falls short of the
 * large one by G, then all further samples of that proportion add up to Gσ/(1 − σ).
 *
 * @param gap an estimate of how far a point of the set may be from all of them
 * @param isSettled false if the gaps hardly shrink, as in a tail, so that no estimate holds
 */
record SampledSet(PointTree tree, double gap, boolean isSettled) {
  private static final int STEPS = 1024;

  static final int POINTS = STEPS * Sampler.LANES;

  /** The smaller sample has a 64th of the points. */
  private static final int FEW_STEPS = STEPS / 64;

  /**
   * Over that range, the gaps of an evenly filled set of up to four dimensions shrink more than
   * this.
   */
  private static final double LEAST_SHRINKING = 0.4;

  /** In a tail σ keeps rising, so it is taken this many times as large. */
  private static final double SLOWING = 2;

  /** The rate is read from this many of the widest gaps, since the very widest is erratic. */
  private static final int WIDEST = 16;

  /** In trials against thin tails, the truth lay up to 3.4 times the estimate away. */
  private static final double MARGIN = 4;

  /** A Julia set's window is searched for doubtful points on a grid of this side. */
  private static final int GRID = 400;

  /** Where these do not decide an orbit, inverse iteration is too slow to reach it. */
  private static final int ITERATIONS = 128;

  static SampledSet of(Sampleable system, long seed) {
    int size = system.dimension();
    PointTree tree = new PointTree(size, sample(system, RandomKeys.of(seed, 0), STEPS));
    double[] others = sample(system, RandomKeys.of(seed, 1), STEPS / 2);
    double[] gaps = widest(others, size, tree);
    if (system instanceof JuliaSet) {
      // Its thin parts are those where orbits linger, which withDoubtful finds.
      return new SampledSet(tree, MARGIN * gaps[WIDEST - 1], true);
    }
    PointTree small = new PointTree(size, sample(system, RandomKeys.of(seed, 2), FEW_STEPS));
    double coarse = widest(sample(system, RandomKeys.of(seed, 3), FEW_STEPS / 2), size, small)[0];
    double shrinking = gaps[0] == 0 ? 0 : Math.min(LEAST_SHRINKING, gaps[0] / coarse);
    double rate = SLOWING * shrinking;
    double further = widest(others, size, small)[WIDEST - 1] * rate / (1 - rate);
    return new SampledSet(
        tree, MARGIN * Math.max(gaps[WIDEST - 1], further), shrinking < LEAST_SHRINKING);
  }

  /** The greatest distances of some points from a tree, rising. */
  private static double[] widest(double[] points, int size, PointTree tree) {
    double[] gaps = new double[WIDEST];
    for (int at = 0; at < points.length; at += size) {
      Budget.checkInterrupt();
      double gap = tree.new Search(Arrays.copyOfRange(points, at, at + size), gaps[0]).distance();
      if (gap > gaps[0]) {
        gaps[0] = gap;
        Arrays.sort(gaps);
      }
    }
    return gaps;
  }

  /**
   * Returns these samples with the points of a grid that may be near a Julia set, if there are any.
   * Near a neutral or barely repelling cycle, the set has parts that no sample reaches. Orbits
   * linger there, and neither escape nor settle.
   */
  Optional<SampledSet> withDoubtful(JuliaSet set) {
    EscapeSet.Window window = set.window();
    double step = Math.max(window.width(), window.height()) / GRID;
    DoubleStream.Builder doubtful = DoubleStream.builder();
    for (int row = 0; row < GRID; row++) {
      Budget.checkInterrupt();
      for (int column = 0; column < GRID; column++) {
        double x = window.x() + (column + 0.5 - GRID / 2.0) * step;
        double y = window.y() + (row + 0.5 - GRID / 2.0) * step;
        if (set.escape(x, y, ITERATIONS) == ComplexPolynomial.UNDECIDED) {
          doubtful.add(x).add(y);
        }
      }
    }
    double[] points = doubtful.build().toArray();
    return points.length == 0
        ? Optional.empty()
        : Optional.of(new SampledSet(tree.with(points), Math.max(gap, step), isSettled));
  }

  /** Points of a system, one after the other. */
  static double[] sample(Sampleable system, long key, int steps) {
    CompactSet.requireBounded(system);
    return system.coveringSampler().start(key, steps).collect(steps);
  }
}

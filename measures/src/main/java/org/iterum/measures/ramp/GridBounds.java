package org.iterum.measures.ramp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.IntervalIfs;

/**
 * Lower and upper step functions for the ramp of any system with constant weights, overlaps
 * included. The identity F(x) = Σ pⱼ·F(Sⱼ⁻¹x) takes bounds to bounds, so it is iterated on ever
 * finer grids with every preimage rounded the safe way.
 *
 * <p>The hull is scaled to [0, 1], where the grid points are exact. A linear map is then s + r·t
 * with all terms within [0, 1], so two constants and two operations misplace an image by under 8u,
 * for the unit roundoff u = 2⁻⁵³. A mean of m bounds is off by under (m + 4)·2u.
 */
final class GridBounds {
  private static final int FINEST = 1 << 21;
  private static final double MAX_OPERATIONS = 1.5e8;

  /** What a linear image, and its comparison with a grid point, may be off by: 16u. */
  private static final double LINEAR_ROUNDING = 0x1p-49;

  /** The nominal microseconds for one map and grid point, in a sweep. */
  private static final double SWEEP_COST = 0.003;

  /** Finding the preimages costs about this many sweeps. */
  private static final int SETUP_SWEEPS = 10;

  private final IntervalIfs system;
  private final double[] weights;

  /** The bounds at each grid point. */
  double[] lower = {0, 1};

  double[] upper = {0, 1};

  GridBounds(IntervalIfs system, Budget budget) {
    this.system = system;
    weights = system.probabilities().stream().mapToDouble(Interval::middle).toArray();
    while (cells() < FINEST && (long) cells() * weights.length < 8 * FINEST) {
      refine(budget);
    }
  }

  int cells() {
    return lower.length - 1;
  }

  double point(int index) {
    return system.from() + system.length() * ((double) index / cells());
  }

  private void refine(Budget budget) {
    double[] coarseLower = lower;
    double[] coarseUpper = upper;
    int size = 8 * cells() + 1;
    lower = IntStream.range(0, size).mapToDouble(i -> coarseLower[i / 8]).toArray();
    upper = IntStream.range(0, size).mapToDouble(i -> coarseUpper[(i + 7) / 8]).toArray();
    double cost = SWEEP_COST * size * weights.length;
    budget.spend(SETUP_SWEEPS * cost);
    double slack =
        LINEAR_ROUNDING + (system.linear().isPresent() ? 0 : system.rounding() / system.length());
    int[][] below = new int[weights.length][];
    int[][] above = new int[weights.length][];
    for (int j = 0; j < weights.length; j++) {
      double[] images = images(j);
      below[j] = preimages(system.branch(j), images, -slack);
      above[j] = preimages(system.branch(j), images, slack);
    }
    double gap = Double.POSITIVE_INFINITY;
    for (int sweep = 0;
        sweep < 4 + Math.min(5000, MAX_OPERATIONS / size / weights.length);
        sweep++) {
      budget.spend(cost);
      double narrower = sweep(below, above);
      if (narrower > 0.995 * gap) {
        break;
      }
      gap = narrower;
    }
  }

  /** Returns the scaled images of the grid points, from left to right. */
  private double[] images(int map) {
    int last = cells();
    if (system.linear().isPresent()) {
      double start = system.linear().get().relativeStart(map).doubleValue();
      double ratio = Math.abs(system.linear().get().ratios().get(map).doubleValue());
      return IntStream.rangeClosed(0, last)
          .mapToDouble(i -> start + ratio * ((double) i / last))
          .toArray();
    }
    Branch branch = system.branch(map);
    double[] points =
        IntStream.rangeClosed(0, last)
            .mapToDouble(i -> Math.min(system.to(), point(branch.isIncreasing() ? i : last - i)))
            .toArray();
    return Arrays.stream(branch.map().at(points))
        .map(x -> (x - system.from()) / system.length())
        .toArray();
  }

  /**
   * For each grid point x, a grid point whose image is surely on the left of x (for a negative
   * shift) or on its right; or the nearer end, where the ramp is 0 or 1 all the same.
   */
  private int[] preimages(Branch branch, double[] images, double shift) {
    int last = cells();
    int[] found = new int[last + 1];
    for (int i = 0, k = 0; i <= last; i++) {
      double limit = (double) i / last + shift;
      while (k < last && (shift < 0 ? images[k + 1] <= limit : images[k] < limit)) {
        k++;
      }
      found[i] = branch.isIncreasing() ? k : last - k;
    }
    return found;
  }

  /**
   * Returns the sum of the gaps. Updating in place is safe, since every entry is always a bound.
   */
  private double sweep(int[][] below, int[][] above) {
    boolean[] increasing = new boolean[weights.length];
    IntStream.range(0, weights.length)
        .forEach(j -> increasing[j] = system.branch(j).isIncreasing());
    double rounding = 2 * (weights.length + 4) * Rounding.UNIT;
    double gap = 0;
    for (int i = 1; i < cells(); i++) {
      double low = 0;
      double high = 0;
      for (int j = 0; j < weights.length; j++) {
        low += weights[j] * (increasing[j] ? lower[below[j][i]] : 1 - upper[below[j][i]]);
        high += weights[j] * (increasing[j] ? upper[above[j][i]] : 1 - lower[above[j][i]]);
      }
      lower[i] = Math.max(lower[i], low - rounding);
      upper[i] = Math.min(upper[i], high + rounding);
      gap += upper[i] - lower[i];
    }
    return gap;
  }
}

package org.iterum.measures.ramp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.measures.system.Branch;
import org.iterum.measures.system.IntervalIfs;

/**
 * Lower and upper step functions for the ramp of any system with constant weights, overlaps
 * included. The identity F(x) = Σ pⱼ·F(Sⱼ⁻¹x) takes bounds to bounds, so it is iterated on ever
 * finer grids with every preimage rounded the safe way.
 */
final class GridBounds {
  private static final int FINEST = 1 << 21;
  private static final double MAX_OPERATIONS = 1.5e8;

  private final IntervalIfs system;
  private final double[] weights;
  private final double from;
  private final double length;
  private double[] lower = {0, 1};
  private double[] upper = {0, 1};

  GridBounds(IntervalIfs system) {
    this.system = system;
    weights = probabilities(system);
    // The hull's ends are rounded, and the grid must surely cover it.
    from = system.from() - slack();
    length = system.length() + 2 * slack();
    while (cells() < FINEST && (long) cells() * weights.length < 8 * FINEST) {
      refine();
    }
  }

  static double[] probabilities(IntervalIfs system) {
    double[] given =
        system
            .linear()
            .map(linear -> linear.weights(80).stream().mapToDouble(Ball::doubleValue).toArray())
            .orElseGet(
                () ->
                    system.weights().stream()
                        .mapToDouble(weight -> weight.at(system.from())[0])
                        .toArray());
    double total = Arrays.stream(given).sum();
    return Arrays.stream(given).map(weight -> weight / total).toArray();
  }

  private double slack() {
    return 1e-14 * (Math.abs(system.from()) + Math.abs(system.to()));
  }

  int cells() {
    return lower.length - 1;
  }

  double point(int index) {
    return from + length * index / cells();
  }

  double lower(int index) {
    return lower[index];
  }

  double upper(int index) {
    return upper[index];
  }

  private void refine() {
    double[] coarseLower = lower;
    double[] coarseUpper = upper;
    int size = 8 * cells() + 1;
    lower = IntStream.range(0, size).mapToDouble(i -> coarseLower[i / 8]).toArray();
    upper = IntStream.range(0, size).mapToDouble(i -> coarseUpper[(i + 7) / 8]).toArray();
    int[][] below =
        IntStream.range(0, weights.length)
            .mapToObj(j -> preimages(system.branch(j), -slack()))
            .toArray(int[][]::new);
    int[][] above =
        IntStream.range(0, weights.length)
            .mapToObj(j -> preimages(system.branch(j), slack()))
            .toArray(int[][]::new);
    double gap = Double.POSITIVE_INFINITY;
    for (int sweep = 0;
        sweep < 4 + Math.min(5000, MAX_OPERATIONS / size / weights.length);
        sweep++) {
      double narrower = sweep(below, above);
      if (narrower > 0.995 * gap) {
        break;
      }
      gap = narrower;
    }
  }

  /**
   * For each grid point x, a grid point whose image is surely on the left of x (for a negative
   * shift) or on its right; or the nearer end, where the ramp is 0 or 1 all the same.
   */
  private int[] preimages(Branch branch, double shift) {
    int last = cells();
    double[] images =
        branch
            .map()
            .at(
                IntStream.rangeClosed(0, last)
                    .mapToDouble(
                        i ->
                            Math.max(
                                system.from(),
                                Math.min(system.to(), point(branch.isIncreasing() ? i : last - i))))
                    .toArray());
    int[] found = new int[last + 1];
    for (int i = 0, k = 0; i <= last; i++) {
      while (k < last
          && (shift < 0
              ? images[k + 1] <= point(i) + 3 * shift
              : images[k] < point(i) + 3 * shift)) {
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
    double rounding = (weights.length + 4) * 0x1p-52;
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

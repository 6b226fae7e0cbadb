package org.iterum.random.transport;

import java.util.Arrays;
import org.iterum.core.number.Budget;

/** The network simplex method on a list of arcs that may grow. */
final class Simplex {
  private static final int BLOCK = 64;

  /** The nominal microseconds of a step through the tree, or of a look at an arc. */
  private static final double STEP = 0.004;

  private final Basis basis;

  /** The source of each arc, then its target. */
  private int[] ends = new int[64];

  /** The coarse limb of each arc's cost, then its fine limb. */
  private double[] costs = new double[64];

  private int used;
  private int cursor;

  Simplex(Basis basis) {
    this.basis = basis;
  }

  int arcs() {
    return used / 2;
  }

  void add(int source, int target, double cost) {
    if (used == ends.length) {
      ends = Arrays.copyOf(ends, 2 * used);
      costs = Arrays.copyOf(costs, 2 * used);
    }
    ends[used] = source;
    costs[used++] = basis.coarse(cost);
    ends[used] = target;
    costs[used++] = basis.fine(cost);
  }

  /** Pivots until no listed arc has a reduced cost below −slack, or the budget is spent. */
  void optimize(double slack, Budget budget) {
    for (int clean = 0; clean < used && budget.left() > 0; ) {
      long before = basis.steps();
      int end = Math.min(used, cursor + 2 * BLOCK);
      int best = steepest(cursor, end, -slack);
      clean = best < 0 ? clean + end - cursor : 0;
      cursor = end == used ? 0 : end;
      if (best >= 0) {
        basis.pivot(ends[best], ends[best + 1], costs[best], costs[best + 1]);
      }
      budget.record(STEP * (double) (basis.steps() - before + BLOCK));
    }
  }

  private int steepest(int from, int to, double limit) {
    int best = -1;
    double least = limit;
    for (int arc = from; arc < to; arc += 2) {
      double reduced = basis.reducedCost(ends[arc], ends[arc + 1], costs[arc], costs[arc + 1]);
      if (reduced < least) {
        least = reduced;
        best = arc;
      }
    }
    return best;
  }
}

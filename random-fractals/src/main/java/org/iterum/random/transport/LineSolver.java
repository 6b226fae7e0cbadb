package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.iterum.api.Context;

/** Transport on the line for p ≥ 1, where matching quantiles is optimal. */
final class LineSolver {
  private LineSolver() {}

  static Solution solve(Atoms from, Atoms to, double p, Context context) {
    List<Atoms> sides = List.of(from, to);
    List<int[]> orders = new ArrayList<>();
    (from.size() < 50_000 ? context.withThreads(1) : context)
        .executeLocally("sorting", 2, side -> Orders.sorted(sides.get(side)), orders::add);
    int[] sources = orders.get(0);
    int[] targets = orders.get(1);
    Flows plan = new Flows(sources.length + targets.length);
    WideIntegers unsent = from.masses().select(sources);
    WideIntegers unfilled = to.masses().select(targets);
    for (int i = 0, j = 0; i < sources.length; ) {
      plan.move(sources[i], targets[j], unsent, i, unfilled, j);
      i += unsent.isZero(i) ? 1 : 0;
      j += unfilled.isZero(j) ? 1 : 0;
    }
    Cost cost = Cost.capped(p, from.farthest(to, plan)).uncapped();
    return new Solution(
        plan,
        cost,
        Double.POSITIVE_INFINITY,
        () -> Optional.of(new DualTree(to.select(targets), duals(from, to, plan, cost), cost)));
  }

  /**
   * Follows the staircase of the plan. Where it breaks, the next dual may lie anywhere in an
   * interval, and the one nearest to zero loses the fewest digits.
   */
  private static double[] duals(Atoms from, Atoms to, Flows plan, Cost cost) {
    double[] duals = new double[plan.size()];
    int count = 0;
    double u = 0;
    double v = 0;
    for (int k = 0; k < plan.size(); k++) {
      int i = plan.source(k);
      int j = plan.target(k);
      double here = cost.between(from, i, to, j);
      if (k > 0 && j == plan.target(k - 1)) {
        u = here - v;
        continue;
      }
      if (k > 0 && i != plan.source(k - 1)) {
        double least = here - cost.between(from, plan.source(k - 1), to, j) + u;
        double most = cost.between(from, i, to, plan.target(k - 1)) - v;
        u = Math.max(least, Math.min(most, 0));
      }
      v = here - u;
      duals[count++] = v;
    }
    return Arrays.copyOf(duals, count);
  }
}

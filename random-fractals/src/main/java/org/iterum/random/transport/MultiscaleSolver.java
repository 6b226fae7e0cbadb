package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.iterum.api.Context;
import org.iterum.api.Progress;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * Transport in any dimension, for any p. The plan of a coarser level starts the network simplex
 * method on few arcs. Arcs that violate the duals are added until there are none, so no matrix of
 * costs is ever stored.
 */
final class MultiscaleSolver {
  /** Reduced costs within this share of the mean cost are rounding noise. */
  private static final double NOISE = 0x1p-45;

  private static final int CHUNK = 2048;
  private static final double SEARCH_STEP = 0.004;

  /** The nominal microseconds of carrying one flow to the next level. */
  private static final double REFINING = 0.3;

  /** Coarser levels need not be optimal, and gain little from more rounds of new arcs. */
  private static final int COARSE_ROUNDS = 4;

  private static final int ARCS_PER_SOURCE = 6;

  /** The steps that a search may take for each source when the budget is spent. */
  private static final int GRACE = 2000;

  /** Makes up for the roundings in a chunk's sum of violations, three for each source. */
  private static final double UPWARD = Rounding.slack(3 * CHUNK);

  /**
   * Arcs that one search has found, and Σ mass·violation over its sources; that is infinite if the
   * budget stopped the search.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Found(int[] ends, double gap, long steps) {}

  private final Budget budget;
  private final Context context;
  private Atoms from;
  private Atoms to;
  private Cost cost;
  private Flows plan = new Flows(1);
  private double[] sourceDuals = {0};
  private double[] targetDuals = {0};
  private double lower;

  private MultiscaleSolver(Atoms from, Atoms to, Cost cost, Budget budget, Context context) {
    this.from = from;
    this.to = to;
    this.cost = cost;
    this.budget = budget;
    this.context = context;
    plan.add(0, 0, from.masses(), 0);
  }

  static Solution solve(Atoms from, Atoms to, double p, Budget budget, Context context) {
    Flows plan = new Flows(2 * (from.size() + to.size()));
    Atoms surplus = from.withMasses(from.masses().copy());
    Atoms deficit = to.withMasses(to.masses().copy());
    if (p <= 1) {
      keepCommonMass(surplus, deficit, plan);
    }
    int[] sources = Orders.spatial(surplus);
    int[] targets = Orders.spatial(deficit);
    if (sources.length == 0) {
      return new Solution(plan, Cost.capped(p, 1), 0, Optional::empty);
    }
    MultiscaleSolver solver =
        descend(surplus.select(sources), deficit.select(targets), p, budget, context);
    solver.zoomIn();
    plan.addAll(solver.plan, sources, targets);
    Supplier<Optional<DualTree>> duals =
        () -> Optional.of(new DualTree(solver.to, solver.targetDuals, solver.cost));
    return new Solution(plan, solver.cost, Math.max(0, solver.lower), duals);
  }

  /** For p ≤ 1 the cost is a metric, so mass that both sides have at one point may stay there. */
  private static void keepCommonMass(Atoms from, Atoms to, Flows plan) {
    int[] sources = Orders.sorted(from);
    int[] targets = Orders.sorted(to);
    for (int i = 0, j = 0; i < sources.length && j < targets.length; ) {
      int order = from.compare(sources[i], to, targets[j]);
      if (order == 0) {
        plan.move(sources[i], targets[j], from.masses(), sources[i], to.masses(), targets[j]);
      }
      i += order < 0 || from.masses().isZero(sources[i]) ? 1 : 0;
      j += order > 0 || to.masses().isZero(targets[j]) ? 1 : 0;
    }
  }

  private static MultiscaleSolver descend(
      Atoms from, Atoms to, double p, Budget budget, Context context) {
    Layers sources = new Layers(from);
    Layers targets = new Layers(to);
    MultiscaleSolver solver =
        new MultiscaleSolver(
            sources.at(0), targets.at(0), Cost.capped(p, from.diameterWith(to)), budget, context);
    int levels = Math.max(sources.depth(), targets.depth());
    for (int level = 0; level < levels; level++) {
      solver.refine(sources, targets, level);
      budget.record(REFINING * solver.plan.size());
      if (level + 1 < levels && budget.left() > 0) {
        solver.optimize(COARSE_ROUNDS);
      }
      context.progress().update("transport", 1L << level, 1L << levels);
    }
    solver.optimize(Integer.MAX_VALUE);
    context.progress().update("transport", 1L << levels, 1L << levels);
    return solver;
  }

  private void refine(Layers sources, Layers targets, int level) {
    if (level < sources.depth()) {
      plan = sources.refine(level, plan, to, cost);
      double[] inherited = new double[sources.at(level + 1).size()];
      for (int atom = 0; atom < from.size(); atom++) {
        int first = sources.firstChild(level, atom);
        Arrays.fill(inherited, first, sources.firstChild(level, atom + 1), sourceDuals[atom]);
      }
      sourceDuals = inherited;
      from = sources.at(level + 1);
    }
    if (level < targets.depth()) {
      plan = targets.refine(level, plan.reversed(), from, cost).reversed();
      to = targets.at(level + 1);
    }
  }

  /**
   * Gains digits where the plan uses only costs far below the greatest. An arc that costs more than
   * all of the plan's together cannot improve it, so costs may be capped there and scaled up.
   */
  private void zoomIn() {
    double nodes = from.size() + to.size();
    while (budget.left() > 0 && plan.sum(this::costOf) - lower > 4 * NOISE * lower) {
      double length = from.farthest(to, plan) * Math.pow(nodes, 1 / cost.p());
      if (!(length > 1e-290 && Math.pow(length / cost.length(), cost.p()) < 0.01)) {
        return;
      }
      cost = Cost.capped(cost.p(), length);
      Arrays.fill(sourceDuals, 0);
      optimize(Integer.MAX_VALUE);
    }
  }

  private double costOf(int flow) {
    return cost.between(from, plan.source(flow), to, plan.target(flow));
  }

  private void optimize(int rounds) {
    double[] costs = new double[plan.size()];
    Arrays.setAll(costs, this::costOf);
    Basis basis = new Basis(from.size(), to.size(), plan, costs, sourceDuals);
    Simplex simplex = new Simplex(basis);
    for (int k = 0; k < plan.size(); k++) {
      simplex.add(plan.source(k), plan.target(k), costs[k]);
    }
    double total = from.masses().total().doubleValue(0);
    lower = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < rounds; round++) {
      double primal = plan.sum(this::costOf);
      double slack = NOISE * primal / total;
      sourceDuals = basis.sourceDuals();
      targetDuals = basis.targetDuals();
      int arcs = simplex.arcs();
      // The plan's cost is the duals' integral; lowering each source's dual by its worst violation
      // makes them feasible.
      Interval dual =
          Interval.around(1, Flows.ROUNDING)
              .multiply(primal)
              .subtract(
                  Interval.of(slack + 2 * basis.resolution()).multiply(total).multiply(UPWARD));
      for (Found found : violations(basis, slack)) {
        dual = dual.widen(found.gap() * UPWARD);
        budget.record(SEARCH_STEP * (double) found.steps());
        budget.record(Double.isFinite(found.gap()) ? 0 : Math.max(0, budget.left()));
        for (int k = 0; k < found.ends().length; k += 2) {
          int source = found.ends()[k];
          int target = found.ends()[k + 1];
          simplex.add(source, target, cost.between(from, source, to, target));
        }
      }
      lower = Math.max(lower, dual.lower());
      if (simplex.arcs() == arcs || budget.left() <= 0) {
        return;
      }
      simplex.optimize(slack / 2, budget);
      plan = basis.plan();
    }
  }

  private List<Found> violations(Basis basis, double slack) {
    DualTree tree = new DualTree(to, targetDuals, cost);
    List<Found> all = new ArrayList<>();
    double steps = GRACE + Math.max(0, budget.left()) / SEARCH_STEP / from.size();
    (from.size() > 2 * CHUNK ? context : context.withThreads(1))
        .withProgress(Progress.NONE)
        .executeLocally(
            "pricing",
            (from.size() + CHUNK - 1) / CHUNK,
            chunk -> violations(basis, slack, tree.search(from), chunk * CHUNK, steps),
            all::add);
    return all;
  }

  private Found violations(
      Basis basis, double slack, DualTree.Search search, int first, double stepsEach) {
    int end = Math.min(from.size(), first + CHUNK);
    int[] ends = new int[2 * ARCS_PER_SOURCE * (end - first)];
    int count = 0;
    double gap = 0;
    Worst worst = new Worst(basis);
    for (int source = first; source < end; source++) {
      Budget.checkInterrupt();
      if (search.steps() > stepsEach * (end - first)) {
        return new Found(new int[0], Double.POSITIVE_INFINITY, search.steps());
      }
      worst.source = source;
      Arrays.fill(worst.reduced, -slack);
      search.visit(source, sourceDuals[source] - slack, worst);
      gap -= from.masses().doubleValue(source) * (worst.reduced[0] + slack);
      for (int rank = 0; rank < ARCS_PER_SOURCE && worst.reduced[rank] < -slack; rank++) {
        ends[count++] = source;
        ends[count++] = worst.targets[rank];
      }
    }
    return new Found(Arrays.copyOf(ends, count), gap, search.steps());
  }

  /** Keeps the arcs from one source that have the most negative reduced costs. */
  private final class Worst implements DualTree.Visitor {
    final Basis basis;
    final double[] reduced = new double[ARCS_PER_SOURCE];
    final int[] targets = new int[ARCS_PER_SOURCE];
    int source;

    Worst(Basis basis) {
      this.basis = basis;
    }

    @Override
    public double visit(int target, double arcCost) {
      double value = basis.reducedCost(source, target, basis.coarse(arcCost), basis.fine(arcCost));
      for (int rank = ARCS_PER_SOURCE - 1; rank >= 0 && value < reduced[rank]; rank--) {
        if (rank + 1 < ARCS_PER_SOURCE) {
          reduced[rank + 1] = reduced[rank];
          targets[rank + 1] = targets[rank];
        }
        reduced[rank] = value;
        targets[rank] = target;
      }
      return sourceDuals[source] + reduced[ARCS_PER_SOURCE - 1];
    }
  }
}

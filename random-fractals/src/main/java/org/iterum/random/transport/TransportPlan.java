package org.iterum.random.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;

/**
 * An optimal way to move one point measure onto another, with the duals that certify it. Immutable.
 *
 * <p>The duals satisfy u(x) + v(y) ≤ |x − y|<sup>p</sup> for all pairs, and their integral equals
 * the plan's cost, both up to the rounding of their largest entry.
 */
public final class TransportPlan {
  /** The name of the method on the line, for p ≥ 1. */
  static final String QUANTILES = "quantiles";

  static final String SIMPLEX = "network-simplex";

  /** More than underflow takes from a mean cost, which is in units of the longest move or more. */
  private static final double UNDERFLOW = 1e-280;

  /** Beyond this, sums of distances come near overflow. */
  private static final double WIDEST = 1e300;

  /** Mass that goes from a point of the first measure to one of the second, numbered from zero. */
  public record Move(int source, int target, double mass) {}

  /** A value for each point of the first measure, and one for each of the second. */
  public record Duals(List<Double> sources, List<Double> targets) {}

  private final Atoms from;
  private final Atoms to;
  private final double mass;
  private final double total;
  private final double massError;
  private final Solution solution;

  /** The longest move, and the mean cost of the plan in units of it. */
  private final double longest;

  private final double cost;

  TransportPlan(
      PointCloud first,
      PointCloud second,
      Masses masses,
      double mass,
      double p,
      Budget budget,
      Context context) {
    from = Atoms.of(first, masses.from());
    to = Atoms.of(second, masses.to());
    this.mass = mass;
    total = masses.from().total().doubleValue(0);
    massError = masses.rounding();
    if (!(from.diameterWith(to) < WIDEST)) {
      throw new LimitExceededException("the points are more than 1e300 apart; rescale them");
    }
    solution =
        from.dimension() == 1 && p >= 1
            ? LineSolver.solve(from, to, p, context)
            : MultiscaleSolver.solve(from, to, p, budget, context);
    longest = from.farthest(to, solution.plan());
    cost = ownCost().mean(from, to, solution.plan(), total);
  }

  private Cost ownCost() {
    return Cost.capped(p(), longest).uncapped();
  }

  private double p() {
    return solution.cost().p();
  }

  String method() {
    return from.dimension() == 1 && p() >= 1 ? QUANTILES : SIMPLEX;
  }

  /** Returns the ℓp length of this plan. */
  public double length() {
    return lengthOf(cost, ownCost().length());
  }

  /** Returns the length that the whole mass would have, moved across both measures. */
  double size() {
    return lengthOf(1, from.diameterWith(to));
  }

  private double lengthOf(double meanCost, double unit) {
    double root = Math.min(1, 1 / p());
    return Math.pow(mass, root) * Math.pow(meanCost, root) * Math.pow(unit, Math.min(1, p()));
  }

  /**
   * Returns bounds on ℓp between unit masses, of which a further share may be misplaced.
   *
   * <p>Each cost in doubles is, to within {@link Flows#ROUNDING}, the true one of a length that is
   * off by {@link Cost#stretch}. Moving a share of the mass changes the least cost by at most that
   * share of the greatest cost.
   */
  Interval range(double misplaced) {
    LpPowers p = LpPowers.of(p());
    double stretch = Cost.stretch(from.dimension());
    double share = Interval.of(massError).widen(misplaced).upper();
    Interval diameter = Interval.of(from.diameterWith(to)).multiply(Interval.around(1, stretch));
    double unit = ownCost().length();
    double high = longest == 0 ? 0 : distance(cost, unit, 0, diameter).upper();
    Interval range = new Interval(low(0, diameter), high);
    if (share > 0) {
      double error = p.root(Interval.of(share)).multiply(p.distance(diameter)).multiply(2).upper();
      range =
          LpPowers.widened(range, error)
              .intersect(
                  new Interval(
                      low(share, diameter), distance(cost, unit, share, diameter).upper()));
    }
    return p.stretched(range, stretch);
  }

  private double low(double share, Interval diameter) {
    return solution.lower() == Double.POSITIVE_INFINITY
        ? distance(cost, ownCost().length(), share, diameter).lower()
        : distance(solution.lower() / total, solution.cost().length(), share, diameter).lower();
  }

  /**
   * The distance of a mean cost c in some unit of length. No move is longer than the unit, so by
   * Jensen's inequality a relative change δ of p leaves that cost between c to the powers 1 ± δ.
   */
  private Interval distance(double meanCost, double unit, double share, Interval diameter) {
    LpPowers p = LpPowers.of(p());
    Interval change = p.cost(diameter.divide(Interval.of(unit))).multiply(share);
    Interval known =
        Interval.around(1, Flows.ROUNDING)
            .multiply(meanCost)
            .widen(UNDERFLOW)
            .pow(p.value().divide(Interval.of(p())));
    return p.root(known.widen(change.upper())).multiply(p.distance(Interval.of(unit)));
  }

  /** Returns the moves, of which there are fewer than points. */
  public List<Move> moves() {
    Flows plan = solution.plan();
    List<Move> moves = new ArrayList<>();
    for (int k = 0; k < plan.size(); k++) {
      double amount = plan.amounts().doubleValue(k) / total * mass;
      moves.add(new Move(plan.source(k), plan.target(k), amount));
    }
    moves.sort(Comparator.comparingInt(Move::source).thenComparingInt(Move::target));
    return List.copyOf(moves);
  }

  /** Returns the duals, extended to points of no mass and to those that stay in place. */
  public Duals duals() {
    Optional<DualTree> known = solution.duals().get();
    if (known.isEmpty()) {
      return new Duals(Collections.nCopies(from.size(), 0.0), Collections.nCopies(to.size(), 0.0));
    }
    double[] sources = transform(known.get(), from);
    WideIntegers ones = new WideIntegers(from.size());
    IntStream.range(0, from.size()).forEach(i -> ones.set(i, 1.0));
    int[] order = Orders.spatial(from.withMasses(ones));
    double[] sorted = Arrays.stream(order).mapToDouble(i -> sources[i]).toArray();
    DualTree tree = new DualTree(from.select(order), sorted, solution.cost());
    return new Duals(inUnits(sources), inUnits(transform(tree, to)));
  }

  /** The greatest feasible duals, but none above 0 for a point whose dual counts for nothing. */
  private static double[] transform(DualTree opposite, Atoms atoms) {
    DualTree.Search search = opposite.search(atoms);
    double[] duals = new double[atoms.size()];
    for (int i = 0; i < duals.length; i++) {
      Budget.checkInterrupt();
      duals[i] = atoms.masses().isZero(i) ? Math.min(0, search.minimum(i)) : search.minimum(i);
    }
    return duals;
  }

  private List<Double> inUnits(double[] duals) {
    double unit = Math.pow(solution.cost().length(), p());
    return Arrays.stream(duals).map(dual -> dual == 0 ? 0 : dual * unit).boxed().toList();
  }
}

package org.iterum.random.transport;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
  private final double cost;

  TransportPlan(PointCloud first, PointCloud second, Masses masses, double mass, Solver solver) {
    from = Atoms.of(first, masses.from());
    to = Atoms.of(second, masses.to());
    this.mass = mass;
    total = masses.from().total().doubleValue(0);
    massError = masses.rounding();
    solution = solver.solve(from, to);
    cost = solution.cost().uncapped().mean(from, to, solution.plan(), total);
  }

  /** A method for atoms of equal total mass. */
  @FunctionalInterface
  interface Solver {
    Solution solve(Atoms from, Atoms to);
  }

  private double p() {
    return solution.cost().p();
  }

  String method() {
    return from.dimension() == 1 && p() >= 1 ? QUANTILES : SIMPLEX;
  }

  /** Returns the ℓp length of this plan. */
  public double length() {
    return lengthOf(cost);
  }

  private double lengthOf(double meanCost) {
    double root = Math.min(1, 1 / p());
    return Math.pow(mass, root)
        * Math.pow(Math.max(0, meanCost), root)
        * Math.pow(solution.cost().length(), Math.min(1, p()));
  }

  /** Returns bounds on ℓp, for masses of which a further share may be misplaced. */
  Range range(double misplaced) {
    double lower = Math.min(cost, solution.lower() / total);
    // Costs below 1e-300 of the largest may have underflowed.
    double upper = from.farthest(to, solution.plan()) == 0 ? 0 : cost + 1e-300;
    double share = massError + misplaced;
    Range range = new Range(lengthOf(lower), lengthOf(upper));
    if (share > 0) {
      double diameter = from.diameterWith(to);
      double change = share * Math.pow(diameter / solution.cost().length(), p());
      range =
          new Range(lengthOf(lower - change), lengthOf(upper + change))
              .intersect(
                  range.widened(
                      2
                          * Math.pow(mass * share, Math.min(1, 1 / p()))
                          * Math.pow(diameter, Math.min(1, p()))));
    }
    // The logarithms cover the rounding of p itself.
    double logarithms =
        cost == 0
            ? 0
            : (Math.abs(Math.log(cost)) + Math.abs(Math.log(mass))) / Math.max(1, p())
                + (p() < 1 ? Math.abs(Math.log(solution.cost().length())) : 0);
    return range.scaled(0x1p-52 * (12 + from.dimension() + logarithms));
  }

  /** Returns the moves, of which there are fewer than points. */
  public List<Move> moves() {
    Flows plan = solution.plan();
    return IntStream.range(0, plan.size())
        .mapToObj(
            k ->
                new Move(
                    plan.source(k), plan.target(k), plan.amounts().doubleValue(k) / total * mass))
        .sorted(Comparator.comparingInt(Move::source).thenComparingInt(Move::target))
        .toList();
  }

  /** Returns the duals, extended to points of no mass and to those that stay in place. */
  public Duals duals() {
    Optional<DualTree> known = solution.duals().get();
    if (known.isEmpty()) {
      return new Duals(Collections.nCopies(from.size(), 0.0), Collections.nCopies(to.size(), 0.0));
    }
    double[] sources = transform(known.get(), from);
    Amounts ones = new Amounts(from.size());
    IntStream.range(0, from.size()).forEach(i -> ones.set(i, 1.0));
    int[] order = Orders.spatial(from.withMasses(ones));
    DualTree tree =
        new DualTree(
            from.select(order),
            Arrays.stream(order).mapToDouble(i -> sources[i]).toArray(),
            solution.cost());
    return new Duals(inUnits(sources), inUnits(transform(tree, to)));
  }

  /** The greatest feasible duals, but none above 0 for a point whose dual counts for nothing. */
  private static double[] transform(DualTree opposite, Atoms atoms) {
    DualTree.Search search = opposite.search(atoms);
    return IntStream.range(0, atoms.size())
        .mapToDouble(
            i -> atoms.masses().isZero(i) ? Math.min(0, search.minimum(i)) : search.minimum(i))
        .toArray();
  }

  private List<Double> inUnits(double[] duals) {
    double unit = Math.pow(solution.cost().length(), p());
    return Arrays.stream(duals).map(dual -> dual == 0 ? 0 : dual * unit).boxed().toList();
  }
}

package org.iterum.random.transport;

import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;

/**
 * The minimal metric ℓp(μ, ν) = (inf ∫|x − y|<sup>p</sup> dγ)<sup>min(1, 1/p)</sup> over all
 * couplings γ (Hutchinson–Rüschendorf (2.6)). It is infinite for unequal masses. Immutable.
 *
 * <p>Mass is moved in exact integers. The error of a result is proved: it covers the duality gap,
 * rounding, and the cells into which a system is cut. Memory is linear in the number of atoms.
 */
public final class MinimalLp {
  /** Up to this many atoms, exact masses cost next to nothing. */
  private static final int FEW_ATOMS = 500;

  /** From this many atoms, exact masses cost seconds, which six digits do not call for. */
  private static final int MANY_ATOMS = 100_000;

  /** A distance between point measures, with the plan that attains it if it is finite. */
  public record Outcome(Quantity distance, Optional<TransportPlan> plan) {}

  private final double p;
  private final boolean normalizes;
  private final double seconds;

  private MinimalLp(double p, boolean normalizes, double seconds) {
    this.p = p;
    this.normalizes = normalizes;
    this.seconds = seconds;
  }

  /** Returns the metric for an exponent from 10⁻⁶ to 10⁶. */
  public static MinimalLp of(double p) {
    if (!(p >= 1e-6 && p <= 1e6)) {
      throw InvalidInputException.at("p", "p is " + p + ", but must be positive: from 1e-6 to 1e6");
    }
    return new MinimalLp(p, false, Budget.DEFAULT_SECONDS);
  }

  /** Returns this metric between the measures divided by their masses. */
  public MinimalLp normalizing() {
    return new MinimalLp(p, true, seconds);
  }

  /** Returns this metric with another {@link Budget}, in nominal seconds. */
  public MinimalLp withBudget(double value) {
    return new MinimalLp(p, normalizes, Budget.checked(value));
  }

  /** Returns the exponent. */
  public double p() {
    return p;
  }

  /** Returns the distance whose cost, ∫|x − y|<sup>p</sup> dγ, is given. */
  @Internal
  public double root(double cost) {
    return Math.pow(cost, Math.min(1, 1 / p));
  }

  /** Returns the cost of a distance: the inverse of {@link #root}. */
  @Internal
  public double cost(double distance) {
    return Math.pow(distance, Math.max(1, p));
  }

  /** Refuses systems in different spaces. */
  @Internal
  public static void requireOneSpace(Ifs from, Ifs to) {
    if (from.dimension() != to.dimension()) {
      throw InvalidInputException.at(
          "to",
          "the systems have dimensions "
              + from.dimension()
              + " and "
              + to.dimension()
              + ", but must lie in one space; give both the same number of coordinates");
    }
  }

  /** Returns the distance between two point measures, and an optimal plan. */
  public Outcome solve(PointCloud from, PointCloud to, Accuracy accuracy, Context context) {
    Totals totals = totals(from, to);
    if (!totals.areEqual()) {
      return new Outcome(
          totals.explain(Quantity.infinity()).withMethod("masses"), Optional.empty());
    }
    Budget budget = budget();
    boolean isExact =
        from.size() + to.size() <= FEW_ATOMS || !(from.atoms().isEmpty() && to.atoms().isEmpty());
    TransportPlan plan = plan(from, to, isExact, budget, context);
    Range range = plan.range(0);
    double width = range.high() - range.low();
    if (!isExact
        && budget.left() > 0
        && width > accuracy.goal().doubleValue()
        && (accuracy.isRequired()
            || width > (from.size() + to.size() > MANY_ATOMS ? 1e-6 : 1e-9) * range.high())) {
      plan = plan(from, to, true, budget, context);
      range = plan.range(0);
    }
    Quantity distance =
        WrittenPoints.widen(range.scaled(totals.mismatch()), from, to, p, totals.mean())
            .toQuantity(plan.length(), Guarantee.BOUND)
            .withMethod(plan.method());
    return new Outcome(
        totals.explain(
            budget.left() > 0
                ? accuracy.judge(distance, "coordinates and costs are doubles")
                : distance.incomplete("the plan may not be optimal: " + budget.exhausted())),
        Optional.of(plan));
  }

  /**
   * Returns the distance between two point measures, affine systems or measures on the line.
   *
   * @throws InvalidInputException if a system cannot be cut into cells
   */
  public Quantity between(Ifs from, Ifs to, Accuracy accuracy, Context context) {
    return from instanceof PointCloud first && to instanceof PointCloud second
        ? solve(first, second, accuracy, context).distance()
        : new SystemDistance(this, from, to, context).refineTo(accuracy);
  }

  /**
   * Returns the distance as a plain double, on one thread: for simulations, whose own error is far
   * above its rounding.
   *
   * @throws LimitExceededException if the budget runs out
   */
  @Internal
  public double quickly(PointCloud from, PointCloud to) {
    if (!totals(from, to).areEqual()) {
      return Double.POSITIVE_INFINITY;
    }
    Budget budget = budget();
    double length = plan(from, to, false, budget, Context.defaults().withThreads(1)).length();
    budget.spend(0);
    return length;
  }

  Budget budget() {
    return Budget.ofSeconds(seconds);
  }

  Totals totals(PointCloud from, PointCloud to) {
    requireOneSpace(from, to);
    return normalizes ? new Totals(1, 1, true) : Totals.of(from, to);
  }

  TransportPlan plan(
      PointCloud from, PointCloud to, boolean isExact, Budget budget, Context context) {
    return new TransportPlan(
        from,
        to,
        isExact ? Masses.asWritten(from, to) : Masses.nearest(from, to),
        totals(from, to).mean(),
        (sources, targets) -> {
          if (!(sources.diameterWith(targets) < 1e300)) {
            throw new LimitExceededException("the points are more than 1e300 apart; rescale them");
          }
          return from.dimension() == 1 && p >= 1
              ? LineSolver.solve(sources, targets, p, context)
              : MultiscaleSolver.solve(sources, targets, p, budget, context);
        });
  }
}

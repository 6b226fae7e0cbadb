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
import org.iterum.core.number.Interval;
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

  /** The relative widths beyond which masses are made exact, for few atoms and for many. */
  private static final double NINE_DIGITS = 1e-9;

  private static final double SIX_DIGITS = 1e-6;

  /** A distance says nothing if its error is above these shares of it and of the measures' size. */
  private static final double OF_VALUE = 0.8;

  private static final double OF_SIZE = 0.125;

  /** The rounding of points is not looked into while it costs less than this share of the goal. */
  private static final double NEGLIGIBLE = 0.01;

  /** The nominal microseconds that an atom's exact mass takes. */
  private static final double EXACT_MASS = 2;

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
    boolean areWritten = from.isWritten() && to.isWritten();
    double[] origin = areWritten ? WrittenPoints.origin(from, to) : new double[from.dimension()];
    PointCloud first = WrittenPoints.moved(from, origin);
    PointCloud second = WrittenPoints.moved(to, origin);
    Budget budget = budget();
    LpPowers exponent = LpPowers.of(p);
    Interval factor = totals.factor(exponent);
    double goal = accuracy.goal().doubleValue() / factor.upper();
    int atoms = from.size() + to.size();
    boolean isExact = atoms <= FEW_ATOMS || from.isWritten() || to.isWritten();
    TransportPlan plan = plan(first, second, totals, isExact, budget, context);
    Interval range = plan.range(0);
    if (!isExact
        && budget.left() > 0
        && range.width() > goal
        && (accuracy.isRequired()
            || range.width() > (atoms > MANY_ATOMS ? SIX_DIGITS : NINE_DIGITS) * range.upper())) {
      plan = plan(first, second, totals, true, budget, context);
      range = range.intersect(plan.range(0));
    }
    boolean isOptimal = budget.left() > 0;
    double tolerable = Math.max(range.width(), NEGLIGIBLE * goal * Math.min(1, range.upper()));
    range =
        WrittenPoints.of(first).widen(range, WrittenPoints.of(second), exponent, tolerable, budget);
    Quantity distance =
        quantity(range.multiply(factor), plan.length(), Guarantee.BOUND).withMethod(plan.method());
    return new Outcome(
        totals.explain(
            isOptimal
                ? judge(distance, accuracy, plan, "coordinates and costs are doubles")
                : distance.incomplete("the plan may not be optimal: " + budget.exhausted())),
        Optional.of(plan));
  }

  /** Returns the nearest value to {@code best} in a range, with an error that covers the range. */
  static Quantity quantity(Interval range, double best, Guarantee guarantee) {
    if (!range.isBounded()) {
      throw new LimitExceededException("the distance is beyond the range of double precision");
    }
    double value = Math.max(range.lower(), Math.min(range.upper(), best));
    return Quantity.of(value, range.subtract(Interval.of(value)).magnitude(), guarantee);
  }

  /** Marks a distance that misses its goal, or that says nothing at the scale of its measures. */
  static Quantity judge(Quantity distance, Accuracy accuracy, TransportPlan plan, String reason) {
    if (accuracy.isRequired()) {
      return accuracy.judge(distance, reason);
    }
    double error = distance.doubleError();
    return error > OF_VALUE * distance.doubleValue() && error > OF_SIZE * plan.size()
        ? distance.incomplete("no digit is known: " + reason)
        : distance;
  }

  /**
   * Returns the distance between two measures. It is proved for points and for proved cells, and
   * otherwise an estimate.
   *
   * @throws InvalidInputException if a system has no measure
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
    Totals totals = totals(from, to);
    if (!totals.areEqual()) {
      return Double.POSITIVE_INFINITY;
    }
    Budget budget = budget();
    double length =
        plan(from, to, totals, false, budget, Context.defaults().withThreads(1)).length();
    budget.spend(0);
    return length;
  }

  Budget budget() {
    return Budget.ofSeconds(seconds);
  }

  Totals totals(PointCloud from, PointCloud to) {
    requireOneSpace(from, to);
    return normalizes ? Totals.UNIT : Totals.of(from, to);
  }

  TransportPlan plan(
      PointCloud from,
      PointCloud to,
      Totals totals,
      boolean isExact,
      Budget budget,
      Context context) {
    budget.record(isExact ? EXACT_MASS * (from.size() + to.size()) : 0);
    Masses masses = isExact ? Masses.asWritten(from, to) : Masses.nearest(from, to);
    return new TransportPlan(from, to, masses, totals.mean(), p, budget, context);
  }
}

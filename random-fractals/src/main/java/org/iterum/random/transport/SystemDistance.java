package org.iterum.random.transport;

import static org.iterum.core.number.Rounding.sumUp;

import java.util.Collections;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;

/** The minimal metric between measures that are cut into ever more cells. */
final class SystemDistance {
  private static final int FIRST_CELLS = 256;
  private static final int USUAL_CELLS = 4096;
  private static final int MOST_CELLS = 1 << 18;

  /** Quantiles are matched so quickly that the line can afford this many times more cells. */
  private static final int LINE_FACTOR = 16;

  /** The share of the goal that the cells of each measure may take. */
  private static final double SHARE = 0.4;

  /** A round has four times the cells of the one before, and may take twice that in work. */
  private static final int GROWTH = 8;

  /** The rounding of points is not looked into while it adds less than this to the cells' error. */
  private static final double NEGLIGIBLE = 0.01;

  /** The nominal microseconds of an atom's part in the bounds. */
  private static final double ATOM = 1;

  private final MinimalLp metric;
  private final LpPowers p;
  private final Budget budget;
  private final Discretization first;
  private final Discretization second;
  private final Context context;
  private final Guarantee guarantee;
  private final Totals totals;
  private final int dimension;

  SystemDistance(MinimalLp metric, Ifs from, Ifs to, Context context) {
    MinimalLp.requireOneSpace(from, to);
    this.metric = metric;
    this.context = context;
    p = LpPowers.of(metric.p());
    budget = metric.budget();
    dimension = from.dimension();
    totals = metric.totals(weighed(from), weighed(to));
    first = Discretization.of(Sampleable.require("system", from), metric, budget, context);
    second = Discretization.of(Sampleable.require("to", to), metric, budget, context);
    guarantee = Collections.max(List.of(first.guarantee(), second.guarantee()));
  }

  /** Returns points with the true total mass, which for a system is 1. */
  private static PointCloud weighed(Ifs system) {
    return system instanceof PointCloud cloud
        ? cloud
        : PointCloud.ofColumns(new double[system.dimension()][1]);
  }

  Quantity refineTo(Accuracy accuracy) {
    if (!totals.areEqual()) {
      return totals.explain(Quantity.infinity()).withMethod("masses");
    }
    double[] origin = new double[dimension];
    if (first.canMove() && second.canMove()) {
      origin =
          WrittenPoints.origin(first.atomsFrom(origin).cloud(), second.atomsFrom(origin).cloud());
    }
    boolean isSampled = first instanceof SampledAtoms || second instanceof SampledAtoms;
    boolean isQuick = dimension == 1 && metric.p() >= 1 && guarantee == Guarantee.BOUND;
    int finest = isSampled ? SampledAtoms.MOST_ATOMS : MOST_CELLS;
    int usual = isSampled ? USUAL_CELLS / 4 : USUAL_CELLS;
    int most = (accuracy.isRequired() ? finest : usual) * (isQuick ? LINE_FACTOR : 1);
    double goal = accuracy.goal().doubleValue();
    Interval range = LpPowers.NOT_NEGATIVE;
    for (int cells = FIRST_CELLS; ; cells *= 4) {
      double before = budget.left();
      first.refine(SHARE * goal, cells);
      second.refine(SHARE * goal, cells);
      WrittenPoints from = first.atomsFrom(origin);
      WrittenPoints to = second.atomsFrom(origin);
      budget.record(ATOM * (from.cloud().size() + to.cloud().size()));
      TransportPlan plan =
          metric.plan(from.cloud(), to.cloud(), Totals.UNIT, false, budget, context);
      // The errors of samples may miss, so they are not intersected.
      range = (isSampled ? LpPowers.NOT_NEGATIVE : range).intersect(bounds(plan, from, to, origin));
      Interval scaled = range.multiply(totals.factor(p));
      Quantity distance =
          MinimalLp.quantity(scaled, scaled.middle(), guarantee).withMethod(plan.method());
      boolean canAfford = budget.left() > GROWTH * (before - budget.left());
      if (accuracy.isMetBy(distance) || cells >= most || !canAfford) {
        String reason =
            canAfford ? "a system is cut into at most " + most + " cells" : budget.exhausted();
        Quantity judged = totals.explain(MinimalLp.judge(distance, accuracy, plan, reason));
        return isSampled
            ? judged.withWarning(
                "a measure is known only by samples, which may miss far parts that have little"
                    + " mass")
            : judged;
      }
    }
  }

  /**
   * The triangle inequality, and two bounds that are often sharper: no plan is shorter than the way
   * between the means, and for p = 2 the spread within cells adds to the cost only by its square.
   */
  private Interval bounds(
      TransportPlan plan, WrittenPoints from, WrittenPoints to, double[] origin) {
    Discretization.Errors ofFirst = first.errors(origin);
    Discretization.Errors ofSecond = second.errors(origin);
    double misplaced = sumUp(ofFirst.misplaced(), ofSecond.misplaced());
    double error = sumUp(ofFirst.distance(), ofSecond.distance());
    Interval atoms = from.widen(plan.range(misplaced), to, p, NEGLIGIBLE * error, budget);
    Interval range = LpPowers.widened(atoms, error);
    if (p.value().lower() < 1) {
      return range;
    }
    double offCentre = sumUp(ofFirst.offCentre(), ofSecond.offCentre());
    Interval gap = Interval.ZERO;
    for (int axis = 0; axis < origin.length; axis++) {
      gap =
          gap.hypot(
              mean(from.cloud(), axis, misplaced).subtract(mean(to.cloud(), axis, misplaced)));
    }
    double low = gap.widen(sumUp(offCentre, sumUp(from.farthest(), to.farthest()))).lower();
    double high =
        metric.p() == 2
            ? atoms
                .widen(offCentre)
                .hypot(Interval.of(ofFirst.distance()))
                .hypot(Interval.of(ofSecond.distance()))
                .upper()
            : Double.POSITIVE_INFINITY;
    return range.intersect(new Interval(low, high));
  }

  /** The mean of a coordinate, if a share of the mass and its rounding may be misplaced. */
  private static Interval mean(PointCloud cloud, int axis, double misplaced) {
    Interval range = WrittenPoints.range(cloud, axis);
    Interval middle = Interval.of(range.middle());
    Interval sum = Interval.ZERO;
    Interval total = Interval.ZERO;
    for (int i = 0; i < cloud.size(); i++) {
      sum =
          sum.add(Interval.of(cloud.coordinate(i, axis)).subtract(middle).multiply(cloud.mass(i)));
      total = total.add(Interval.of(cloud.mass(i)));
    }
    return sum.divide(total)
        .add(middle)
        .widen(Interval.of(range.width()).multiply(sumUp(misplaced, Totals.ROUNDING)).upper());
  }
}

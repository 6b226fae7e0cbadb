package org.iterum.random.transport;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;

/** The minimal metric between measures that are cut into ever more cells. */
final class SystemDistance {
  private static final int FIRST_CELLS = 256;
  private static final int USUAL_CELLS = 4096;
  private static final int MOST_CELLS = 1 << 18;

  /** Quantiles are matched so quickly that the line can afford this many times more cells. */
  private static final int LINE_FACTOR = 16;

  private final MinimalLp metric;
  private final Discretization first;
  private final Discretization second;
  private final Context context;
  private final boolean isQuick;

  SystemDistance(MinimalLp metric, Ifs from, Ifs to, Context context) {
    MinimalLp.requireOneSpace(from, to);
    this.metric = metric;
    this.context = context;
    first = Discretization.of(from, metric.p());
    second = Discretization.of(to, metric.p());
    isQuick = from.dimension() == 1 && metric.p() >= 1 && first.isProved() && second.isProved();
  }

  Quantity refineTo(Accuracy accuracy) {
    Totals totals = metric.totals(first.atoms(), second.atoms());
    if (!totals.areEqual()) {
      return totals.explain(Quantity.infinity()).withMethod("masses");
    }
    int most = (accuracy.isRequired() ? MOST_CELLS : USUAL_CELLS) * (isQuick ? LINE_FACTOR : 1);
    double goal = accuracy.goal().doubleValue();
    Budget budget = metric.budget();
    Range range = new Range(0, Double.POSITIVE_INFINITY);
    for (int cells = FIRST_CELLS; ; cells *= 4) {
      double before = budget.left();
      PointCloud from = first.refine(0.4 * goal, cells).atoms();
      PointCloud to = second.refine(0.4 * goal, cells).atoms();
      budget.record(2.0 * (first.size() + second.size()));
      TransportPlan plan = metric.plan(from, to, false, budget, context);
      range = range.intersect(bounds(plan, from, to).scaled(totals.mismatch()));
      Quantity distance =
          range
              .toQuantity(
                  range.middle(),
                  first.isProved() && second.isProved() ? Guarantee.BOUND : Guarantee.ESTIMATE)
              .withMethod(plan.method());
      boolean canAfford = budget.left() > 8 * (before - budget.left());
      if (accuracy.isMetBy(distance) || cells >= most || !canAfford) {
        return totals.explain(
            accuracy.judge(
                distance,
                canAfford
                    ? "a system is cut into at most " + most + " cells"
                    : budget.exhausted()));
      }
    }
  }

  /**
   * The triangle inequality, and two bounds that are often sharper: no plan is shorter than the way
   * between the means, and for p = 2 the spread within cells adds to the cost only by its square.
   */
  private Range bounds(TransportPlan plan, PointCloud from, PointCloud to) {
    double misplaced = first.massError() + second.massError();
    Range atoms = WrittenPoints.widen(plan.range(misplaced), from, to, metric.p(), 1);
    double firstError = first.error();
    double secondError = second.error();
    Range range = atoms.widened(firstError + secondError);
    if (metric.p() < 1) {
      return range;
    }
    double offCentre = first.offCentre() + second.offCentre();
    double[] gap = new double[from.dimension()];
    Arrays.setAll(gap, axis -> mean(from, axis) - mean(to, axis));
    double low =
        MathArrays.safeNorm(gap)
            - offCentre
            - 4 * (misplaced + 1e-15) * (extent(from) + extent(to));
    double high =
        metric.p() == 2
            ? MathArrays.safeNorm(new double[] {atoms.high() + offCentre, firstError, secondError})
            : Double.POSITIVE_INFINITY;
    return range.intersect(new Range(Math.max(0, low), high).scaled(1e-14));
  }

  private static double mean(PointCloud cloud, int axis) {
    return IntStream.range(0, cloud.size())
            .mapToDouble(i -> cloud.mass(i) * cloud.coordinate(i, axis))
            .sum()
        / cloud.totalMass();
  }

  private static double extent(PointCloud cloud) {
    return IntStream.range(0, cloud.dimension())
        .mapToDouble(
            axis ->
                IntStream.range(0, cloud.size())
                    .mapToDouble(i -> Math.abs(cloud.coordinate(i, axis)))
                    .max()
                    .orElse(0))
        .sum();
  }
}

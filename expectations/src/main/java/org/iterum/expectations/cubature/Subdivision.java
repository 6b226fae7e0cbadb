package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.number.Budget;

/** One adaptive run with rules of one degree: the regions with the largest errors are cut first. */
final class Subdivision {
  /** With their cells, these take a few hundred megabytes. */
  private static final int MAX_REGIONS = 1_000_000;

  private static final double BATCH_MICROSECONDS = 40_000;

  /** A batch cuts the regions whose errors are within this factor of the largest. */
  private static final double BATCH_SPREAD = 16;

  /** The function is looked at in about this many points before any error is believed. */
  private static final int LEAST_POINTS = 5000;

  /** Code shows nothing between the points, so it gets more, while cutting takes this share. */
  private static final int LEAST_POINTS_OF_CODE = 300_000;

  private static final double START_SHARE = 0.02;

  /** For an unbounded function, an error above this share of the magnitude is not believed. */
  private static final double CREDIBLE = 3e-3;

  /** An error that eight times the work leaves above this share of itself is not falling. */
  private static final double STALLED = 0.9;

  /** The totals after some amount of work. */
  private record Snapshot(double work, double re, double im, double error, double magnitude) {}

  private final Regions regions;
  private final double goal;
  private final Budget budget;
  private final Queue<Region> open =
      new PriorityQueue<>((a, b) -> Double.compare(b.error(), a.error()));
  private final List<Snapshot> history = new ArrayList<>();

  private final boolean isOpaque;

  // Regions that cutting cannot improve are summed, with compensation, and dropped.
  private final DoubleSummaryStatistics closedRe = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics closedIm = new DoubleSummaryStatistics();
  private double closedSize;
  private double closedError;

  /** Kept up by differences, and summed afresh whenever it matters. */
  private double openError;

  /** The most that it has been since it was summed, which sets the rounding of the differences. */
  private double mostOpenError;

  private double work;
  private boolean metSingularity;

  Subdivision(IntegrandSurvey survey, int degree, double goal, Budget budget, Context context) {
    this.goal = goal;
    this.budget = budget;
    regions = new Regions(survey, degree, goal, budget);
    isOpaque = survey.function.isOpaque();
    double before = budget.left();
    start(survey.whole()).forEach(regions::plan);
    regions.evaluate(context).forEach(this::file);
    work = before - budget.left();
    snapshot();
  }

  /** Cuts the largest cells until they have enough nodes. A formula's other point stays whole. */
  private Queue<CellProduct> start(CellProduct whole) {
    ToIntFunction<CellProduct> side =
        product ->
            isOpaque
                    && product.cells().get(product.cells().size() - 1).size
                        > product.cells().get(0).size
                ? 1
                : 0;
    Function<CellProduct, Panel> cell = product -> product.cells().get(side.applyAsInt(product));
    Queue<CellProduct> start =
        new PriorityQueue<>(
            Comparator.comparingDouble((CellProduct product) -> cell.apply(product).size)
                .reversed());
    start.add(whole);
    double nodes = regions.nodes(whole);
    double wanted = isOpaque ? LEAST_POINTS_OF_CODE : LEAST_POINTS;
    double reserve = (1 - START_SHARE) * budget.left();
    double small = 0x1p-20 * whole.cells().get(0).size;
    for (int cuts = 0;
        start.size() * nodes < wanted
            && cuts < wanted
            && (start.size() * nodes < LEAST_POINTS || budget.left() > reserve)
            && cell.apply(start.element()).size > small
            && cell.apply(start.element()).isResolvable();
        cuts++) {
      CellProduct largest = start.remove();
      start.addAll(largest.parts(side.applyAsInt(largest), budget));
    }
    return start;
  }

  private void file(Region region) {
    metSingularity |= region.isSingular();
    if (region.isLimitedByRounding()) {
      close(region, Math.max(region.defect(), region.hidden() + region.rounding()));
    } else if (!region.isResolvable()) {
      // Beside a singularity the nodes now say nothing; the survey has what lies deeper still.
      close(region, region.error() + region.rounding() + (region.isSingular() ? region.size() : 0));
    } else {
      open.add(region);
      openError += region.error() + region.rounding();
      mostOpenError = Math.max(mostOpenError, openError);
    }
  }

  private void close(Region region, double error) {
    closedRe.accept(region.re());
    closedIm.accept(region.im());
    closedSize += region.size();
    closedError += error;
  }

  /**
   * Cuts until the error is within the goal, nothing more can be gained, or this much work is done.
   */
  void refine(double microseconds, Context context) {
    double until = work + microseconds;
    while (!isSettled() && work < until && budget.left() > 0 && !isFull()) {
      double before = budget.left();
      cutBatch(before - Math.min(BATCH_MICROSECONDS, until - work), context);
      work += before - budget.left();
      if (openError < 1e-6 * mostOpenError || isSettled() || work > 1.5 * now().work()) {
        snapshot();
      }
      context
          .progress()
          .update(
              "cubature",
              (long) (microseconds - Math.max(0, until - work)) / 1000,
              (long) microseconds / 1000);
    }
    snapshot();
  }

  /** Plans cuts until the budget is down to {@code left}, and makes them. */
  private void cutBatch(double left, Context context) {
    double least = open.element().error() / BATCH_SPREAD;
    List<Region> cut = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    do {
      Region region = open.remove();
      openError -= region.error() + region.rounding();
      List<CellProduct> parts = region.product().parts(region.side(), budget);
      parts.forEach(regions::plan);
      cut.add(region);
      counts.add(parts.size());
    } while (!open.isEmpty() && open.element().error() >= least && budget.left() > left);
    List<Region> found = regions.evaluate(context);
    for (int i = 0, from = 0; i < cut.size(); from += counts.get(i++)) {
      cut.get(i).bequeath(found.subList(from, from + counts.get(i))).forEach(this::file);
    }
  }

  private void snapshot() {
    DoubleSummaryStatistics re = new DoubleSummaryStatistics();
    DoubleSummaryStatistics im = new DoubleSummaryStatistics();
    re.accept(closedRe.getSum());
    im.accept(closedIm.getSum());
    double size = 0;
    openError = 0;
    for (Region region : open) {
      re.accept(region.re());
      im.accept(region.im());
      size += region.size();
      openError += region.error() + region.rounding();
    }
    mostOpenError = openError;
    double error = openError + closedError;
    history.add(new Snapshot(work, re.getSum(), im.getSum(), error, closedSize + size));
  }

  private Snapshot now() {
    return history.get(history.size() - 1);
  }

  /** About the integral of the modulus. */
  double magnitude() {
    return now().magnitude();
  }

  boolean isSettled() {

    boolean isCredible =
        !metSingularity || openError <= Math.max(CREDIBLE * magnitude(), 1e-9 * goal);
    return open.isEmpty()
        || (openError + closedError <= goal && isCredible)
        || (closedError > goal && openError <= closedError);
  }

  /** Whether there is no memory for more regions. */
  boolean isFull() {
    return open.size() >= MAX_REGIONS;
  }

  /** Whether it is the precision of doubles, and not the work, that limits the result. */
  boolean isLimitedByRounding() {
    return openError <= now().error() / 2;
  }

  /**
   * The error. If the work ran out beside a singularity, where no enclosure bounds it, the run's
   * own convergence is a check: an error that has not been falling is not believed at all.
   */
  double error() {
    Snapshot now = now();
    if (isOpaque && now.error() > CREDIBLE * magnitude()) {
      // Nothing else has looked for divergence.
      return Double.POSITIVE_INFINITY;
    }
    if (isSettled() || open.stream().noneMatch(Region::isSingular)) {
      return now.error();
    }
    Optional<Snapshot> earlier = earlier();
    if (earlier.isEmpty()) {
      return now.error();
    }
    double decay = now.error() / earlier.get().error();
    double change = Math.hypot(now.re() - earlier.get().re(), now.im() - earlier.get().im());
    return decay > STALLED
        ? Double.POSITIVE_INFINITY
        : Math.max(now.error(), 2 * change * decay / (1 - decay));
  }

  private Optional<Snapshot> earlier() {
    return history.stream().filter(each -> each.work() <= now().work() / 8).reduce((a, b) -> b);
  }

  /** The error after so much more work, if it goes on falling by the same power of the work. */
  double errorAfter(double microseconds) {
    Snapshot now = now();
    return earlier()
        .map(then -> Math.log(now.error() / then.error()) / Math.log(now.work() / then.work()))
        .map(power -> now.error() * Math.pow(1 + microseconds / now.work(), power))
        .orElse(0.0);
  }

  /** Returns the mean, with an error of at least {@code least}. */
  Quantity toQuantity(double least) {
    return Quantity.of(now().re(), now().im(), Math.max(least, error()), Guarantee.ESTIMATE);
  }
}

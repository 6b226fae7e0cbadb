package org.iterum.expectations.cubature;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Progress;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Piecewise;
import org.iterum.core.sampling.Sampleable;

/** One adaptive run with rules of one degree: the regions with the largest errors are cut first. */
final class Subdivision {
  private static final int MAX_REGIONS = 2_000_000;
  private static final double BATCH_MICROSECONDS = 40_000;
  private static final double PIECE_MICROSECONDS = 4000;

  /** The function is looked at in about this many points before any error is believed. */
  private static final int LEAST_POINTS = 5000;

  /** Whatever the goal, an error above this share of the magnitude may hide a divergence. */
  private static final double CREDIBLE = 3e-3;

  /** Cancellation is looked for at the start, and in the first few cells that are this small. */
  private static final double PROBED_SCALE = 0x1p-14;

  private static final int PROBES = 4;
  private static final int PROBED_NODES = 20;

  /** The totals after some amount of work. */
  private record Snapshot(double work, double re, double im, double error) {}

  private final BlockFunction function;
  private final Rules rules;
  private final Budget budget;
  private final Queue<Region> open =
      new PriorityQueue<>(Comparator.comparingDouble(Region::error).reversed());
  private final List<Snapshot> history = new ArrayList<>();
  private final PreciseFunction precise;
  private final double extent;

  /** About the integral of the modulus. */
  private final double magnitude;

  private double costOfRegion;
  private int probesLeft;
  private boolean cancels;

  // Regions that cutting cannot improve are summed and dropped.
  private BigDecimal closedRe = BigDecimal.ZERO;
  private BigDecimal closedIm = BigDecimal.ZERO;
  private double closedError;

  /** Kept up by differences, and summed afresh whenever it matters. */
  private double openError;

  private double lastSummed;
  private double work;

  Subdivision(Sampleable system, Integrand integrand, int degree, Budget budget, Context context) {

    this.budget = budget;
    function = integrand.compile();
    precise = new PreciseFunction(integrand);
    probesLeft = integrand.points() == 1 ? PROBES : 0;
    rules =
        new Rules(
            system instanceof StagedAffine affine ? affine : Presets.named("unit-interval"),
            degree,
            budget);
    List<Patch> whole =
        Collections.nCopies(
            integrand.points(),
            system instanceof StagedAffine affine
                ? new Patch.OfAffine(affine, Cell.whole(system.dimension()))
                : Patch.OnLine.of(((Piecewise) system).whole(), 0));
    List<Rule> first = rulesFor(whole);
    costOfRegion = RuleEvaluator.cost(first, function);
    extent =
        Arrays.stream(first.get(0).nodes)
            .mapToDouble(
                axis -> Arrays.stream(axis).max().orElse(0) - Arrays.stream(axis).min().orElse(0))
            .max()
            .orElse(0);
    double pointsEach = first.stream().mapToDouble(Rule::size).reduce(1, (a, b) -> a * b);
    Queue<List<Patch>> start =
        new PriorityQueue<>(
            Comparator.comparingDouble((List<Patch> cells) -> cells.get(0).cell().map().norm())
                .reversed());
    start.add(whole);
    for (int cuts = 0;
        start.size() * pointsEach < LEAST_POINTS
            && cuts < LEAST_POINTS
            && start.element().get(0).cell().map().norm() > 0x1p-20;
        cuts++) {
      start.addAll(parts(start.remove(), 0));
    }
    probe(start.element());
    List<Region> regions = evaluate(List.copyOf(start), context);
    regions.forEach(region -> file(requireFinite(region)));
    magnitude = regions.stream().mapToDouble(region -> Math.hypot(region.re(), region.im())).sum();
    if (system instanceof Piecewise pieces && !(system instanceof StagedAffine)) {
      closedError += integrand.points() * pieces.quadratureError() * magnitude;
    }
    snapshot();
  }

  /** Turns to precise evaluation for good, if doubles fail on a cell. */
  private void probe(List<Patch> cells) {
    if (probesLeft == 0) {
      return;
    }
    Rule rule = rulesFor(cells).get(0);
    double[][] points = new double[rule.nodes.length][rule.size()];
    cells.get(0).cell().map().apply(rule.nodes, points);
    cancels =
        precise.disputes(
            points,
            function.evaluator(rule.size()).evaluate(points),
            Math.min(PROBED_NODES, rule.weights.length));
    probesLeft = cancels ? 0 : probesLeft - 1;
    costOfRegion += cancels ? PreciseFunction.MICROSECONDS * rule.size() : 0;
  }

  private List<Rule> rulesFor(List<Patch> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(point -> rules.of(cells.get(point).cell().depth(), point))
        .toList();
  }

  private List<List<Patch>> parts(List<Patch> cells, int side) {
    return cells.get(side).parts(budget).stream()
        .map(
            part ->
                cells.size() == 1
                    ? List.of(part)
                    : side == 0 ? List.of(part, cells.get(1)) : List.of(cells.get(0), part))
        .toList();
  }

  private List<Region> evaluate(List<List<Patch>> regions, Context context) {
    List<List<Rule>> chosen = regions.stream().map(this::rulesFor).toList();
    int each = (int) Math.ceil(PIECE_MICROSECONDS / costOfRegion);
    List<Region> results = new ArrayList<>();
    context
        .withProgress(Progress.NONE)
        .executeLocally(
            "cubature",
            (regions.size() + each - 1) / each,
            piece -> {
              RuleEvaluator evaluator = new RuleEvaluator(function, cancels ? precise : null);
              return IntStream.range(piece * each, Math.min(regions.size(), (piece + 1) * each))
                  .mapToObj(i -> evaluator.apply(regions.get(i), chosen.get(i)))
                  .toList();
            },
            results::addAll);
    work += costOfRegion * regions.size();
    budget.record(costOfRegion * regions.size());
    return results;
  }

  private static Region requireFinite(Region region) {
    if (!region.isFinite()) {
      throw new NoResultException(
          "the function has no finite value in double precision on part of the attractor; the"
              + " integral may diverge");
    }
    return region;
  }

  private void file(Region region) {
    if (region.defect() <= region.rounding()) {
      close(region, region.defect());
    } else {
      open.add(region);
      openError += region.error() + region.rounding();
    }
  }

  private void close(Region region, double error) {
    closedRe = closedRe.add(new BigDecimal(region.re()), MathContext.DECIMAL128);
    closedIm = closedIm.add(new BigDecimal(region.im()), MathContext.DECIMAL128);
    closedError += error + region.rounding();
  }

  /** Closes a region that doubles cannot resolve further, unless its integral never shrank. */
  private void abandon(Region region) {
    if (Double.isInfinite(region.finalError())) {
      String point =
          Arrays.stream(middle(region))
              .mapToObj(
                  x -> String.format(Locale.ROOT, "%.6g", Math.abs(x) < 1e-12 * extent ? 0 : x))
              .collect(Collectors.joining(", "));
      throw new NoResultException(
          "the integral diverges at about ("
              + point
              + "), or converges too slowly there for double precision");
    }
    close(region, region.finalError());
  }

  private double[] middle(Region region) {
    return region
        .cells()
        .get(region.side())
        .cell()
        .map()
        .apply(Arrays.stream(rules.of(0, 0).nodes).mapToDouble(axis -> axis[0]).toArray());
  }

  private boolean isResolvable(Region region) {
    return region.scale() * extent > 0x1p-44 * MathArrays.safeNorm(middle(region))
        && region.scale() > 1e-140
        && region.cells().get(region.side()).cell().weight() > 1e-140;
  }

  /**
   * Cuts until the error is within the goal, nothing more can be gained, or this much work is done.
   */
  void refine(double goal, double microseconds, Context context) {
    double until = work + microseconds;
    while (!isSettled(goal) && work < until && budget.left() > 0 && open.size() < MAX_REGIONS) {
      cutBatch(Math.min(BATCH_MICROSECONDS, until - work), context);
      if (openError < 1e-6 * lastSummed
          || isSettled(goal)
          || work > 1.5 * history.get(history.size() - 1).work()) {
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

  private void cutBatch(double microseconds, Context context) {
    double least = open.element().error() / 16;
    List<Region> cut = new ArrayList<>();
    List<List<List<Patch>>> parts = new ArrayList<>();
    for (double planned = 0;
        !open.isEmpty() && open.element().error() >= least && planned < microseconds; ) {
      Region region = open.remove();
      openError -= region.error() + region.rounding();
      if (isResolvable(region)) {
        if (region.scale() < PROBED_SCALE) {
          probe(region.cells());
        }
        cut.add(region);
        parts.add(parts(region.cells(), region.side()));
        planned += costOfRegion * parts.get(parts.size() - 1).size();
      } else {
        abandon(region);
      }
    }
    Iterator<Region> results =
        evaluate(parts.stream().flatMap(List::stream).toList(), context).iterator();
    for (int i = 0; i < cut.size(); i++) {
      List<Region> found = Stream.generate(results::next).limit(parts.get(i).size()).toList();
      // In a tiny cell a node may round onto the singularity.
      if (cut.get(i).scale() < 0x1p-20 && !found.stream().allMatch(Region::isFinite)) {
        abandon(cut.get(i));
      } else {
        cut.get(i).bequeath(found).forEach(part -> file(requireFinite(part)));
      }
    }
  }

  private void snapshot() {
    openError = open.stream().mapToDouble(region -> region.error() + region.rounding()).sum();
    lastSummed = openError;
    history.add(
        new Snapshot(
            work,
            closedRe.doubleValue() + open.stream().mapToDouble(Region::re).sum(),
            closedIm.doubleValue() + open.stream().mapToDouble(Region::im).sum(),
            openError + closedError));
  }

  boolean isSettled(double goal) {
    return open.isEmpty()
        || (openError + closedError <= goal
            && openError <= Math.max(CREDIBLE * magnitude, 1e-9 * goal))
        || (closedError > goal && openError <= closedError);
  }

  /** Whether it is the precision of doubles, and not the work, that limits the result. */
  boolean isLimitedByRounding() {
    return openError <= closedError;
  }

  /**
   * The error. If the work ran out, the run's own convergence is a check on it: an error that has
   * not been falling is not believed at all.
   */
  double error(double goal) {
    Snapshot now = history.get(history.size() - 1);
    Optional<Snapshot> earlier =
        history.stream().filter(snapshot -> snapshot.work() <= now.work() / 8).reduce((a, b) -> b);
    if (isSettled(goal) || earlier.isEmpty()) {
      return now.error();
    }
    double decay = now.error() / earlier.get().error();
    return decay > 0.9
        ? Double.POSITIVE_INFINITY
        : Math.max(
            now.error(),
            2
                * Math.hypot(now.re() - earlier.get().re(), now.im() - earlier.get().im())
                * decay
                / (1 - decay));
  }

  Quantity toQuantity(double goal) {
    Snapshot now = history.get(history.size() - 1);
    return Quantity.of(now.re(), now.im(), error(goal), Guarantee.ESTIMATE);
  }
}

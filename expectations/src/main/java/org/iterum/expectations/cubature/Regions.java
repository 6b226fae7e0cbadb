package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Progress;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Features;
import org.iterum.core.number.Budget;
import org.iterum.expectations.cubature.RuleEvaluator.Job;

/**
 * Turns products of cells into regions, a batch at a time: by the enclosure where that is all one
 * can know, by the rules of one degree elsewhere, and in balls where digits cancel.
 */
final class Regions {
  private static final double PIECE_MICROSECONDS = 4000;

  /** Values that lose more than 13 of their 53 bits may have lost them to cancellation. */
  private static final double NOISY = 0x1p-40;

  /** Balls are slow, and must lower the rounding by this factor. */
  private static final double LEAST_GAIN = 16;

  /** After so many regions where balls gain nothing, the function is taken to be merely steep. */
  private static final int MOST_FRUITLESS = 8;

  private final IntegrandSurvey survey;
  private final BlockFunction function;
  private final PreciseFunction precise;
  private final Rules rules;
  private final int degree;
  private final double goal;
  private final Budget budget;
  private final List<Job> batch = new ArrayList<>();
  private int fruitless;

  Regions(IntegrandSurvey survey, int degree, double goal, Budget budget) {
    this.survey = survey;
    this.degree = degree;
    this.goal = goal;
    this.budget = budget;
    function = survey.finder.function();
    precise = new PreciseFunction(survey.function);
    rules =
        new Rules(
            survey.system instanceof StagedAffine affine ? affine : Presets.named("unit-interval"),
            degree,
            budget);
  }

  /** Returns the number of nodes that the rules have on a product. */
  double nodes(CellProduct product) {
    return rulesFor(product).stream().mapToDouble(Rule::size).reduce(1, (a, b) -> a * b);
  }

  private List<Rule> rulesFor(CellProduct product) {
    return IntStream.range(0, product.cells().size())
        .mapToObj(point -> rules.of(product.cells().get(point).cell.depth(), point))
        .toList();
  }

  /** Adds a product to the batch, and counts the work that it will take in doubles. */
  void plan(CellProduct product) {
    Features features = product.features(survey.finder, degree, budget);
    boolean needsRule = !RuleEvaluator.needsNoRule(features);
    Job job =
        new Job(
            product, features, survey.hidden(features), needsRule ? rulesFor(product) : List.of());
    budget.record(needsRule ? RuleEvaluator.cost(job, function) : 0);
    batch.add(job);
  }

  /**
   * Returns the regions of the batch in order, and starts another.
   *
   * @throws NoResultException if the function has no value on one
   */
  List<Region> evaluate(Context context) {
    List<Job> ruled = batch.stream().filter(job -> !job.rules().isEmpty()).toList();
    int each =
        ruled.isEmpty()
            ? 1
            : (int) Math.ceil(PIECE_MICROSECONDS / RuleEvaluator.cost(ruled.get(0), function));
    List<Region> results = new ArrayList<>();
    context
        .withProgress(Progress.NONE)
        .executeLocally(
            "cubature",
            (ruled.size() + each - 1) / each,
            piece -> {
              RuleEvaluator evaluator = new RuleEvaluator(function);
              return ruled
                  .subList(piece * each, Math.min(ruled.size(), (piece + 1) * each))
                  .stream()
                  .map(evaluator::apply)
                  .toList();
            },
            results::addAll);
    Iterator<Region> next = results.iterator();
    List<Region> regions = new ArrayList<>(batch.size());
    for (Job job : batch) {
      regions.add(
          requireFinite(
              job.rules().isEmpty()
                  ? RuleEvaluator.enclose(job.product(), job.features())
                  : inBallsIfNoisy(job, next.next())));
    }
    batch.clear();
    return regions;
  }

  private Region inBallsIfNoisy(Job job, Region region) {
    double mass = job.product().mass();
    // Where a singularity is removable, the digits cancel worst at the nodes that were not probed.
    boolean matters =
        region.isSingular()
            || (region.isLimitedByRounding() && region.rounding() > goal * mass / 2);
    boolean isNoisy = matters && region.rounding() > NOISY * region.size();
    double cost = PreciseFunction.MICROSECONDS * job.nodes();
    if ((!isNoisy && region.isFinite()) || fruitless >= MOST_FRUITLESS || cost > budget.left()) {
      return region;
    }
    double[] slack = job.slack();
    budget.record(PreciseFunction.MICROSECONDS * 2 * (slack.length + 1));
    double noise = Math.max(precise.noise(job.probe(0), slack), precise.noise(job.probe(1), slack));
    if (region.isFinite()
        ? LEAST_GAIN * mass * noise > region.rounding()
        : Double.isInfinite(noise)) {
      fruitless++;
      return region;
    }
    fruitless = 0;
    budget.record(cost);
    return new RuleEvaluator(function).apply(job, precise, noise);
  }

  private static Region requireFinite(Region region) {
    if (!region.isFinite()) {
      throw new NoResultException(
          "the function has no finite value in double precision on part of the attractor"
              + (region.isSingular() ? "; the integral may diverge" : ": it overflows"));
    }
    return region;
  }
}

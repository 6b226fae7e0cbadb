package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Progress;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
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
  private final Optional<Rules> rules;
  private final Optional<Slopes> slopes;
  private final int degree;
  private final double goal;
  private final Budget budget;
  private final List<Job> batch = new ArrayList<>();
  private int fruitless;

  /** Takes the degree 0 for a tree without rules. */
  Regions(IntegrandSurvey survey, int degree, double goal, Budget budget) {
    this.survey = survey;
    this.degree = degree;
    this.goal = goal;
    this.budget = budget;
    function = survey.function.compile();
    precise = new PreciseFunction(survey.function);

    rules =
        degree == 0
            ? Optional.empty()
            : Optional.of(new Rules(survey.whole().cells().get(0).model(), degree, budget));
    slopes = degree == 0 ? Optional.of(new Slopes(survey.function)) : Optional.empty();
  }

  /** Returns the number of nodes that the rules have on a product. Enclosures see all points. */
  double nodes(CellProduct product) {
    return rules.isEmpty()
        ? Double.POSITIVE_INFINITY
        : rulesFor(product).stream().mapToDouble(Rule::size).reduce(1, (a, b) -> a * b);
  }

  private List<Rule> rulesFor(CellProduct product) {
    return IntStream.range(0, product.cells().size())
        .mapToObj(point -> rules.orElseThrow().of(product.cells().get(point).stage(), point))
        .toList();
  }

  /** Adds a product to the batch, and counts the work that it will take in doubles. */
  void plan(CellProduct product) {
    Features features = survey.features(product, Math.max(1, degree), budget);
    boolean needsRule = rules.isPresent() && !RuleEvaluator.needsNoRule(features);
    Job job =
        new Job(
            product, features, survey.hidden(features), needsRule ? rulesFor(product) : List.of());
    if (needsRule) {
      budget.record(RuleEvaluator.cost(job, function));
      product.cells().forEach(cell -> cell.payForWeights(budget));
    }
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
              RuleEvaluator evaluator = new RuleEvaluator(function, survey.function.isOpaque());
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
          requireFinite(job.rules().isEmpty() ? enclose(job) : inBallsIfNoisy(job, next.next())));
    }
    batch.clear();
    return regions;
  }

  private Region enclose(Job job) {
    Enclosure range = job.features().range();
    return RuleEvaluator.enclose(
        job, slopes.isEmpty() ? range.re() : slopes.get().mean(job.product(), range, budget));
  }

  private Region inBallsIfNoisy(Job job, Region region) {
    if (survey.function.isOpaque()) {
      return region;
    }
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
    return new RuleEvaluator(function, false).apply(job, precise, noise);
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

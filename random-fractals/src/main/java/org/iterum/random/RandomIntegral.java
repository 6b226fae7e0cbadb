package org.iterum.random;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Polynomial;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.Averages;
import org.iterum.random.law.LawMeans;
import org.iterum.random.law.PowerMean;
import org.iterum.random.tree.ConstructionTree;
import org.iterum.random.tree.Ensemble;
import org.iterum.random.tree.Realisation;

/** The random number μ(f). */
public final class RandomIntegral {
  private static final int USUAL_NODES = 4096;
  private static final int MOST_DEGREE = 15;
  private static final int TREES_FOR_ROUNDING = 8;
  private static final long SLOW_SAMPLES = 2_000_000;

  /** All rounds toward a goal cost at most this many times the last. */
  private static final int ROUNDS = 3;

  private final RandomFractal fractal;
  private final LawMeans means;
  private final Averages averages;
  private final Integrand function;

  RandomIntegral(RandomFractal fractal, Expression function) {
    Ensemble.compile(function, fractal.law().dimension());
    this.fractal = fractal;
    means = fractal.means();
    averages = fractal.averages();
    this.function = Integrand.of(function, fractal.law().dimension());
  }

  /**
   * Returns the mean, as {@code value}, and the variance. A polynomial of low degree has them in
   * closed form. Otherwise the mean is that of the mean measure, and the variance comes from some
   * trees.
   */
  public Result ofLimit(int trees, Budget budget, Context context) {
    if (means.isDegenerate()) {
      return Result.builder()
          .value(fractal.quantity(means.vanishingMass()))
          .value("variance", fractal.quantity(means.vanishingMass()))
          .warning("the mass tends to 0 almost surely, since E sum p log p is not below 0")
          .build();
    }
    long degree = function.expression().degree().orElse(-1);
    if (degree > 0
        && degree < Polynomial.MAX_DEGREE
        && !Double.isFinite(fractal.theorems(Scalar.of(degree)).bound(0))) {
      throw new NoResultException(
          "moments of order "
              + degree
              + " are not known to be finite; see critical-p under type: contraction");
    }
    Result.Builder result = means.result();
    Optional<PolynomialMoments> moments =
        degree >= 0 && degree < MOST_DEGREE && !fractal.law().choices().isEmpty()
            ? ifAffordable(() -> new PolynomialMoments(fractal, function))
            : Optional.empty();
    result.value(
        moments
            .map(known -> fractal.quantity(known.mean()))
            .orElseGet(() -> byChaosGame(budget, context)));
    boolean keepsMass = averages.keepsMass();
    if (!fractal.isRandom()) {
      return result.value("variance", Quantity.exact(0)).build();
    }
    if ((!keepsMass && averages.weightPower(2).versusOne() >= 0)
        || (degree > 0 && !hasSquare(degree))) {
      return result.warning("the variance is left out, since it is not known to be finite").build();
    }
    Optional<TrackedReal> variance =
        degree == 0 && averages.provesMass()
            ? Optional.of(TrackedReal.ZERO)
            : moments.flatMap(known -> ifAffordable(known::variance));
    Quantity spread =
        variance.map(fractal::quantity).orElseGet(() -> simulatedVariance(trees, budget, context));
    return result.value("variance", spread).build();
  }

  private boolean hasSquare(long degree) {
    Scalar order = Scalar.of(2.0 * degree);
    return means.phi().of(PowerMean.Part.VALUE, Scalar.of(2), order).versusOne() < 0
        && Theorems.isFinite(averages.displacement(order, means.law().origin()));
  }

  private static <T> Optional<T> ifAffordable(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (LimitExceededException e) {
      return Optional.empty();
    }
  }

  /** Half of the budget is left for the variance. */
  private Quantity byChaosGame(Budget budget, Context context) {
    Sampleable mean = fractal.meanMeasure();
    OptionalLong samples = OptionalLong.empty();
    if (mean instanceof MeanMeasure drawn) {
      boolean hasGoal = means.accuracy().isRequired();
      double cost = drawn.stepCost() * (hasGoal ? ROUNDS : 1);
      budget.spend(drawn.stepCost() * Sampler.LANES * drawn.sampler().settlingSteps());
      double count = Math.min(budget.left() / 2 / cost, (hasGoal ? 100.0 : 1.0) * SLOW_SAMPLES);
      budget.record(cost * count);
      samples = OptionalLong.of((long) Math.max(1, count));
    }
    Quantity sampled =
        ChaosGame.mean(mean, function, means.accuracy(), samples, budget.share(0.5), context);
    return function.expression().degree().isPresent() || mean.hasMoments(Double.POSITIVE_INFINITY)
        ? sampled
        : sampled.withWarning(
            "the measure may have heavy tails, and no sample shows whether the function grows too"
                + " fast to have a mean");
  }

  /** The levels left out are taken to add a geometric series, at the slower of the two rates. */
  private Quantity simulatedVariance(int trees, Budget budget, Context context) {
    ConstructionTree tree = ConstructionTree.of(fractal.law(), context.seed());
    int depth = tree.depthFor(USUAL_NODES);
    tree.requireAffordable(depth, trees, budget);
    double[][] levels =
        Ensemble.integrals(tree.at(depth), depth - 1, function.expression(), trees, context);
    double[] last = Samples.deviations(levels[1]);
    double[] before = Samples.deviations(levels[0]);
    TrackedReal change =
        Samples.mean(IntStream.range(0, trees).mapToDouble(k -> last[k] - before[k]).toArray());
    double rate =
        Math.max(
            means.phi(PowerMean.Part.VALUE, 1, 1).upper(),
            averages.keepsMass() ? 0 : averages.weightPower(2).upper());
    double rest =
        rate < 1 ? (Math.abs(change.doubleValue()) + change.error()) * rate / (1 - rate) : 0;
    TrackedReal atDepth = variance(levels[1], tree.at(depth), rounding(tree.at(depth), context));
    Quantity variance = fractal.quantity(atDepth.widen(rest, Guarantee.ESTIMATE));
    return rate < 1
        ? variance
        : variance.withoutErrorBar(
            "the variance is that at depth " + depth + ", and no rate of convergence is known");
  }

  /** Returns the sampled mean and variance of μₙ(f), at the realisation's depth. */
  public Result at(Realisation realisation, int trees, Context context) {
    int depth = realisation.depth();
    double[] samples =
        Ensemble.integrals(realisation, depth, function.expression(), trees, context)[0];
    double rounding = rounding(realisation, context);
    TrackedReal mean =
        isPlain(samples) ? Samples.mean(samples) : trees().mean(samples, range(realisation));
    return Result.builder()
        .method("simulate")
        .value(fractal.quantity(mean.widen(rounding, Guarantee.ESTIMATE)))
        .value("variance", fractal.quantity(variance(samples, realisation, rounding)))
        .build();
  }

  private TrackedReal variance(double[] samples, Realisation realisation, double rounding) {
    double[] deviations = Samples.deviations(samples);
    TrackedReal variance =
        isPlain(samples)
            ? Samples.mean(deviations)
            : trees().mean(deviations, new Interval(0, Math.pow(range(realisation).width(), 2)));
    return variance.widen(
        rounding * (2 * Math.sqrt(variance.upper()) + rounding), Guarantee.ESTIMATE);
  }

  private TreeSamples trees() {
    return new TreeSamples(List.of(fractal.law()));
  }

  /** Whether the samples can be taken to show all that matters. */
  private boolean isPlain(double[] samples) {
    return !fractal.isRandom()
        || !(Samples.areAlike(samples) || trees().mayMissDraws(samples.length));
  }

  /** All that μₙ(f) can be, for a realisation that starts from the law's origin. */
  private Interval range(Realisation realisation) {
    Interval[] box = means.bounds().reach(fractal.law().origin()).sides();
    Interval mass =
        averages.provesMass()
            ? Interval.ONE
            : new Interval(0, averages.greatestTotal()).pow(realisation.depth());
    return function.compile().enclose(box).re().multiply(mass);
  }

  /** What rounding does to μₙ(f) on the first of a few trees that is alive. */
  private double rounding(Realisation realisation, Context context) {
    return IntStream.range(0, TREES_FOR_ROUNDING)
        .mapToObj(k -> realisation.on(realisation.tree().sample(k)))
        .map(each -> each.summarize(function.expression(), context))
        .filter(summary -> summary.cells() > 0)
        .map(Realisation.Summary::integral)
        .mapToDouble(value -> value.isDoubtful() ? Double.POSITIVE_INFINITY : value.error())
        .findFirst()
        .orElse(0);
  }
}

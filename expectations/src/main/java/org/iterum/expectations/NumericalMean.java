package org.iterum.expectations;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Log2;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.cubature.Cubature;
import org.iterum.expectations.cubature.IntegrandSurvey;

/**
 * A mean by the methods in double precision. They return a number even for an infinite mean, so the
 * function's singularities and the measure's tails are checked first.
 *
 * @param growth the power of |x| that the function grows like, if that is known
 */
record NumericalMean(
    Sampleable system, Integrand function, OptionalDouble growth, Strategy strategy) {
  /** What cubature may take of the budget, if sampling may follow. */
  private static final double CUBATURE_SHARE = 0.8;

  /** Sampling cannot improve on these relative errors: with a goal, and in its usual run. */
  private static final double FINEST_SAMPLED = 1e-5;

  private static final double USUAL_SAMPLED = 1e-4;

  /** A 99% interval that is widened by this factor misses once in ten thousand runs. */
  private static final double BEYOND_CHANCE = 1.5;

  /** The growth of a function is measured from 2⁴⁰ to 2⁸⁰ times this many points of the measure. */
  private static final int DIRECTIONS = 16;

  private static final int FAR_BITS = 40;

  private static final String ONLY_SAMPLED =
      "the function is code, and was seen only at the samples: it was not checked for divergence,"
          + " or for a peak that they all missed and that is taller than its values there";

  private static final String ONLY_AT_NODES =
      "the function is code, and was seen only at the nodes and at some samples: the error holds if"
          + " it has no peak between them, and does not diverge";

  /** These samples of code take about as long as its cubature. */
  private static final long CHECKING_SAMPLES = 2_000_000;

  /** The best method. Sampling wins on very rough functions, so it gets a turn. */
  Quantity best(Accuracy accuracy, Context context) {
    Budget budget = budget(accuracy);
    if (system instanceof PointCloud cloud) {
      FiniteSum sum = new FiniteSum(cloud, function);
      if (sum.cost() < budget.left()) {
        return sum.mean(accuracy, context);
      }
    }
    Optional<IntegrandSurvey> survey =
        function.isOpaque() ? Optional.empty() : IntegrandSurvey.of(system, function, budget);
    double beyond = beyondDoubles(survey);
    Supplier<Quantity> sampled = () -> sample(survey, accuracy, budget, context);
    if (survey.isEmpty() || !Cubature.appliesTo(system, function)) {
      return sampled.get();
    }
    double finest = accuracy.isRequired() ? FINEST_SAMPLED : USUAL_SAMPLED;
    Quantity value;
    try {
      value =
          Cubature.mean(
              survey.get(),
              accuracy,
              OptionalDouble.of(finest),
              budget.share(CUBATURE_SHARE),
              context);
    } catch (LimitExceededException e) {
      return sampled.get().withWarning("for cubature, " + e.getMessage());
    }

    if (accuracy.isMetBy(value)
        || value.doubleError() <= Math.max(finest * modulus(value), 2 * beyond)) {
      return value;
    }
    try {
      return reconcile(value, sampled.get(), accuracy);
    } catch (NoResultException | LimitExceededException e) {
      return value;
    }
  }

  private static double modulus(Quantity value) {
    return Math.hypot(value.doubleValue(), imaginary(value));
  }

  private static double imaginary(Quantity value) {
    return value.imaginary().map(Quantity::doubleValue).orElse(0.0);
  }

  private static double error(Quantity value) {
    return Math.max(value.doubleError(), value.imaginary().map(Quantity::doubleError).orElse(0.0));
  }

  /** Returns the narrower of two results if they meet, and otherwise one that spans both. */
  static Quantity reconcile(Quantity cubature, Quantity sampled, Accuracy accuracy) {
    double gap =
        Math.max(
            Math.abs(cubature.doubleValue() - sampled.doubleValue()),
            Math.abs(imaginary(cubature) - imaginary(sampled)));
    double reach = error(cubature) + BEYOND_CHANCE * error(sampled);
    if (gap <= reach) {
      return error(sampled) < error(cubature) ? sampled : cubature;
    }
    String conflict = "cubature gave " + cubature + " and the chaos game " + sampled;
    return accuracy.judge(
        Quantity.of(cubature.doubleValue(), imaginary(cubature), gap + reach, Guarantee.ESTIMATE)
            .withMethod(Cubature.NAME)
            .withWarning(conflict + "; the error spans both"),
        "two methods disagree");
  }

  Quantity byCubature(Accuracy accuracy, Context context) {
    Budget budget = budget(accuracy);
    Optional<IntegrandSurvey> survey = IntegrandSurvey.of(system, function, budget);
    Quantity value =
        Cubature.mean(
            survey.orElseThrow(
                () -> new LimitExceededException("no box could be shown to contain the attractor")),
            accuracy,
            OptionalDouble.empty(),
            budget,
            context);
    if (!function.isOpaque()) {
      return value;
    }
    // Samples fall between the nodes, so they may find a peak there.
    Quantity sampled =
        ChaosGame.mean(
            system, function, Accuracy.byDefault(), OptionalLong.of(CHECKING_SAMPLES), context);
    return (value.hasFiniteError() ? reconcile(value, sampled, accuracy) : value)
        .withWarning(ONLY_AT_NODES);
  }

  Quantity byChaosGame(Accuracy accuracy, Context context) {
    Budget budget = budget(accuracy);
    Optional<IntegrandSurvey> survey =
        function.isContinuous() || function.isOpaque()
            ? Optional.empty()
            : IntegrandSurvey.of(system, function, budget);
    return sample(survey, accuracy, budget, context);
  }

  /** Samples that were asked for by number are limited only by a budget that was, too. */
  private Quantity sample(
      Optional<IntegrandSurvey> survey, Accuracy accuracy, Budget budget, Context context) {
    boolean isLimited =
        strategy.hasBudget() || (strategy.method == Method.AUTO && strategy.samples.isEmpty());
    Integrand surveyed =
        survey.map(found -> function.withSingularPart(found::singularPart)).orElse(function);
    Quantity mean =
        checked(
            survey,
            2,
            accuracy,
            () ->
                isLimited
                    ? ChaosGame.mean(system, surveyed, accuracy, strategy.samples, budget, context)
                    : ChaosGame.mean(system, surveyed, accuracy, strategy.samples, context));
    return function.isOpaque() ? mean.withWarning(ONLY_SAMPLED) : mean;
  }

  Integral bySystematicSampling(Supplier<Levels> levels) {
    boolean extrapolated = strategy.method == Method.RICHARDSON;
    Supplier<SystematicSampling> fresh =
        () -> new SystematicSampling(levels.get(), function, extrapolated);
    strategy.depth.ifPresent(fresh.get()::requireFeasible);
    return (accuracy, context) -> {
      SystematicSampling sampling = fresh.get();
      Budget budget = strategy.depth.isPresent() ? strategy.fullBudget() : budget(accuracy);
      Optional<IntegrandSurvey> survey = IntegrandSurvey.of(system, function, budget);
      return checked(
          survey,
          1,
          accuracy,
          () ->
              strategy.depth.isPresent()
                  ? sampling.atDepth(strategy.depth.getAsInt(), survey, accuracy, budget, context)
                  : sampling.toAccuracy(survey, accuracy, budget, context));
    };
  }

  private Budget budget(Accuracy accuracy) {
    return strategy.budget(accuracy, Budget.NUMERICAL_SECONDS);
  }

  private static double beyondDoubles(Optional<IntegrandSurvey> survey) {
    return survey.map(IntegrandSurvey::beyondDoubles).orElse(0.0);
  }

  /**
   * Runs a method that sees only its points.
   *
   * @param power the power of the function whose mean must be finite for its error to hold
   */
  private Quantity checked(
      Optional<IntegrandSurvey> survey, int power, Accuracy accuracy, Supplier<Quantity> method) {
    double beyond = beyondDoubles(survey);
    growth.ifPresent(order -> Moments.requireFinite(system, order));
    Quantity mean;
    try {
      Quantity found = method.get();
      mean = survey.map(known -> known.annotate(found)).orElse(found);
    } catch (NoResultException e) {
      throw beyond == 0
          ? e
          : new NoResultException("a point was rounded onto a singularity; use method cubature");
    }
    if (!system.hasMoments(Double.POSITIVE_INFINITY)
        && !system.hasMoments(power * growth.orElseGet(this::measuredGrowth))) {
      return mean.withoutErrorBar(
          "the system contracts only on average and the "
              + (power == 1 ? "mean" : "variance")
              + " may be infinite, so no interval can be trusted");
    }
    if (beyond <= mean.doubleError()) {
      return mean;
    }
    if (Double.isInfinite(beyond)) {
      return mean.withoutErrorBar(IntegrandSurvey.TOO_SINGULAR);
    }
    Quantity widened =
        Quantity.of(mean.doubleValue(), imaginary(mean), error(mean) + beyond, mean.guarantee())
            .withMethod(mean.method().orElseThrow());
    for (String warning : mean.warnings()) {
      widened = widened.withWarning(warning);
    }
    return accuracy.judge(widened, IntegrandSurvey.TOO_SINGULAR);
  }

  /** The power of |x| that the function grows like, as one point moves out along the measure. */
  private double measuredGrowth() {
    BlockFunction compiled = function.compile();
    double[][] points = system.sampler().start(0, 1).advance();
    double most = 0;
    for (int lane = 0; lane < DIRECTIONS * function.points(); lane++) {
      double near = sizeAt(compiled, points, lane, FAR_BITS);
      double far = sizeAt(compiled, points, lane, 2 * FAR_BITS);
      double order = Double.isFinite(far) ? Log2.of(far / near) / FAR_BITS : far;
      most = far > near || Double.isInfinite(far) ? Math.max(most, order) : most;
    }
    return most;
  }

  /** A whole octave, so that a wave shows its height. */
  private double sizeAt(BlockFunction compiled, double[][] points, int lane, int bits) {
    Interval[] box = new Interval[function.points() * points.length];
    for (int i = 0; i < box.length; i++) {
      int point = i / points.length;
      Interval x = Interval.of(points[i % points.length][lane + point]);
      box[i] =
          point == lane % function.points()
              ? x.multiply(new Interval(Math.scalb(1.0, bits), Math.scalb(2.0, bits)))
              : x;
    }
    return compiled.enclose(box).magnitude();
  }
}

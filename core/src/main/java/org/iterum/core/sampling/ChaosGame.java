package org.iterum.core.sampling;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Task;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.number.Budget;

/**
 * The mean of a function by random iteration (Borwein–Rose, Algorithm 5.1).
 *
 * <p>Points of one orbit are correlated, so the 99% interval is that of {@link SampleMean}, over
 * the means of at least 512 independent orbits of equal length. It is widened by the {@link
 * BlindSpots} of the samples. An unbounded function needs a finite variance; where a few orbits
 * dominate it, the result is incomplete and its error infinite. Time is linear in the samples, and
 * memory does not depend on them.
 */
public final class ChaosGame {
  /** The name of the method in results. */
  public static final String NAME = "chaos-game";

  /** The most samples that can be asked for. */
  public static final long MAX_SAMPLES = 1_000_000_000_000_000L;

  private static final long DEFAULT_SAMPLES = 10_000_000;
  private static final long DEFAULT_BUDGET = 1_000_000_000;
  private static final long PILOT_SAMPLES = 1_000_000;
  private static final int USUAL_STEPS = 1 << 14;
  private static final int FEW_CHUNKS = 16;

  /**
   * An orbit stays in an event for 1/(1 − p) steps if a map of weight p keeps it there, and the
   * event is rarer than e⁻¹⁴ only if the settling steps are 14 times as many.
   */
  private static final double SETTLING_PER_STAY = 14;

  /** The set is taken to reach this far beyond the points seen, as a share of their extent. */
  private static final double MARGIN = 0.03;

  /** The same, where the error rests on nothing else. */
  private static final double WIDE_MARGIN = 0.25;

  /** The nominal microseconds that a step of one orbit takes for each coordinate. */
  private static final double STEP_MICROSECONDS = 0.002;

  /** Rounds at least double, but for the last, so all together are under thrice the longest. */
  private static final double ROUNDS_PER_LONGEST = 3;

  private static final int STEPS_BETWEEN_INTERRUPTS = 256;

  private ChaosGame() {}

  /**
   * Returns the mean, with a confidence interval.
   *
   * @param accuracy if a goal was asked for, sampling goes on until it is met
   * @param samples how many to take (default 10⁷) or, with a goal, the most in one round (default
   *     10⁹); rounded up so that all orbits have one length
   * @throws NoResultException if the function is not finite at a sample
   */
  public static Quantity mean(
      Sampleable system,
      Integrand function,
      Accuracy accuracy,
      OptionalLong samples,
      Context context) {
    return mean(system, function, accuracy, samples, context, "raise samples");
  }

  /**
   * Returns the mean from those of the samples that a budget allows, and counts them against it.
   *
   * @throws LimitExceededException if the budget does not cover the start of the orbits
   */
  public static Quantity mean(
      Sampleable system,
      Integrand function,
      Accuracy accuracy,
      OptionalLong samples,
      Budget budget,
      Context context) {
    double step = STEP_MICROSECONDS * function.dimension() * function.points();
    budget.spend(step * Sampler.LANES * system.sampler().settlingSteps());
    double each =
        (step + function.compile().nominalCost())
            * (accuracy.isRequired() ? ROUNDS_PER_LONGEST : 1);
    long wanted = samples.orElse(accuracy.isRequired() ? DEFAULT_BUDGET : DEFAULT_SAMPLES);
    long allowed = (long) Math.max(1, Math.min((double) wanted, budget.left() / each));
    budget.record(each * allowed);
    String remedy = allowed < wanted ? budget.exhausted() : "raise samples";
    return mean(system, function, accuracy, OptionalLong.of(allowed), context, remedy);
  }

  private static Quantity mean(
      Sampleable system,
      Integrand function,
      Accuracy accuracy,
      OptionalLong samples,
      Context context,
      String remedy) {
    samples.ifPresent(
        count -> InvalidInputException.requireRange("samples", count, 1, MAX_SAMPLES));
    Sampler sampler = system.sampler();
    long budget = samples.orElse(accuracy.isRequired() ? DEFAULT_BUDGET : DEFAULT_SAMPLES);
    long count = accuracy.isRequired() ? Math.min(PILOT_SAMPLES, budget) : budget;
    // Each round has fresh streams, so the samples that chose its size are not part of its mean.
    for (int round = 0; ; round++) {
      long key = RandomKeys.of(context.seed(), round);
      Means means = play(sampler, function, count, key, context);
      BlindSpots blind = new BlindSpots(system, sampler, function, count, RandomKeys.of(key, -1));
      Quantity mean = interval(means, blind, sampler, count, accuracy);
      if (blind.rounding() > Math.max(means.spread(), accuracy.goal().doubleValue())) {
        return accuracy.judge(mean, "the samples are taken in double precision");
      }
      if (accuracy.isMetBy(mean) || count == budget) {
        return accuracy.judge(mean, "all " + budget + " samples were used; " + remedy);
      }
      double excess =
          mean.hasFiniteError()
              ? mean.error()
                      .max(mean.imaginary().map(Quantity::error).orElse(BigDecimal.ZERO))
                      .doubleValue()
                  / accuracy.goal().doubleValue()
              : 10;
      count = (long) Math.min((double) budget, count * Math.max(2, 1.3 * excess * excess));
    }
  }

  /** The means of the real and the imaginary part, and the wider of their half-widths. */
  private record Means(OrbitMeans re, OrbitMeans im, double spread, long orbits, long steps) {}

  private static Means play(
      Sampler sampler, Integrand function, long samples, long key, Context context) {
    long allSteps = ceilDivide(samples, Sampler.LANES);
    long settling = Math.max(1, sampler.settlingSteps());
    // Long orbits hide the cost of settling; small jobs are still cut up for the cores.
    long length =
        Math.min(
            Math.max(USUAL_STEPS, 100 * settling),
            Math.max(4 * settling, ceilDivide(allSteps, FEW_CHUNKS)));
    int chunks = Math.toIntExact(ceilDivide(allSteps, length));
    Chunk chunk =
        new Chunk(
            sampler, function.compile(), function.points(), ceilDivide(allSteps, chunks), key);
    OrbitMeans re = new OrbitMeans(chunk.steps());
    OrbitMeans im = new OrbitMeans(chunk.steps());
    Consumer<double[][]> collect =
        sums -> {
          re.add(sums[0]);
          im.add(sums[1]);
        };
    context.execute("sampling", chunks, chunk, collect);
    double spread = Math.max(re.halfWidth(), im.isZero() ? 0 : im.halfWidth());
    return new Means(re, im, spread, (long) chunks * Sampler.LANES, chunk.steps());
  }

  private static Quantity interval(
      Means means, BlindSpots blind, Sampler sampler, long samples, Accuracy accuracy) {
    OrbitMeans re = means.re();
    OrbitMeans im = means.im();
    boolean isConstant = re.isConstant() && im.isConstant();
    boolean isRare = isConstant || re.isHeavyTailed() || im.isHeavyTailed();
    double stay =
        Math.max(1, Math.min((double) means.steps(), sampler.settlingSteps() / SETTLING_PER_STAY));
    double chance = SampleMean.UNSEEN_HITS * stay / means.orbits() / means.steps();
    double range = blind.range(isRare ? WIDE_MARGIN : MARGIN, means.spread() / chance / 4);
    double unseen =
        isRare || Double.isFinite(range)
            ? chance * range
            : blind.unboundedPart(chance, MARGIN, re.largestExcess() / stay);
    // Few events are far from normal.
    DoubleUnaryOperator widened =
        spread -> blind.rounding() + (isRare ? spread + unseen : Math.hypot(spread, unseen));
    Quantity mean = re.toQuantity(widened).withMethod(NAME);
    if (!im.isZero()) {
      mean = mean.withImaginary(im.toQuantity(widened));
    }
    for (String caveat : sampler.caveats(samples)) {
      mean = mean.withWarning(caveat);
    }
    if (Double.isFinite(widened.applyAsDouble(means.spread()))) {
      boolean restsOnUnseen = unseen > means.spread() + Math.hypot(re.mean(), im.mean());
      return restsOnUnseen && !accuracy.isRequired() && !accuracy.isMetBy(mean)
          ? mean.incomplete(
              "no digit is known: the mean may rest on events too rare for " + samples + " samples")
          : mean;
    }
    if (Double.isInfinite(blind.rounding())) {
      return mean.withoutErrorBar("some samples lie within their rounding of a singularity");
    }
    return mean.withoutErrorBar(
        (isConstant ? "all orbits gave the same mean" : "a few orbits dominate the variance")
            + " and the function may be unbounded, so no interval can be trusted: it is too"
            + " singular, or rests on events too rare for "
            + samples
            + " samples");
  }

  /** Takes a step with the orbits of each point, and returns an array for each variable. */
  static double[][] advance(Orbits[] orbits) {
    double[][] first = orbits[0].advance();
    double[][] all =
        orbits.length == 1 ? first : Arrays.copyOf(first, first.length * orbits.length);
    for (int point = 1; point < orbits.length; point++) {
      System.arraycopy(orbits[point].advance(), 0, all, point * first.length, first.length);
    }
    return all;
  }

  private static long ceilDivide(long a, long b) {
    return (a + b - 1) / b;
  }

  /** Sums the function along one set of orbits: the real parts, then the imaginary parts. */
  private record Chunk(Sampler sampler, BlockFunction function, int points, long steps, long key)
      implements Task<double[][]> {
    @Override
    public double[][] run(int index) {
      return sums(index, false);
    }

    private double[][] sums(int index, boolean searching) {
      Orbits[] orbits = new Orbits[points];
      Arrays.setAll(orbits, point -> sampler.start(RandomKeys.of(key, index, point), steps));
      BlockFunction.Evaluator evaluator = function.evaluator(Sampler.LANES);
      double[][] sums = new double[2][Sampler.LANES];
      for (long step = 0; step < steps; step++) {
        if (step % STEPS_BETWEEN_INTERRUPTS == 0) {
          Budget.checkInterrupt();
        }
        double[][] variables = advance(orbits);
        Block values = evaluator.evaluate(variables);
        accumulate(sums[0], values.re());
        if (values.isComplex()) {
          accumulate(sums[1], values.im());
        }
        if (searching && firstNotFinite(sums) >= 0) {
          throw Integrand.notFinite(variables, firstNotFinite(sums));
        }
      }
      // Checking each step is slow, so a failed chunk is played again to find the point.
      return firstNotFinite(sums) >= 0 ? sums(index, true) : sums;
    }

    private static void accumulate(double[] sums, double[] values) {
      for (int lane = 0; lane < sums.length; lane++) {
        sums[lane] += values[lane];
      }
    }

    private static int firstNotFinite(double[][] sums) {
      return IntStream.range(0, Sampler.LANES)
          .filter(lane -> !Double.isFinite(sums[0][lane] + sums[1][lane]))
          .findFirst()
          .orElse(-1);
    }
  }
}

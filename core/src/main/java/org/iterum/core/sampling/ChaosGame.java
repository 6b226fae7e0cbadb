package org.iterum.core.sampling;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Task;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;

/**
 * The mean of a function by random iteration (Borwein–Rose, Algorithm 5.1).
 *
 * <p>Points of one orbit are correlated, so the 99% interval is Student's, over the means of at
 * least 512 independent orbits of equal length. That needs a finite variance; where a few orbits
 * dominate it, the result is incomplete and its error infinite. Time is linear in the samples, and
 * memory does not depend on them.
 */
@Internal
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
    samples.ifPresent(
        count -> InvalidInputException.requireRange("samples", count, 1, MAX_SAMPLES));
    Sampler sampler = system.sampler();
    if (!accuracy.isRequired()) {
      return play(sampler, function, samples.orElse(DEFAULT_SAMPLES), 0, context);
    }
    long budget = samples.orElse(DEFAULT_BUDGET);
    long count = Math.min(PILOT_SAMPLES, budget);
    // Each round has fresh streams, so the samples that chose its size are not part of its mean.
    for (int round = 0; ; round++) {
      Quantity mean = play(sampler, function, count, round, context);
      if (accuracy.isMetBy(mean) || count == budget) {
        return accuracy.judge(mean, "all " + budget + " samples were used; raise samples");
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

  private static Quantity play(
      Sampler sampler, Integrand function, long samples, int round, Context context) {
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
            sampler,
            function.compile(),
            function.points(),
            ceilDivide(allSteps, chunks),
            RandomKeys.of(context.seed(), round));
    OrbitMeans re = new OrbitMeans(chunk.steps());
    OrbitMeans im = new OrbitMeans(chunk.steps());
    context.execute(
        "sampling",
        chunks,
        chunk,
        sums -> {
          re.add(sums[0]);
          im.add(sums[1]);
        });
    boolean trusted = !re.isHeavyTailed() && !im.isHeavyTailed();
    Quantity mean = re.toQuantity().withMethod(NAME);
    if (!im.isZero()) {
      mean = mean.withImaginary(im.toQuantity());
    }
    for (String caveat : sampler.caveats(samples)) {
      mean = mean.withWarning(caveat);
    }
    if (re.isConstant() && im.isConstant()) {
      mean =
          mean.withWarning(
              "all orbits gave the same mean, so the interval says nothing about parts of the"
                  + " measure that no sample reached");
    }
    return trusted
        ? mean
        : mean.withoutErrorBar(
            "a few orbits dominate the variance, so no interval can be trusted: the function is too"
                + " singular (the integral may diverge), or rests on events too rare for "
                + samples
                + " samples");
  }

  /**
   * Returns the standard errors in the half-width of a 99% interval, for a mean of this many
   * values.
   */
  public static double quantile(long count) {
    return new TDistribution(null, (double) Math.min(count - 1, 100_000))
        .inverseCumulativeProbability(0.995);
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

    private static double[][] advance(Orbits[] orbits) {
      double[][] first = orbits[0].advance();
      double[][] all =
          orbits.length == 1 ? first : Arrays.copyOf(first, first.length * orbits.length);
      for (int point = 1; point < orbits.length; point++) {
        System.arraycopy(orbits[point].advance(), 0, all, point * first.length, first.length);
      }
      return all;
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

package org.iterum.surfaces.graph;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.KaplanYorke;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;

/**
 * The Lyapunov exponents and dimension of the system that also stretches an interval by 1/pᵢ (§IV).
 * The dimension is that of Kaplan and Yorke, which is the paper's wherever its ordering holds.
 */
@Internal
public record GraphExponents(Surface surface, Accuracy accuracy, Context context) {
  private static final int ORBITS = 64;
  private static final int SETTLING = 500;
  private static final int STEPS = 20_000;

  /** The first part of each orbit, whose mean shows whether the whole has settled. */
  private static final int EARLY_STEPS = STEPS / 4;

  /** An event of this probability is met by some orbit 99 times in 100. */
  private static final double UNSEEN = 5.0 / ORBITS / STEPS;

  /** Near a zero of a slope, logarithms beyond this range are too rare to matter. */
  private static final double WIDEST_LOGS = 40;

  /** Orbits whose heights are off by more than this share say nothing of the slopes they meet. */
  private static final double MOST_ROUNDING = 1e-8;

  /**
   * Returns the dimension and exponents for the surface's weights and, if there is a formula, the
   * best weights.
   */
  public Result report() {
    SimplexGraph pattern = surface.pattern();
    int bits = Math.max(accuracy.bits(), 40) + 64;
    List<Scalar> weights = pattern.weights();
    Optional<List<Scalar>> ratios = pattern.partition().ratios();
    double[][] simulated =
        pattern.scalings().isPresent() && ratios.isPresent() ? new double[4][0] : simulate(pattern);
    TrackedReal entropy = TrackedReal.ZERO.subtract(KaplanYorke.meanLog(weights, weights, bits));
    TrackedReal vertical =
        pattern
            .scalings()
            .map(scalings -> KaplanYorke.meanLog(weights, scalings, bits))
            .orElseGet(() -> simulatedSlope(pattern, simulated));
    TrackedReal widest =
        ratios
            .map(list -> KaplanYorke.meanLog(weights, list, bits))
            .orElseGet(() -> simulatedStretch(pattern, simulated));
    List<TrackedReal> all = new ArrayList<>(List.of(entropy, vertical, widest));
    if (surface.dimension() == 3) {
      all.add(
          ratios.isPresent()
              ? widest
              : KaplanYorke.meanLog(weights, pattern.partition().shares(), bits).subtract(widest));
    }
    List<TrackedReal> exponents = KaplanYorke.sorted(all);
    Result.Builder result = Result.builder().value(KaplanYorke.dimension(all).toQuantity(accuracy));
    IntStream.range(0, exponents.size())
        .forEach(k -> result.value("exponent-" + (k + 1), exponents.get(k).toQuantity(accuracy)));
    if (!vertical.isFinite()) {
      result.warning("the exponent of the height is minus infinity, since a scaling is 0");
    }
    GraphSmoothness.formula(pattern, bits)
        .ifPresentOrElse(
            dimension ->
                result
                    .value("maximum", dimension.add(TrackedReal.ONE).toQuantity(accuracy))
                    .table("weights", best(pattern, dimension)),
            () ->
                result.warning(
                    "no formula holds for nonlinear maps or for cells that are not similar to the"
                        + " whole; exponents are simulated, and no weights maximized"));
    return result.build();
  }

  private static TrackedReal simulatedSlope(SimplexGraph pattern, double[][] simulated) {
    List<Interval> slopes =
        IntStream.range(0, pattern.partition().size()).mapToObj(pattern::slope).toList();
    if (slopes.stream().anyMatch(Interval::isZero)) {
      return TrackedReal.ZERO.subtract(TrackedReal.INFINITY);
    }
    Interval range = slopes.stream().reduce(Interval::hull).orElseThrow();
    TrackedReal mean = mean(simulated[0], simulated[2], range);
    return pattern.bound() > 0 && pattern.formulaRounding() > MOST_ROUNDING * pattern.bound()
        ? mean.widen(range.log().width(), Guarantee.CONFIDENCE)
        : mean;
  }

  private static TrackedReal simulatedStretch(SimplexGraph pattern, double[][] simulated) {
    Interval stretches =
        pattern.partition().maps().stream()
            .flatMapToDouble(map -> Arrays.stream(map.toDoubles().singularValues()))
            .mapToObj(Interval::of)
            .reduce(Interval::hull)
            .orElseThrow();
    return mean(simulated[1], simulated[3], stretches);
  }

  /**
   * The mean logarithm of some factors. Where two exponents are equal, an orbit of n steps is too
   * high by about 1/√n, which is its difference from its first quarter; twice that is added to the
   * error. So are factors too rare to be met, and the rounding of the sum.
   */
  private static TrackedReal mean(double[] whole, double[] early, Interval factors) {
    TrackedReal mean = Samples.mean(whole);
    if (!mean.isFinite()) {
      return mean;
    }
    double drift = Math.abs(Arrays.stream(early).sum() / ORBITS - mean.doubleValue());
    return mean.widen(
        2 * drift
            + UNSEEN * Math.min(WIDEST_LOGS, factors.log().width())
            + STEPS * Math.ulp(1 + Math.abs(mean.doubleValue())),
        Guarantee.CONFIDENCE);
  }

  /** pᵢ = |sᵢ| rᵢ^(d − 1) on a rough graph, and otherwise the cells' shares. */
  private static Table best(SimplexGraph pattern, TrackedReal dimension) {
    List<Scalar> ratios = pattern.partition().ratios().orElseThrow();
    List<List<String>> rows = new ArrayList<>();
    for (int cell = 0; cell < ratios.size(); cell++) {
      double ratio = ratios.get(cell).doubleValue();
      double factor = dimension.exact().isPresent() ? ratio : pattern.contraction(cell);
      double weight = factor * Math.pow(ratio, dimension.doubleValue() - 1);
      BigDecimal digits = new BigDecimal(weight, new MathContext(13)).stripTrailingZeros();
      rows.add(List.of(Integer.toString(cell + 1), digits.toString()));
    }
    return new Table(List.of("cell", "weight"), rows);
  }

  /**
   * For each orbit, the mean logarithm of the slope in z, and of the stretch of a vector in the
   * plane; and then both for its early steps.
   */
  private double[][] simulate(SimplexGraph pattern) {
    List<DoubleMap> maps = pattern.partition().maps().stream().map(AffineMap::toDoubles).toList();
    List<DoubleMap> linears = maps.stream().map(DoubleMap::linearPart).toList();
    double[] cumulative =
        Choices.cumulative(pattern.weights().stream().mapToDouble(Scalar::doubleValue));
    List<double[]> orbits = new ArrayList<>();
    context.executeLocally(
        "simulating",
        ORBITS,
        orbit -> {
          SplittableRandom random = new SplittableRandom(RandomKeys.of(context.seed(), orbit));
          SimplexGraph.Vertical vertical = pattern.vertical();
          double[] point = {0.3, 0.3};
          double[] vector = {Math.cos(1), Math.sin(1)};
          double[] sums = new double[4];
          double detail = 0;
          for (int step = -SETTLING; step < STEPS; step++) {
            int cell = Choices.at(cumulative, random.nextDouble());
            vector =
                linears.get(cell).apply(MathArrays.scale(1 / MathArrays.safeNorm(vector), vector));
            if (step >= 0) {
              sums[0] +=
                  Math.log(Math.abs(vertical.slope(cell, point[0], point[1], detail))) / STEPS;
              sums[1] += Math.log(MathArrays.safeNorm(vector)) / STEPS;
            }
            if (step == EARLY_STEPS - 1) {
              sums[2] = sums[0] * STEPS / EARLY_STEPS;
              sums[3] = sums[1] * STEPS / EARLY_STEPS;
            }
            detail = vertical.apply(cell, point[0], point[1], detail);
            point = maps.get(cell).apply(point);
          }
          return sums;
        },
        orbits::add);
    return IntStream.range(0, 4)
        .mapToObj(k -> orbits.stream().mapToDouble(sums -> sums[k]).toArray())
        .toArray(double[][]::new);
  }
}

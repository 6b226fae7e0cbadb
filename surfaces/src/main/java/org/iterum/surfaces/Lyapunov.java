package org.iterum.surfaces;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.Value;
import org.iterum.surfaces.graph.SimplexGraph;
import org.iterum.surfaces.graph.Surface;

/**
 * The Lyapunov exponents and dimension of the system that also stretches an interval by 1/pᵢ (§IV).
 * The dimension is that of Kaplan and Yorke, which is the paper's wherever its ordering holds.
 */
public record Lyapunov(Surface surface, Accuracy accuracy, Context context) {
  private static final int ORBITS = 64;
  private static final int SETTLING = 500;
  private static final int STEPS = 20_000;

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
        pattern.scalings().isPresent() && ratios.isPresent() ? new double[2][0] : simulate(pattern);
    Value entropy = Value.ZERO.subtract(meanLog(weights, weights, bits));
    Value vertical =
        pattern
            .scalings()
            .map(scalings -> meanLog(weights, scalings, bits))
            .orElseGet(() -> Samples.mean(simulated[0]));
    Value widest =
        ratios
            .map(list -> meanLog(weights, list, bits))
            .orElseGet(() -> Samples.mean(simulated[1]));
    List<Value> exponents = new ArrayList<>(List.of(entropy, vertical, widest));
    if (surface.dimension() == 3) {
      exponents.add(
          ratios.isPresent()
              ? widest
              : meanLog(weights, pattern.partition().shares(), bits).subtract(widest));
    }
    exponents.removeIf(exponent -> !exponent.isFinite());
    exponents.sort(Comparator.comparingDouble(exponent -> -exponent.doubleValue()));
    Result.Builder result =
        Result.builder().value(kaplanYorke(exponents, bits).toQuantity(accuracy));
    IntStream.range(0, exponents.size())
        .forEach(k -> result.value("exponent-" + (k + 1), exponents.get(k).toQuantity(accuracy)));
    if (!vertical.isFinite()) {
      result.warning("the exponent of the height is minus infinity, since a scaling is 0");
    }
    Smoothness.formula(pattern, bits)
        .ifPresentOrElse(
            dimension ->
                result
                    .value("maximum", dimension.add(Value.ONE).toQuantity(accuracy))
                    .table("weights", best(pattern, dimension)),
            () ->
                result.warning(
                    "no formula holds for nonlinear maps or for cells that are not similar to the"
                        + " whole; exponents are simulated, and no weights maximized"));
    return result.build();
  }

  private static Value meanLog(List<Scalar> weights, List<Scalar> numbers, int bits) {
    Map<Scalar, List<Scalar>> alike =
        IntStream.range(0, weights.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> numbers.get(i).abs(),
                    LinkedHashMap::new,
                    Collectors.mapping(weights::get, Collectors.toList())));
    return Value.sum(
        alike.entrySet().stream()
            .map(
                entry ->
                    entry.getKey().signum() == 0
                        ? Value.ZERO.subtract(Value.INFINITY)
                        : Value.of(Scalar.sum(entry.getValue()), bits)
                            .multiply(Value.of(entry.getKey(), bits).log())));
  }

  /**
   * The partial sums, joined by lines, are concave: their root is the least of the falling lines'
   * roots.
   */
  private static Value kaplanYorke(List<Value> exponents, int bits) {
    Value least = Value.of(exponents.size());
    Value sum = Value.ZERO;
    for (int k = 0; k < exponents.size(); k++) {
      if (exponents.get(k).sign() < 0) {
        Value root = Value.of(k).subtract(sum.divide(exponents.get(k)));
        Value gap = root.subtract(least);
        least =
            gap.sign() < 0
                ? root
                : gap.sign() > 0
                    ? least
                    : gap.within(Ball.hull(root.toBall(bits), least.toBall(bits)));
      }
      sum = sum.add(exponents.get(k));
    }
    return least;
  }

  /** pᵢ = |sᵢ| rᵢ^(d − 1) on a rough graph, and otherwise the cells' shares. */
  private static Table best(SimplexGraph pattern, Value dimension) {
    List<Scalar> ratios = pattern.partition().ratios().orElseThrow();
    return new Table(
        List.of("cell", "weight"),
        IntStream.range(0, ratios.size())
            .mapToObj(
                cell -> {
                  double ratio = ratios.get(cell).doubleValue();
                  double weight =
                      (dimension.exact().isPresent() ? ratio : pattern.contraction(cell))
                          * Math.pow(ratio, dimension.doubleValue() - 1);
                  return List.of(
                      Integer.toString(cell + 1),
                      new BigDecimal(weight, new MathContext(13)).stripTrailingZeros().toString());
                })
            .toList());
  }

  /**
   * For each orbit, the mean logarithm of the slope in z, and of the stretch of a vector in the
   * plane.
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
          double[] sums = new double[2];
          double detail = 0;
          for (int step = -SETTLING; step < STEPS; step++) {
            int cell = Choices.at(cumulative, random.nextDouble());
            vector =
                linears.get(cell).apply(MathArrays.scale(1 / MathArrays.safeNorm(vector), vector));
            DoubleMap.addMultiple(
                sums,
                step < 0 ? 0 : 1.0 / STEPS,
                new double[] {
                  Math.log(Math.abs(vertical.slope(cell, point[0], point[1], detail))),
                  Math.log(MathArrays.safeNorm(vector))
                });
            detail = vertical.apply(cell, point[0], point[1], detail);
            point = maps.get(cell).apply(point);
          }
          return sums;
        },
        orbits::add);
    return IntStream.of(0, 1)
        .mapToObj(k -> orbits.stream().mapToDouble(sums -> sums[k]).toArray())
        .toArray(double[][]::new);
  }
}

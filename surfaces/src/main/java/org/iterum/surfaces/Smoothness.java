package org.iterum.surfaces;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.value.MoranEquation;
import org.iterum.core.value.Value;
import org.iterum.surfaces.graph.AffineGraph;
import org.iterum.surfaces.graph.SimplexGraph;
import org.iterum.surfaces.graph.Surface;

/**
 * The box dimension and the Hölder exponent. Both have formulas if the maps are affine and the
 * cells similar to the whole, with ratios rᵢ; otherwise they are estimated.
 */
public record Smoothness(Surface surface, Accuracy accuracy, Context context) {
  private static final String NO_FORMULA =
      "no formula holds for nonlinear maps or for cells that are not similar to the whole; ";

  /** Returns the smoothness of a surface at the usual accuracy. */
  public static Smoothness of(Surface surface) {
    return new Smoothness(surface, Accuracy.byDefault(), Context.defaults());
  }

  private int bits() {
    return Math.max(accuracy.bits(), 40) + 16;
  }

  /**
   * Returns the d with Σ |sᵢ| rᵢ^(d − 1) = 1 (Theorems 1 and 5), or the dimension of the region if
   * that is larger or the data are flat.
   */
  public Quantity boxDimension() {
    return (surface.isFlat()
            ? Optional.of(Value.of(surface.dimension() - 1L))
            : formula(surface.pattern(), bits()))
        .map(value -> value.toQuantity(accuracy))
        .orElseGet(
            () ->
                measuredDimension()
                    .withWarning(
                        NO_FORMULA + "the dimension is measured from differences in height"));
  }

  /** Returns the box dimension as differences in height show it. */
  public Quantity measuredDimension() {
    Quantity measured =
        (surface.isFlat()
                ? Value.of(surface.dimension() - 1L)
                : Oscillation.dimension(surface.pattern(), context))
            .toQuantity(accuracy)
            .withMethod("oscillation");
    return surface instanceof SimplexGraph
        ? measured
        : measured.withWarning(
            "this measures the pattern of which every triangle carries multiples, and not the data;"
                + " for those, use type: box-counting");
  }

  /** The dimension that the scalings give to data that are not flat. */
  static Optional<Value> formula(SimplexGraph pattern, int bits) {
    int region = pattern.dimension() - 1;
    return pattern
        .scalings()
        .flatMap(
            scalings ->
                pattern
                    .partition()
                    .ratios()
                    .map(
                        ratios -> {
                          List<Scalar> moduli = scalings.stream().map(Scalar::abs).toList();
                          Scalar excess =
                              Scalar.sum(
                                      IntStream.range(0, moduli.size())
                                          .mapToObj(
                                              i ->
                                                  region == 1
                                                      ? moduli.get(i)
                                                      : moduli.get(i).multiply(ratios.get(i)))
                                          .toList())
                                  .subtract(Scalar.ONE);
                          return excess.signum() <= 0
                              ? Value.of(region)
                              : new MoranEquation(moduli, ratios).root(bits).add(Value.ONE);
                        }));
  }

  /**
   * Returns the least log |sᵢ| / log rᵢ, or 1 if that is less; and Theorem 7's bound where it
   * applies.
   */
  public Result holderExponent() {
    SimplexGraph pattern = surface.pattern();
    Optional<List<Scalar>> scalings = pattern.scalings();
    Optional<List<Scalar>> ratios = pattern.partition().ratios();
    if (surface.isFlat()) {
      return Result.of(Value.ONE.toQuantity(accuracy));
    }
    if (scalings.isEmpty() || ratios.isEmpty()) {
      return estimatedExponent(pattern);
    }
    List<List<Scalar>> pairs =
        IntStream.range(0, ratios.get().size())
            .mapToObj(i -> List.of(scalings.get().get(i).abs(), ratios.get().get(i)))
            .distinct()
            .toList();
    List<List<Scalar>> rough =
        pairs.stream().filter(pair -> pair.get(0).subtract(pair.get(1)).signum() > 0).toList();
    Result.Builder result = Result.builder();
    if (rough.isEmpty()) {
      result.value(Value.ONE.toQuantity(accuracy));
      return (pairs.stream().anyMatch(pair -> pair.get(0).subtract(pair.get(1)).signum() == 0)
              ? result.warning(
                  "a scaling equals its cell's ratio: every exponent below 1 holds, but 1 itself"
                      + " may not")
              : result)
          .build();
    }
    Ball least =
        rough.stream()
            .map(
                pair ->
                    pair.get(0)
                        .toBall(bits() + 64)
                        .re()
                        .log()
                        .divide(pair.get(1).toBall(bits() + 64).re().log()))
            .reduce((a, b) -> a.add(b).subtract(a.subtract(b).abs()).scaleByTwo(-1))
            .orElseThrow();
    result.value(Value.of(least).toQuantity(accuracy));
    if (pairs.size() == 1
        && surface instanceof AffineGraph graph
        && (graph.dimension() == 2 || graph.partition().isRegular())) {
      double bound =
          measureBound(
              graph,
              pairs.get(0).get(0).doubleValue(),
              pairs.get(0).get(1).doubleValue(),
              graph.dimension() - least.doubleValue());
      result.value(
          "hausdorff-measure-bound", Quantity.of(bound * 1.0001, 1e-4 * bound, Guarantee.BOUND));
    }
    return result.build();
  }

  /**
   * A cell of level m varies by at most C·sᵐ, with C = osc g + max osc qᵢ/(s − r). Prisms over it
   * that are as high as its diameter D·rᵐ give Hᵈ ≤ 2^(d/2)·D^(d − 1)·C.
   */
  private static double measureBound(
      AffineGraph graph, double scaling, double ratio, double dimension) {
    double lifts =
        IntStream.range(0, graph.partition().size())
            .mapToDouble(
                cell -> {
                  DoubleSummaryStatistics rises =
                      DoubleStream.concat(
                              DoubleStream.of(0),
                              graph.lift(cell).stream().skip(1).mapToDouble(Scalar::doubleValue))
                          .summaryStatistics();
                  return rises.getMax() - rises.getMin();
                })
            .max()
            .orElseThrow();
    return Math.pow(2, dimension / 2)
        * Math.pow(Math.hypot(graph.bounds().width(), graph.bounds().depth()), dimension - 1)
        * (2 * graph.bound() + lifts / (scaling - ratio));
  }

  /**
   * The steepest contraction over the shortest stretch gives an exponent that holds, and the
   * dimension one too large.
   */
  private Result estimatedExponent(SimplexGraph pattern) {
    double low =
        IntStream.range(0, pattern.partition().size())
            .mapToDouble(
                cell ->
                    Math.log(pattern.contraction(cell))
                        / Math.log(
                            pattern.partition().maps().get(cell).toDoubles().singularValues()[1]))
            .reduce(pattern.isLipschitz() ? 1 : 0, Math::min);
    double high = Math.max(low, Math.min(1, 3 - Oscillation.dimension(pattern, context).lower()));
    return Result.builder()
        .value(
            Value.of((low + high) / 2, (high - low) / 2 + 1e-9, Guarantee.ESTIMATE)
                .toQuantity(accuracy)
                .withMethod("oscillation"))
        .warning(
            NO_FORMULA
                + "the exponent lies between what the contractions guarantee and what the measured"
                + " dimension allows")
        .build();
  }
}

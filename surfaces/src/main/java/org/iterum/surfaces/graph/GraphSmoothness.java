package org.iterum.surfaces.graph;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Claim;
import org.iterum.core.pressure.MoranSum;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.value.TrackedReal;

/**
 * The box dimension and the Hölder exponent. Both have formulas if the maps are affine and the
 * cells similar to the whole, with ratios rᵢ; otherwise a range is proved.
 */
@Internal
public record GraphSmoothness(Surface surface, Accuracy accuracy, Context context) {
  private static final String NO_FORMULA =
      "no formula holds for nonlinear maps or for cells that are not similar to the whole, so the"
          + " value spans all that is possible";
  private static final String STEEP_CHART =
      "the charts could not be shown to have bounded slopes, so the value spans all that is"
          + " possible";
  private static final String NOTHING_KNOWN =
      "nothing is proved: a formula may have unbounded slopes in x or y, or the cells may not join";

  /** The box dimension is the root of a Moran sum of the scalings. */
  static Pressure pressure(Surface surface) {
    return Pressure.of(
        List.of(Notion.BOX, Notion.HAUSDORFF, Notion.LYAPUNOV),
        Set.of("method"),
        request -> {
          boolean isMeasured = request.hints().byOscillation();
          Accuracy accuracy = request.accuracy();
          if (request.notion() == Notion.LYAPUNOV) {
            return context -> new GraphExponents(surface, accuracy, context).report();
          }
          return context -> {
            GraphSmoothness smoothness = new GraphSmoothness(surface, accuracy, context);
            return request.notion() == Notion.HAUSDORFF
                ? smoothness.hausdorffDimension()
                : isMeasured
                    ? Result.of(smoothness.measuredDimension())
                    : smoothness.boxDimension();
          };
        });
  }

  private int bits() {
    return Math.max(accuracy.bits(), 40) + 16;
  }

  /**
   * Returns the d with Σ |sᵢ| rᵢ^(d − 1) = 1 (Theorems 1 and 5), or the dimension of the region if
   * that is larger or the data are flat.
   */
  public Result boxDimension() {
    return boxFormula()
        .map(value -> Result.of(value.toQuantity(accuracy)))
        .orElseGet(() -> report(boxRange()));
  }

  /** The Hausdorff dimension lies between that of the region and the box dimension. */
  private Result hausdorffDimension() {
    TrackedReal region = TrackedReal.of(surface.dimension() - 1L);
    TrackedReal box = boxFormula().orElseGet(() -> Claim.bound(boxRange().upper()));
    if (box.subtract(region).isZero()) {
      return Result.of(region.toQuantity(accuracy));
    }
    return Claim.range(
            region.toQuantity(accuracy),
            box.toQuantity(Accuracy.aimingFor(accuracy.goal())),
            accuracy,
            "the upper bound is that of the box dimension; the Hausdorff dimension can be smaller",
            "formula")
        .build();
  }

  private Optional<TrackedReal> boxFormula() {
    return !surface.hasLipschitzCarrier()
        ? Optional.empty()
        : surface.isFlat()
            ? Optional.of(TrackedReal.of(surface.dimension() - 1L))
            : formula(surface.pattern(), bits());
  }

  /** Only surfaces in space lack a formula. */
  private Interval boxRange() {
    return surface.hasLipschitzCarrier()
        ? new PowerBounds(surface.pattern()).dimension()
        : new Interval(2, 3);
  }

  /** A range of width 1 is all that a dimension or an exponent can be. */
  private Result report(Interval range) {
    if (range.isPoint()) {
      return Result.of(Claim.bound(range.lower()).toQuantity(accuracy));
    }
    Result.Builder result =
        Claim.range(
            Claim.bound(range.lower()).toQuantity(Accuracy.byDefault()),
            Claim.bound(range.upper()).toQuantity(Accuracy.byDefault()),
            accuracy,
            surface.hasLipschitzCarrier() ? NO_FORMULA : STEEP_CHART,
            "bounds");
    return (range.width() < 1 ? result : result.incomplete(NOTHING_KNOWN)).build();
  }

  /**
   * Returns the box dimension as differences in height show it. Finer scales than those measured
   * may be rougher or smoother, so the error reaches over all that the maps allow.
   */
  public Quantity measuredDimension() {
    Interval proved =
        boxFormula().map(value -> Interval.of(value.toBall(bits()))).orElseGet(this::boxRange);
    TrackedReal value =
        surface.isFlat() && proved.isPoint()
            ? Claim.bound(proved.lower())
            : Oscillation.dimension(surface.pattern(), proved, context);
    Quantity judged = value.toQuantity(accuracy).withMethod("oscillation");
    Quantity measured =
        value.error() < 0.5 || !judged.isComplete()
            ? judged
            : judged.incomplete("the scales that were measured do not decide the dimension");
    return surface instanceof SimplexGraph
        ? measured
        : measured.withWarning(
            "this measures the pattern of which every triangle carries multiples, and not the data;"
                + " for those, use type: box-counting");
  }

  /** The dimension that the scalings give to data that are not flat. */
  static Optional<TrackedReal> formula(SimplexGraph pattern, int bits) {
    int region = pattern.dimension() - 1;
    Optional<List<Scalar>> ratios = pattern.scalings().flatMap(any -> pattern.partition().ratios());
    if (ratios.isEmpty()) {
      return Optional.empty();
    }
    List<Scalar> moduli = pattern.scalings().orElseThrow().stream().map(Scalar::abs).toList();
    Scalar sum = region == 1 ? Scalar.sum(moduli) : Vectors.dot(moduli, ratios.get());
    return Optional.of(
        sum.subtract(Scalar.ONE).signum() <= 0
            ? TrackedReal.of(region)
            : MoranSum.solve(moduli, ratios.get(), bits).add(TrackedReal.ONE));
  }

  /**
   * Returns the least log |sᵢ| / log rᵢ, or 1 if that is less; and Theorem 7's bound where it
   * applies.
   */
  public Result holderExponent() {
    SimplexGraph pattern = surface.pattern();
    Optional<List<Scalar>> scalings = pattern.scalings();
    Optional<List<Scalar>> ratios = pattern.partition().ratios();
    if (!surface.hasLipschitzCarrier()) {
      return report(new Interval(0, 1));
    }
    if (surface.isFlat()) {
      return Result.of(TrackedReal.ONE.toQuantity(accuracy));
    }
    if (scalings.isEmpty() || ratios.isEmpty()) {
      return report(new PowerBounds(pattern).exponent());
    }
    List<Shrinking> pairs =
        IntStream.range(0, ratios.get().size())
            .mapToObj(i -> new Shrinking(scalings.get().get(i).abs(), ratios.get().get(i)))
            .distinct()
            .toList();
    List<Shrinking> rough = pairs.stream().filter(pair -> pair.excess().signum() > 0).toList();
    Result.Builder result = Result.builder();
    if (rough.isEmpty()) {
      if (pairs.stream().anyMatch(pair -> pair.excess().signum() == 0)) {
        result.warning(
            "a scaling equals its cell's ratio: every exponent below 1 holds, but 1 itself may"
                + " not");
      }
      return result.value(TrackedReal.ONE.toQuantity(accuracy)).build();
    }
    Ball least = leastExponent(rough);
    result.value(TrackedReal.of(least).toQuantity(accuracy));
    if (pairs.size() == 1
        && surface instanceof AffineGraph graph
        && (graph.dimension() == 2 || graph.partition().isRegular())) {
      Interval bound = measureBound(graph, pairs.get(0), Interval.of(least));
      result.value("hausdorff-measure-bound", bound.toQuantity(Guarantee.BOUND));
    }
    return result.build();
  }

  /** What a cell does to heights, s, and to the region, r. */
  private record Shrinking(Scalar scaling, Scalar ratio) {
    Scalar excess() {
      return scaling.subtract(ratio);
    }

    Interval exponent() {
      return scaling.toInterval().log().divide(ratio.toInterval().log());
    }

    Ball exponent(int bits) {
      Budget.checkInterrupt();
      return scaling.toBall(bits).re().log().divide(ratio.toBall(bits).re().log());
    }
  }

  /** The least log s / log r of some pairs; only those that doubles cannot rule out need digits. */
  private Ball leastExponent(List<Shrinking> pairs) {
    Interval least = pairs.stream().map(Shrinking::exponent).reduce(Interval::min).orElseThrow();
    return pairs.stream()
        .filter(pair -> pair.exponent().meets(least))
        .map(pair -> pair.exponent(bits() + 64))
        .reduce((a, b) -> a.add(b).subtract(a.subtract(b).abs()).scaleByTwo(-1))
        .orElseThrow();
  }

  /**
   * A cell of level m varies by at most C·sᵐ, with C = osc g + max osc qᵢ/(s − r), where osc g is
   * at most 2 max |qᵢ|/(1 − s). Prisms over it that are as high as its diameter D·rᵐ give Hᵈ ≤
   * 2^(d/2)·D^(d − 1)·C.
   */
  private static Interval measureBound(AffineGraph graph, Shrinking all, Interval exponent) {
    Interval highest = Interval.ZERO;
    Interval widest = Interval.ZERO;
    for (int cell = 0; cell < graph.partition().size(); cell++) {
      List<Interval> lift = graph.lift(cell).stream().map(Scalar::toInterval).toList();
      Interval low = Interval.ZERO;
      Interval high = Interval.ZERO;
      for (Interval rise : lift.subList(1, lift.size())) {
        low = low.min(rise);
        high = high.max(rise);
      }
      highest = highest.max(lift.get(0).add(low).abs()).max(lift.get(0).add(high).abs());
      widest = widest.max(high.subtract(low));
    }
    Interval two = Interval.of(2);
    Interval dimension = Interval.of(graph.dimension()).subtract(exponent);
    Interval diameter =
        graph.dimension() == 2 ? Interval.of(graph.area(128).toBall(128)) : two.sqrt();
    return two.pow(dimension.divide(two))
        .multiply(diameter.pow(dimension.subtract(Interval.ONE)))
        .multiply(
            two.multiply(highest)
                .divide(Scalar.ONE.subtract(all.scaling()).toInterval())
                .add(widest.divide(all.excess().toInterval())));
  }
}

package org.iterum.measures.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.ramp.LinearCells;
import org.iterum.measures.ramp.PartitionData;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Island;

/**
 * The function h(x, s) = μ(I)/|I|^α, where I has the radius base^−s, at points x drawn from the
 * measure: one from each of equal slices of its mass. Immutable.
 */
final class DensitySample {
  /** The relative error of a self-similar measure's masses. */
  private static final double SELF_SIMILAR_ERROR = 2e-5;

  /** A scale is resolved while a typical mass is good to this share. */
  private static final double COARSEST = 0.02;

  /** The nominal microseconds of one mass from a table. */
  private static final double LOOKUP_COST = 0.2;

  /** A budget that allows fewer points than this gives no statistics. */
  static final int FEWEST_POINTS = 100;

  /**
   * What a sample is wanted for.
   *
   * @param count the number of points
   * @param deepest the largest s that will be asked for
   * @param lookups at how many scales the masses will be asked for
   * @param island the index of a map to draw from, for a system without overlaps
   */
  record Request(int count, double deepest, int lookups, OptionalInt island) {
    Request(int count, double deepest, int lookups) {
      this(count, deepest, lookups, OptionalInt.empty());
    }
  }

  /** What a density is: its dimension, the base of the scales, and its side. */
  record Scales(double alpha, double base, Side side) {
    /** Returns base^−s. */
    double radius(double s) {
      return Math.pow(base, -s);
    }

    /** Returns what a mass is divided by at a scale. */
    double divisor(double s) {
      return Math.pow((side.back() + side.ahead()) * radius(s), alpha);
    }
  }

  final Scales scales;
  private final List<Site> sites;

  /** The absolute error of a mass; 0 for a self-similar measure. */
  private final double resolution;

  /** How far a table may misplace an end of an interval; 0 for a self-similar measure. */
  private final double slack;

  private DensitySample(LineMeasure measure, Scales scales, List<Site> sites) {
    this.scales = scales;
    this.sites = sites;
    resolution = sites.get(0) instanceof Site.InTable ? 2 * measure.table().resolution() : 0;
    slack = resolution > 0 ? measure.table().slack() : 0;
  }

  /**
   * Draws points from the measure, or from one island of it. They are fewer than requested if the
   * budget does not cover them with all their lookups.
   */
  static DensitySample draw(
      LineMeasure measure, Scales scales, Request request, long seed, Budget budget) {
    OptionalInt island = request.island();
    double leastRadius = scales.radius(request.deepest());
    IntervalIfs system = measure.system();
    Optional<LinearCells> cells =
        measure.isSelfSimilar() ? Optional.of(new LinearCells(system)) : Optional.empty();
    List<Island> islands =
        island.isPresent() ? Island.whole(measure.transfer(budget)).children() : List.of();
    int place = island.isPresent() ? system.order().indexOf(island.getAsInt()) : 0;
    double before = islands.stream().limit(place).mapToDouble(Island::weight).sum();
    double share = island.isPresent() ? islands.get(place).weight() : 1;
    SplittableRandom random = new SplittableRandom(RandomKeys.of(seed));
    Optional<PartitionData> table =
        cells.isPresent() ? Optional.empty() : Optional.of(measure.table(budget).data());
    double each =
        cells
            .map(
                linear -> AddressSite.cost(linear, system.length(), leastRadius, request.lookups()))
            .orElse(LOOKUP_COST * (1 + request.lookups()));
    int count = (int) Math.min(request.count(), Math.max(FEWEST_POINTS, budget.left() / each));
    budget.withCredit().spend(count * each);
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Budget.checkInterrupt();
      double level = before + share * (i + random.nextDouble()) / count;
      sites.add(
          cells.isPresent()
              ? new AddressSite(cells.get(), system.length(), level, leastRadius, random)
              : new Site.InTable(table.get(), table.get().quantile(level)));
    }
    return new DensitySample(measure, scales, sites);
  }

  /** Returns the sample that is one given point, looked up in the measure's table. */
  static DensitySample at(LineMeasure measure, Scales scales, double x, Budget budget) {
    return new DensitySample(
        measure, scales, List.of(new Site.InTable(measure.table(budget).data(), x)));
  }

  /** Returns the number of points. */
  int size() {
    return sites.size();
  }

  /** Returns μ(I) at every point. */
  double[] masses(double s) {
    Budget.checkInterrupt();
    double radius = scales.radius(s);
    double[] masses = new double[sites.size()];
    Arrays.setAll(
        masses,
        i -> sites.get(i).mass(scales.side().back() * radius, scales.side().ahead() * radius));
    return masses;
  }

  /** Returns h(x, s) at every point. */
  double[] densities(double s) {
    double divisor = scales.divisor(s);
    double[] values = masses(s);
    Arrays.setAll(values, i -> values[i] / divisor);
    return values;
  }

  /** Returns the error of a computed density, apart from the choice of the points. */
  double error(double density, double s) {
    if (resolution == 0) {
      return SELF_SIMILAR_ERROR * density;
    }
    // A radius within rounding of 0 leaves the mass unknown.
    double blur = 4 * slack / scales.radius(s);
    return (blur < 1 ? resolution : 1) / scales.divisor(s) + Math.min(1, blur) * density;
  }

  /** Returns the largest s in a range at which a table still resolves the typical ball. */
  double deepestResolved(double from, double to) {
    double s = to;
    while (resolution > 0
        && s > from
        && (typicalMass(s) * COARSEST < resolution || scales.radius(s) * COARSEST < 4 * slack)) {
      s -= (to - from) / 200;
    }
    return Math.max(from, s);
  }

  private double typicalMass(double s) {
    int count = Math.min(size(), 101);
    return IntStream.range(0, count)
        .mapToDouble(i -> sites.get(i * size() / count).mass(scales.radius(s), scales.radius(s)))
        .sorted()
        .toArray()[count / 2];
  }

  /** Evaluates something at evenly spaced scales, both ends included, on all cores. */
  static <T> List<T> over(
      double from, double to, int count, DoubleFunction<T> atScale, Context context) {
    List<T> values = new ArrayList<>();
    context.executeLocally(
        "scales",
        count,
        i -> atScale.apply(count == 1 ? from : from + (to - from) * i / (count - 1)),
        values::add);
    return values;
  }
}

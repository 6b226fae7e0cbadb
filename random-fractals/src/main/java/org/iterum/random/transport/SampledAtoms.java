package org.iterum.random.transport;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.points.SpatialOrder;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;

/**
 * Atoms for a measure that can only be sampled, with an estimate of their error.
 *
 * <p>A first sample cuts space into the leaves of a k-d tree, with an atom at the mean of each. Let
 * T take each point to its leaf's atom. Then μ is within (E|x − Tx|ᵖ)^(1/p) of Tμ, and fresh
 * samples measure both that mean and the masses of Tμ. They come in eight independent batches. Each
 * of the seven orthogonal ways to set four against four shows twice the noise of the pooled masses.
 */
final class SampledAtoms extends Discretization {
  private static final int BATCHES = 8;

  /** More atoms would need more samples than a budget of minutes pays for. */
  static final int MOST_ATOMS = 1 << 14;

  /** The points for each atom in the first sample, and in each batch. */
  private static final int FIRST_POINTS = 16;

  private static final int BATCH_POINTS = 64;

  /** With this margin, one normal number exceeds all seven contrasts once in 2000 times. */
  private static final double MARGIN = 2;

  /** A region that no sample reached has less mass than this many samples, in 999 cases of 1000. */
  private static final double UNSEEN = 7;

  /** The nominal microseconds of drawing a point and finding its leaf. */
  private static final double POINT_COST = 0.3;

  private final Sampleable system;
  private final MinimalLp metric;
  private final Budget budget;
  private final Context context;

  /** The inner nodes of the tree, in the order of a binary heap from 1. */
  private int[] axes = {};

  private double[] cuts = {};
  private double[][] places;
  private double[] masses = {1};
  private double error = Double.POSITIVE_INFINITY;

  SampledAtoms(Sampleable system, MinimalLp metric, Budget budget, Context context) {
    // Otherwise rare, far samples decide the mean of the cost, and batches do not show its error.
    if (!system.hasMoments(4 * Math.max(1, metric.p()))) {
      throw new NoResultException(
          "the measure can only be sampled, and its tails may be too heavy for that; lower p");
    }
    this.system = system;
    this.metric = metric;
    this.budget = budget;
    this.context = context;
    places = new double[system.dimension()][1];
    refine(0, Sampler.LANES / FIRST_POINTS);
  }

  @Override
  void refine(double goal, int most) {
    int count = Integer.highestOneBit(Math.min(most, MOST_ATOMS));
    if (count <= masses.length || error <= goal) {
      return;
    }
    double[] first = draw(count, BATCHES, count * FIRST_POINTS);
    axes = new int[count];
    cuts = new double[count];
    places = new double[system.dimension()][count];
    int points = first.length / places.length;
    split(1, 0, points, first, new SpatialOrder(places.length, first, MathArrays.natural(points)));
    double[][] counts = new double[BATCHES][count];

    Interval[] extent = new Interval[places.length];
    Arrays.setAll(extent, axis -> Interval.of(first[axis]));
    double[][] gaps = new double[BATCHES][];
    Arrays.setAll(gaps, k -> sort(draw(count, k, count * BATCH_POINTS), counts[k], extent));
    double size = Arrays.stream(extent).mapToDouble(Interval::width).reduce(0, Math::hypot);
    double worst = 0;
    for (double[] batch : gaps) {
      DoubleStream costs = Arrays.stream(batch).map(gap -> Math.pow(gap / size, metric.p()));
      worst = Math.max(worst, costs.average().orElse(0));
    }
    masses = pooled(counts, 0, 0);
    double cost = worst + UNSEEN / BATCHES / gaps[0].length;
    LpPowers powers = LpPowers.of(metric.p());
    double rounding = Arrays.stream(extent).mapToDouble(side -> Math.ulp(side.magnitude())).sum();
    error =
        powers.distance(Interval.of(system.sampler().settlingSteps() * rounding)).upper()
            + (size == 0
                ? 0
                : metric.root(cost) * powers.distance(Interval.of(size)).upper()
                    + MARGIN * noise(counts));
  }

  /** Points one after the other. Their key depends on the round, which has so many atoms. */
  private double[] draw(int atoms, int batch, int wanted) {
    int steps = (wanted + Sampler.LANES - 1) / Sampler.LANES;
    Sampler sampler = system.sampler();
    budget.record(POINT_COST * Sampler.LANES * (steps + sampler.settlingSteps()));
    Orbits orbits =
        sampler.start(RandomKeys.of(RandomKeys.of(context.seed(), atoms), batch), steps);
    return orbits.collect(steps);
  }

  private void split(int node, int from, int to, double[] points, SpatialOrder order) {
    int dimension = places.length;
    if (node >= axes.length) {
      for (int axis = 0; axis < dimension; axis++) {
        double sum = 0;
        for (int point = from; point < to; point++) {
          sum += points[point * dimension + axis] - points[from * dimension + axis];
        }
        places[axis][node - axes.length] = points[from * dimension + axis] + sum / (to - from);
      }
      return;
    }
    int middle = (from + to) >>> 1;
    axes[node] = order.split(from, to, middle);
    cuts[node] = points[middle * dimension + axes[node]];
    split(2 * node, from, middle, points, order);
    split(2 * node + 1, middle, to, points, order);
  }

  /** Counts the points in each leaf, widens their extent, and returns how far each moves. */
  private double[] sort(double[] points, double[] counts, Interval[] extent) {
    double[] gaps = new double[points.length / places.length];
    for (int point = 0; point < gaps.length; point++) {
      int at = point * places.length;
      int node = 1;
      while (node < axes.length) {
        node = 2 * node + (points[at + axes[node]] < cuts[node] ? 0 : 1);
      }
      int leaf = node - axes.length;
      counts[leaf]++;
      double[] step = new double[places.length];
      for (int axis = 0; axis < step.length; axis++) {
        double x = points[at + axis];
        step[axis] = x - places[axis][leaf];
        extent[axis] = extent[axis].contains(x) ? extent[axis] : extent[axis].hull(Interval.of(x));
      }
      gaps[point] = MathArrays.safeNorm(step);
    }
    return gaps;
  }

  /** The masses by those batches in whose numbers some bits have a given parity. */
  private static double[] pooled(double[][] counts, int bits, int parity) {
    return MathArrays.normalizeArray(
        IntStream.range(0, BATCHES)
            .filter(batch -> Integer.bitCount(batch & bits) % 2 == parity)
            .mapToObj(batch -> counts[batch])
            .reduce(MathArrays::ebeAdd)
            .orElseThrow(),
        1);
  }

  private double noise(double[][] counts) {
    double noise = 0;
    for (int bits = 1; bits < BATCHES; bits++) {
      PointCloud half = PointCloud.ofColumns(places, pooled(counts, bits, 0));
      PointCloud rest = PointCloud.ofColumns(places, pooled(counts, bits, 1));
      TransportPlan plan = metric.plan(half, rest, Totals.UNIT, false, budget, context);
      noise = Math.max(noise, plan.range(0).upper());
    }
    return noise;
  }

  @Override
  WrittenPoints atomsFrom(double[] origin) {
    return WrittenPoints.exact(PointCloud.ofColumns(places, masses));
  }

  /** The atoms are not the means of what they stand for. */
  @Override
  Errors errors(double[] origin) {
    return new Errors(error, Double.POSITIVE_INFINITY, 0);
  }

  @Override
  Guarantee guarantee() {
    return Guarantee.ESTIMATE;
  }

  @Override
  boolean canMove() {
    return false;
  }
}

package org.iterum.geometry.set;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.jspecify.annotations.Nullable;

/** The support of a system, ready for questions about distance. It serves one thread. */
final class CompactSet {
  private static final int SAMPLED_STEPS = 1024;

  /** A distance lies from {@code low} to that of the {@code nearest} point found. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reach(double low, double high, double[] nearest) {}

  private final Node root;
  private final @Nullable PointTree tree;
  private final double slack;
  private final boolean isSampled;
  private final Budget budget;

  private CompactSet(
      Node root, @Nullable PointTree tree, double slack, boolean isSampled, Budget budget) {
    this.root = root;
    this.tree = tree;
    this.isSampled = isSampled;
    this.budget = budget;
    double size = root.reach(new double[root.low.length]);
    if (!(size < 1e150) || (size > 0 && size < 1e-130)) {
      throw new LimitExceededException(
          "the coordinates must be from 1e-130 to 1e150 in size; rescale them");
    }
    this.slack = slack + 0x1p-51 * (4 + root.low.length) * size;
  }

  /** Any other system is replaced by half a million samples, whose gaps a second sample shows. */
  static CompactSet of(Sampleable system, Budget budget, long seed) {
    if (system instanceof StagedAffine affine) {
      Attractor attractor = new Attractor(affine, budget);
      return new CompactSet(attractor.root(), null, attractor.slack(), false, budget);
    }
    if (system instanceof PointCloud cloud) {
      return of(cloud.dimension(), PointTree.support(cloud), budget);
    }
    PointTree tree =
        new PointTree(system.dimension(), sample(system, RandomKeys.of(seed, 0), SAMPLED_STEPS));
    double[] others = sample(system, RandomKeys.of(seed, 1), SAMPLED_STEPS / 2);
    double gap =
        IntStream.range(0, others.length / system.dimension())
            .mapToDouble(
                k ->
                    tree
                        .new Search(
                            Arrays.copyOfRange(
                                others, k * system.dimension(), (k + 1) * system.dimension()),
                            0)
                        .distance())
            .max()
            .orElseThrow();
    return new CompactSet(tree.root(), tree, 3 * gap, true, budget);
  }

  static CompactSet of(int dimension, double[] points, Budget budget) {
    PointTree tree = new PointTree(dimension, points);
    return new CompactSet(tree.root(), tree, 0, false, budget);
  }

  /** Points of a system, one after the other. */
  static double[] sample(Sampleable system, long key, int steps) {
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      throw new NoResultException("the support is not known to be bounded");
    }
    Orbits orbits = system.coveringSampler().start(key, steps);
    int dimension = system.dimension();
    double[] points = new double[steps * Sampler.LANES * dimension];
    for (int step = 0; step < steps; step++) {
      double[][] axes = orbits.advance();
      for (int k = 0; k < Sampler.LANES * dimension; k++) {
        points[step * Sampler.LANES * dimension + k] = axes[k % dimension][k / dimension];
      }
    }
    return points;
  }

  Node root() {
    return root;
  }

  /** What rounding, or sampling, may have moved the set by. */
  double slack() {
    return slack;
  }

  boolean isSampled() {
    return isSampled;
  }

  /**
   * The distance from a point to within a tolerance, or just an upper bound once that is small
   * enough.
   */
  Reach distance(double[] point, double tolerance, double enough) {
    if (tree != null) {
      PointTree.Search search = tree.new Search(point, enough);
      budget.record(0.3 + 0.01 * search.visits);
      return new Reach(
          search.distance() <= enough ? 0 : search.distance(), search.distance(), search.nearest());
    }
    record Entry(double gap, Node node) {}
    Queue<Entry> open = new PriorityQueue<>((a, b) -> Double.compare(a.gap(), b.gap()));
    double[] nearest = root.witness;
    double best = MathArrays.distance(point, nearest);
    // Where many boxes hold the point, the one with the nearest witness goes first.
    for (Entry entry = new Entry(root.gap(point), root); ; entry = open.remove()) {
      if (best <= enough || Math.max(0, entry.gap()) >= best - tolerance || budget.left() < 0) {
        return new Reach(Math.max(0, Math.min(best, entry.gap())), best, nearest);
      }
      for (Node part : entry.node().parts()) {
        double gap = part.gap(point);
        double distance =
            gap < best ? MathArrays.distance(point, part.witness) : Double.POSITIVE_INFINITY;
        nearest = distance < best ? part.witness : nearest;
        best = Math.min(best, distance);
        if (gap < best) {
          open.add(new Entry(gap > 0 ? gap : -1 / (distance + 1e-300), part));
        }
        budget.record(0.08);
      }
      if (open.isEmpty()) {
        return new Reach(best, best, nearest);
      }
    }
  }
}

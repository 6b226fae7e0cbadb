package org.iterum.geometry.set;

import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Piecewise;
import org.iterum.core.sampling.Sampleable;
import org.iterum.geometry.julia.JuliaSet;
import org.jspecify.annotations.Nullable;

/** The support of a system, ready for questions about distance. It serves one thread. */
final class CompactSet {
  /** Below this size, squares of distances would leave the range of doubles. */
  static final double SMALLEST = 1e-130;

  /** A coordinate that was read, or computed by {@link Iterates}, is right to a few roundings. */
  private static final double COORDINATE_ERROR = 8 * Rounding.UNIT;

  /** The nominal microseconds of drawing a point, and of placing or seeking it in a tree. */
  private static final double SAMPLE_COST = 0.5;

  /** A distance lies from {@code low} to that of the {@code nearest} point found, plus its blur. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reach(double low, double[] nearest, double blur) {}

  /** How a set is known. */
  enum Source {
    PROOF,
    FORMULAS,
    SAMPLES,
    UNSETTLED_SAMPLES
  }

  private final Node root;
  private final @Nullable PointTree tree;
  private final double slack;
  private final Source source;
  private final Budget budget;
  private @Nullable CompactSet outer;

  private CompactSet(
      Node root, @Nullable PointTree tree, double slack, Source source, Budget budget) {
    this.root = root;
    this.tree = tree;
    this.source = source;
    this.budget = budget;
    double size = root.reach(new double[root.low.length]);
    if (!(size < 1e150) || (size > 0 && size < SMALLEST)) {
      throw new LimitExceededException(
          "the coordinates must be from 1e-130 to 1e150 in size; rescale them");
    }
    // Squares below the range of doubles are lost, which moves a distance by far less than this.
    this.slack = slack + COORDINATE_ERROR * size + 1e-150;
  }

  /** A system that cannot be cut into cells is replaced by half a million samples. */
  static CompactSet of(Sampleable system, Budget budget, long seed) {
    if (system instanceof StagedAffine affine) {
      return new CompactSet(new Attractor(affine, budget).root(), null, 0, Source.PROOF, budget);
    }
    if (system instanceof PointCloud cloud) {
      PointTree tree = new PointTree(cloud.dimension(), PointTree.support(cloud));
      return new CompactSet(tree.root(), tree, 0, Source.PROOF, budget);
    }
    if (system instanceof Piecewise measure) {
      Intervals pieces = new Intervals(measure, budget);
      return new CompactSet(pieces.root(), null, pieces.slack(), Source.FORMULAS, budget);
    }
    SampledSet samples = SampledSet.of(system, seed);
    budget.record(Math.min(budget.left() / 4, SAMPLE_COST * SampledSet.POINTS));
    CompactSet set = of(samples, budget);
    if (system instanceof JuliaSet julia) {
      set.outer = samples.withDoubtful(julia).map(more -> of(more, budget)).orElse(null);
    }
    return set;
  }

  private static CompactSet of(SampledSet samples, Budget budget) {
    Source source = samples.isSettled() ? Source.SAMPLES : Source.UNSETTLED_SAMPLES;
    return new CompactSet(samples.tree().root(), samples.tree(), samples.gap(), source, budget);
  }

  /** This set with all that may belong to it, unless nothing is in doubt. */
  Optional<CompactSet> withDoubtful() {
    return Optional.ofNullable(outer);
  }

  Node root() {
    return root;
  }

  /** What rounding, or sampling, may have moved the set by. */
  double slack() {
    return slack;
  }

  Source source() {
    return source;
  }

  /**
   * The distance from a point to within a tolerance, or just an upper bound once that is small
   * enough.
   */
  Reach distance(double[] point, double tolerance, double enough) {
    if (tree != null) {
      PointTree.Search search = tree.new Search(point, enough);
      budget.record(0.3 + 0.01 * search.visits);
      return new Reach(search.distance() <= enough ? 0 : search.distance(), search.nearest(), 0);
    }
    record Entry(double gap, Node node) {}
    Queue<Entry> open = new PriorityQueue<>((a, b) -> Double.compare(a.gap(), b.gap()));
    Node nearest = root;
    double best = MathArrays.distance(point, root.witness) + root.blur;
    // Where many boxes hold the point, the one with the nearest witness goes first.
    for (Entry entry = new Entry(root.gap(point), root); ; entry = open.remove()) {
      double low = Math.max(0, Math.min(best, entry.gap()));
      boolean isDone = best <= enough || low >= best - tolerance || budget.left() < 0;
      Node[] parts = isDone ? new Node[0] : entry.node().parts();
      if (parts.length == 0) {
        return new Reach(low, nearest.witness, nearest.blur);
      }
      for (Node part : parts) {
        double gap = part.gap(point);
        if (gap < best) {
          double distance = MathArrays.distance(point, part.witness) + part.blur;
          nearest = distance < best ? part : nearest;
          best = Math.min(best, distance);
          open.add(new Entry(gap > 0 ? gap : -1 / (distance + 1e-300), part));
        }
        budget.record(0.08);
      }
      if (open.isEmpty()) {
        return new Reach(best, nearest.witness, nearest.blur);
      }
    }
  }
}

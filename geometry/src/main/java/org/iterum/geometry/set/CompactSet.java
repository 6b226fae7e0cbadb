package org.iterum.geometry.set;

import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Cutter;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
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

  /** Those of a search among points and of each point that it visits, and of looking at a box. */
  private static final double SEARCH_COST = 0.3;

  private static final double VISIT_COST = 0.01;
  private static final double COMPARISON_COST = 0.08;

  /** A distance lies from {@code low} to that of the far side of the {@code nearest} ball found. */
  record Reach(double low, Spot nearest) {}

  /** How a set is known. */
  enum Source {
    PROOF,
    UNPROVED_CELLS,
    SAMPLES,
    UNSETTLED_SAMPLES
  }

  private final Part root;
  private final @Nullable PointTree tree;
  private final double slack;
  private final Source source;
  private final Budget budget;
  private final Cutter cutter;
  private @Nullable CompactSet outer;

  private CompactSet(
      Part root, @Nullable PointTree tree, double slack, Source source, Budget budget) {
    this.root = root;
    this.tree = tree;
    this.source = source;
    this.budget = budget;
    cutter = new Cutter(budget);
    double size = root.box().reach(new double[root.box().dimension()]);
    if (!(size < 1e150) || (size > 0 && size < SMALLEST)) {
      throw new LimitExceededException(
          "the coordinates must be from 1e-130 to 1e150 in size; rescale them");
    }
    // Squares below the range of doubles are lost, which moves a distance by far less than this.
    this.slack = slack + COORDINATE_ERROR * size + 1e-150;
  }

  /** A system that cannot be cut into cells is replaced by half a million samples. */
  static CompactSet of(Sampleable system, Budget budget, long seed) {
    requireBounded(system);
    if (system instanceof Divisible divisible) {
      CellTree cells = divisible.cellTree(budget);
      boolean isProved = cells.placeGuarantee().compareTo(Guarantee.BOUND) <= 0;
      return new CompactSet(
          cells.root(), null, 0, isProved ? Source.PROOF : Source.UNPROVED_CELLS, budget);
    }
    if (system instanceof PointCloud cloud) {
      PointTree tree = new PointTree(cloud.dimension(), PointTree.support(cloud));
      return new CompactSet(tree.root(), tree, 0, Source.PROOF, budget);
    }
    SampledSet samples = SampledSet.of(system, seed);
    budget.record(Math.min(budget.left() / 4, SAMPLE_COST * SampledSet.POINTS));
    CompactSet set = of(samples, budget);
    if (system instanceof JuliaSet julia) {
      set.outer = samples.withDoubtful(julia).map(more -> of(more, budget)).orElse(null);
    }
    return set;
  }

  static void requireBounded(Sampleable system) {
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      throw new NoResultException(
          "the support is not known to be bounded, as when maps contract only on average");
    }
  }

  private static CompactSet of(SampledSet samples, Budget budget) {
    Source source = samples.isSettled() ? Source.SAMPLES : Source.UNSETTLED_SAMPLES;
    return new CompactSet(samples.tree().root(), samples.tree(), samples.gap(), source, budget);
  }

  /** This set with all that may belong to it, unless nothing is in doubt. */
  Optional<CompactSet> withDoubtful() {
    return Optional.ofNullable(outer);
  }

  Part root() {
    return root;
  }

  /** What rounding, or sampling, may have moved the set by. */
  double slack() {
    return slack;
  }

  Source source() {
    return source;
  }

  /** The parts of a part of this set. */
  List<Part> cut(Part part) {
    return cutter.parts(part);
  }

  /**
   * The distance from a point to within a tolerance, or just an upper bound once that is small
   * enough.
   */
  Reach distance(double[] point, double tolerance, double enough) {
    if (tree != null) {
      PointTree.Search search = tree.new Search(point, enough);
      budget.record(SEARCH_COST + VISIT_COST * search.visits);
      return new Reach(
          search.distance() <= enough ? 0 : search.distance(), new Spot(search.nearest(), 0));
    }
    record Entry(double gap, Part part) {}
    Queue<Entry> open = new PriorityQueue<>((a, b) -> Double.compare(a.gap(), b.gap()));
    Spot nearest = root.witness();
    double best = MathArrays.distance(point, nearest.point()) + nearest.radius();
    for (Entry entry = new Entry(root.box().gap(point), root); ; entry = open.remove()) {
      double low = Math.max(0, Math.min(best, entry.gap()));
      boolean isDone =
          best <= enough
              || low >= best - tolerance
              || budget.left() < 0
              || open.size() > Hausdorff.MOST_OPEN;
      List<Part> parts = isDone ? List.of() : cut(entry.part());
      if (parts.isEmpty()) {
        return new Reach(low, nearest);
      }
      for (Part part : parts) {
        double gap = part.box().gap(point);
        if (gap < best) {
          Spot witness = part.witness();
          double distance = MathArrays.distance(point, witness.point()) + witness.radius();
          nearest = distance < best ? witness : nearest;
          best = Math.min(best, distance);
          // Where many boxes hold the point, the one with the nearest witness goes first.
          open.add(new Entry(gap > 0 ? gap : -1 / (distance + Double.MIN_NORMAL), part));
        }
        budget.record(COMPARISON_COST);
      }
      if (open.isEmpty()) {
        return new Reach(best, nearest);
      }
    }
  }
}

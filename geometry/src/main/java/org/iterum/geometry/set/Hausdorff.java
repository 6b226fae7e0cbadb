package org.iterum.geometry.set;

import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.sampling.Sampleable;
import org.iterum.geometry.set.CompactSet.Source;

/**
 * The Hausdorff distance between the supports of two systems, by branch and bound. The part that
 * may be farthest from the other set is cut first; a point of it gives a lower bound, and its box
 * an upper.
 */
public final class Hausdorff {
  /** So many open parts fill some hundred megabytes. */
  static final int MOST_OPEN = 1_500_000;

  /** A length that is this many times smaller than another does not decide the next step. */
  private static final int NEGLIGIBLE = 64;

  /** The nominal microseconds of queueing a part. */
  private static final double CANDIDATE_COST = 0.5;

  /**
   * A distance between two doubles' points is right to a rounding for each axis and a few more. A
   * tree's search adds two for each of its up to 31 levels.
   */
  private static final int ROUNDINGS = 70;

  /** A rough one was measured less closely than its size allows. */
  private record Candidate(
      double high, Part part, CompactSet own, CompactSet other, boolean isRough) {}

  private final Queue<Candidate> open =
      new PriorityQueue<>((a, b) -> Double.compare(b.high(), a.high()));
  private final double goal;
  private final Budget budget;
  private double low;

  /** The highest bound of the parts that need no more work. */
  private double closed;

  private Hausdorff(double goal, Budget budget) {
    this.goal = goal;
    this.budget = budget;
  }

  /**
   * Returns the distance. It is a proved bound between points and systems whose cells are proved,
   * and an estimate otherwise.
   */
  public static Quantity between(
      Sampleable from, Sampleable to, Accuracy accuracy, Budget budget, long seed) {
    requireOneSpace("to", from, to);
    if (from instanceof StagedAffine first
        && to instanceof StagedAffine second
        && first.opening() == second.opening()
        && mapsOf(first).equals(mapsOf(second))
        && from.hasMoments(Double.POSITIVE_INFINITY)) {
      return Quantity.exact(0).withMethod("formula");
    }
    return between(
        CompactSet.of(from, budget, seed), CompactSet.of(to, budget, seed + 1), accuracy, budget);
  }

  /** Refuses systems in different spaces. */
  @Internal
  public static void requireOneSpace(String key, Ifs from, Ifs to) {
    if (from.dimension() != to.dimension()) {
      throw InvalidInputException.at(
          key,
          "the sets have dimensions %s and %s, but must lie in one space"
              .formatted(from.dimension(), to.dimension()));
    }
  }

  private static List<Set<AffineMap>> mapsOf(StagedAffine system) {
    return system.stages().stream().map(stage -> Set.copyOf(stage.maps())).toList();
  }

  private static Quantity between(
      CompactSet from, CompactSet to, Accuracy accuracy, Budget budget) {
    CompactSet allFrom = from.withDoubtful().orElse(from);
    CompactSet allTo = to.withDoubtful().orElse(to);
    double slack = allFrom.slack() + allTo.slack();
    Source source = Collections.max(List.of(from.source(), to.source()));
    boolean isSampled = source.compareTo(Source.SAMPLES) >= 0;
    double size =
        Math.max(from.root().box().reach(to.root().witness().point()), to.root().box().size());
    double asked = accuracy.goal().doubleValue() * (accuracy.isRequired() ? 1 : Math.min(1, size));
    double least = isSampled ? 0.2 * Math.min(slack, size) : 8 * slack;
    double goal = Math.max(1.6 * asked - 2 * slack, least);
    // Doubtful points are farthest where they count against the other set, and not for their own.
    boolean isDoubtful = from.withDoubtful().isPresent() || to.withDoubtful().isPresent();
    Hausdorff search = new Hausdorff(goal, isDoubtful ? budget.share(0.5) : budget);
    double high = search.run(allFrom, to, allTo, from);
    if (isDoubtful) {
      search = new Hausdorff(goal, budget);
      search.run(from, allTo, to, allFrom);
    }
    double rounding = (from.root().box().dimension() + ROUNDINGS) * Rounding.UNIT * high;
    Quantity distance =
        new Interval(Math.min(search.low, high), high)
            .widen(Rounding.sumUp(slack, rounding))
            .max(Interval.ZERO)
            .toQuantity(source == Source.PROOF ? Guarantee.BOUND : Guarantee.ESTIMATE)
            .withMethod("branch-and-bound");
    if (source == Source.UNSETTLED_SAMPLES) {
      return distance.withoutErrorBar(
          "more samples keep reaching new parts of a set, so its extent is not known");
    }
    if (isSampled) {
      distance =
          distance.withWarning(
              "a set is known only by samples, which may miss parts that have little mass");
    }
    String reason = search.limit(source);
    boolean saysNothing = distance.doubleError() > Math.max(size / 4, distance.doubleValue() / 2);
    return saysNothing && size > CompactSet.SMALLEST && !accuracy.isRequired()
        ? distance.incomplete("no digit is known: " + reason)
        : accuracy.judge(distance, reason);
  }

  private String limit(Source source) {
    if (source == Source.SAMPLES) {
      return "samples leave gaps, and this kind of system cannot be cut into cells";
    }
    return budget.left() < 0
        ? budget.exhausted()
        : open.size() >= MOST_OPEN
            ? "too many parts are about equally far, as when the sets nearly coincide"
            : "the method works in double precision";
  }

  /** Bounds how far a first set reaches from its target, or a second from its own. */
  private double run(CompactSet first, CompactSet target, CompactSet second, CompactSet other) {
    consider(first.root(), first, target, farthest(first.root(), target.root().witness()));
    consider(second.root(), second, other, farthest(second.root(), other.root().witness()));
    while (!open.isEmpty()
        && open.element().high() > low + goal
        && budget.left() > 0
        && open.size() < MOST_OPEN) {
      Candidate worst = open.remove();
      List<Part> parts = worst.isRough() ? List.of(worst.part()) : worst.own().cut(worst.part());
      closed = parts.isEmpty() ? Math.max(closed, worst.high()) : closed;
      for (Part part : parts) {
        consider(part, worst.own(), worst.other(), worst.high());
      }
    }
    return Math.max(Math.max(low, closed), open.isEmpty() ? 0 : open.element().high());
  }

  private static double farthest(Part part, Spot from) {
    return part.box().reach(from.point()) + from.radius();
  }

  private void consider(Part part, CompactSet own, CompactSet other, double inherited) {
    Spot witness = part.witness();
    double radius = part.box().reach(witness.point());
    double finest = Math.max(radius, goal) / 4;
    // The last digits of one point's distance can take the whole budget, so they wait until it is
    // the farthest.
    double tolerance = Math.max(finest, (inherited - low) / NEGLIGIBLE);
    CompactSet.Reach reach =
        other.distance(witness.point(), tolerance, Math.max(low - radius, radius / 4));
    budget.record(CANDIDATE_COST);
    low = Math.max(low, reach.low() - witness.radius());
    double high = Math.min(inherited, farthest(part, reach.nearest()));
    if (high > low + goal && (radius > goal / NEGLIGIBLE || tolerance > finest)) {
      open.add(new Candidate(high, part, own, other, tolerance > finest));
    } else {
      closed = Math.max(closed, high);
    }
  }
}

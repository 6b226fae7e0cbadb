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
  private static final int MOST_OPEN = 1_500_000;

  /**
   * A distance between two doubles' points is right to a rounding for each axis and a few more. A
   * tree's search adds two for each of its up to 31 levels.
   */
  private static final int ROUNDINGS = 70;

  /** A rough one was measured less closely than its size allows. */
  private record Candidate(double high, Node node, CompactSet other, boolean isRough) {}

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
   * Returns the distance. It is a proved bound between affine systems and points, and an estimate
   * otherwise.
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
          "the sets have dimensions "
              + from.dimension()
              + " and "
              + to.dimension()
              + ", but must lie in one space");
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
    double size = Math.max(from.root().reach(to.root().witness), to.root().size());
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
    double rounding = (from.root().low.length + ROUNDINGS) * Rounding.UNIT * high;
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
      return "samples leave gaps; only affine systems, systems on the line and points are cut into"
          + " cells";
    }
    return budget.left() < 0
        ? budget.exhausted()
        : open.size() >= MOST_OPEN
            ? "too many parts are about equally far, as when the sets nearly coincide"
            : "the method works in double precision";
  }

  /** Bounds how far a first set reaches from its target, or a second from its own. */
  private double run(CompactSet first, CompactSet target, CompactSet second, CompactSet other) {
    consider(first.root(), target, first.root().reach(target.root().witness) + target.root().blur);
    consider(second.root(), other, second.root().reach(other.root().witness) + other.root().blur);
    while (!open.isEmpty()
        && open.element().high() > low + goal
        && budget.left() > 0
        && open.size() < MOST_OPEN) {
      Candidate worst = open.remove();
      Node[] parts = worst.isRough() ? new Node[] {worst.node()} : worst.node().parts();
      closed = parts.length == 0 ? Math.max(closed, worst.high()) : closed;
      for (Node part : parts) {
        consider(part, worst.other(), worst.high());
      }
    }
    return Math.max(Math.max(low, closed), open.isEmpty() ? 0 : open.element().high());
  }

  private void consider(Node node, CompactSet other, double inherited) {
    double radius = node.reach(node.witness);
    double finest = Math.max(radius, goal) / 4;
    // The last digits of one point's distance can take the whole budget, so they wait until it is
    // the farthest.
    double tolerance = Math.max(finest, (inherited - low) / 64);
    CompactSet.Reach reach =
        other.distance(node.witness, tolerance, Math.max(low - radius, radius / 4));
    budget.record(0.5);
    low = Math.max(low, reach.low() - node.blur);
    double high = Math.min(inherited, node.reach(reach.nearest()) + reach.blur());

    if (high > low + goal && (radius > goal / 64 || tolerance > finest)) {
      open.add(new Candidate(high, node, other, tolerance > finest));
    } else {
      closed = Math.max(closed, high);
    }
  }
}

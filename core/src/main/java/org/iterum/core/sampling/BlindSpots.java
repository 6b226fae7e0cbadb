package org.iterum.core.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.FeatureFinder;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * What the spread of the samples does not show: the rounding that they share, and the values that
 * the function takes where none of them fell. Both come from its enclosures, at points from streams
 * of their own.
 */
final class BlindSpots {
  /** Mass that matters beside the statistical error, 1/√n, then holds about three probes. */
  private static final double PROBES_PER_ROOT = 3;

  private static final int MOST_PROBES = 1 << 16;

  /** An orbit sums the roundings of about 1/39 of its settling steps; this allows twice that. */
  private static final double STEPS_PER_ROUNDING = 20;

  /** Steps of the sampler that covers the set evenly, to find its extent. */
  private static final int COVERING_STEPS = 4;

  /** The range is enclosed on this many boxes at most, as one box may overstate it. */
  private static final int MOST_BOXES = 256;

  /** Samples follow at least what a rule of this degree does. */
  private static final int DEGREE_OF_SAMPLES = 100;

  private final Sampleable system;
  private final Integrand integrand;
  private final BlockFunction function;
  private final int variables;
  private final Interval[] extent;
  private final double rounding;

  BlindSpots(Sampleable system, Sampler sampler, Integrand integrand, long samples, long key) {
    this.system = system;
    this.integrand = integrand;
    function = integrand.compile();
    variables = integrand.points() * integrand.dimension();
    int steps =
        (int)
            Math.ceil(
                Math.min(MOST_PROBES, PROBES_PER_ROOT * Math.sqrt((double) samples))
                    / Sampler.LANES);
    Orbits[] orbits = new Orbits[integrand.points()];
    Arrays.setAll(orbits, point -> sampler.start(RandomKeys.of(key, point), steps));
    double[][] points = ChaosGame.advance(orbits);
    extent = new Interval[integrand.dimension()];
    Arrays.setAll(extent, axis -> Interval.of(points[axis][0]));
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      Budget.checkInterrupt();
      double[][] block = ChaosGame.advance(orbits);
      include(block);
      sum += roundingOf(block, sampler.settlingSteps());
    }
    rounding = sum / steps;
  }

  private void include(double[][] block) {
    for (int axis = 0; axis < extent.length; axis++) {
      for (double x : block[axis]) {
        extent[axis] = extent[axis].contains(x) ? extent[axis] : extent[axis].hull(Interval.of(x));
      }
    }
  }

  /**
   * A point that is drawn at once is rounded by itself; an orbit, at the scale of the whole set.
   */
  private double roundingOf(double[][] block, int settlingSteps) {
    double scale =
        settlingSteps <= 1
            ? 0
            : Arrays.stream(extent).mapToDouble(Interval::magnitude).max().orElseThrow();
    double ulps = 1 + settlingSteps / STEPS_PER_ROUNDING;
    double sum = 0;
    Interval[] box = new Interval[variables];
    for (int lane = 0; lane < Sampler.LANES; lane++) {
      for (int i = 0; i < variables; i++) {
        double x = block[i][lane];
        box[i] = Interval.around(x, ulps * Math.ulp(Math.max(scale, Math.abs(x))));
      }
      sum += function.enclose(box).width();
    }
    return sum / Sampler.LANES;
  }

  /** How far rounding may move the mean; infinite if it may move a sample onto a singularity. */
  double rounding() {
    return rounding;
  }

  /**
   * Returns how much of an unbounded function's mean may lie in a set of some mass: on its jumps
   * and narrow peaks, and beside its singularities.
   *
   * @param margin as for {@link #range}
   * @param seen the tallest peak that the samples may have met, which is all that code shows
   */
  double unboundedPart(double mass, double margin, double seen) {
    if (integrand.isOpaque()) {
      return mass * seen;
    }
    double height =
        new FeatureFinder(integrand.expression(), integrand::index, integrand.dimension())
            .on(whole(margin), DEGREE_OF_SAMPLES)
            .sharp();
    // What has no finite height is growth, which the spread of the samples must show.
    return (Double.isFinite(height) ? mass * height : 0) + integrand.singularPart(mass);
  }

  /**
   * Returns how far apart two values of the function can be, which may be infinite.
   *
   * @param margin how far the set may reach beyond the points seen, as a share of their extent
   * @param enough a range that needs no narrowing
   */
  double range(double margin, double enough) {
    if (integrand.isOpaque()) {
      return Double.POSITIVE_INFINITY;
    }
    record Piece(List<Interval> box, int cuts, Enclosure values) {}
    Queue<Piece> pieces =
        new PriorityQueue<>(
            Comparator.comparingDouble((Piece piece) -> -piece.values().width())
                .thenComparingInt(Piece::cuts));
    Interval[] whole = whole(margin);
    pieces.add(new Piece(List.of(whole), 0, function.enclose(whole)));
    boolean narrows =
        pieces.element().values().width() > enough
            && Arrays.stream(whole).allMatch(Interval::isBounded);
    while (narrows && pieces.size() < MOST_BOXES) {
      Piece widest = pieces.remove();
      for (Interval[] half : halves(widest.box(), widest.cuts() % variables)) {
        pieces.add(new Piece(List.of(half), widest.cuts() + 1, function.enclose(half)));
      }
    }
    Interval re = pieces.element().values().re();
    Interval im = pieces.element().values().im();
    for (Piece piece : pieces) {
      re = re.hull(piece.values().re());
      im = im.hull(piece.values().im());
    }
    return Math.max(re.width(), im.width());
  }

  private static List<Interval[]> halves(List<Interval> box, int variable) {
    List<Interval[]> halves = new ArrayList<>();
    Interval side = box.get(variable);
    for (double end : new double[] {side.lower(), side.upper()}) {
      Interval[] half = box.toArray(Interval[]::new);
      half[variable] = Interval.of(end).hull(Interval.of(side.middle()));
      halves.add(half);
    }
    return halves;
  }

  private Interval[] whole(double margin) {
    Interval[] box = new Interval[variables];
    if (!system.hasMoments(Double.POSITIVE_INFINITY)) {
      Arrays.fill(box, Interval.ALL);
      return box;
    }
    try {
      Orbits covering = system.coveringSampler().start(0, COVERING_STEPS);
      for (int step = 0; step < COVERING_STEPS; step++) {
        include(covering.advance());
      }
    } catch (LimitExceededException e) {
      // The set is too slow to cover, so nothing is known of its extent.
      Arrays.fill(extent, Interval.ALL);
    }
    Arrays.setAll(
        box, i -> extent[i % extent.length].widen(margin * extent[i % extent.length].width()));
    return box;
  }
}

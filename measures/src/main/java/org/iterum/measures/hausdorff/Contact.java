package org.iterum.measures.hausdorff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/**
 * A point where two islands of a nonlinear system touch, and the densities of ever shorter
 * intervals across it.
 *
 * <p>Each side is the image of an end of the set, and in the limit repeats with the slope of the
 * maps that fix that end. If the two slopes are commensurable, the pair repeats too. If not, all
 * proportions of the sides occur, and the supremum is the limit that Hölder's inequality gives from
 * the two one-sided densities (Ayer and Strichartz).
 */
final class Contact {
  /** Slopes whose powers up to this differ are taken to be incommensurable. */
  private static final int MAX_POWER = 20_000;

  /** Periods are commensurable if a multiple of their quotient is whole to this many bits. */
  static final int PERIOD_BITS = 512;

  /** The logarithm of the widest range of lengths that is searched; doubles hold it. */
  private static final double LONGEST_PERIOD = 400;

  /** A side that is e to the minus this of the other adds nothing that doubles show. */
  private static final double NEGLIGIBLE = 60;

  /** Maps are linear to rounding on this share of the length over which they are smooth. */
  private static final double LINEAR_SHARE = 1e-14;

  /** The ends of an interval are resolved if it is this many times the islands at the contact. */
  private static final double RESOLVED = 8;

  /** Near a contact in doubt, islands are at most this share of their distance from it. */
  private static final double GRADING = 1.0 / 32;

  /** The nominal microseconds of taking one island through a map, or one reach into a hull. */
  private static final double STEP_COST = 0.12;

  /** The mass within some distance of the contact, on one side. */
  record Reach(double length, double mass) {}

  /**
   * One side.
   *
   * @param lead the maps, outermost first, that take a fixed point to the contact
   * @param cycle the maps that fix it
   * @param isRightEnd whether the fixed point is the set's right end
   * @param logPeriod the logarithm of the cycle's slope there
   */
  private record Flank(
      List<Integer> lead, List<Integer> cycle, boolean isRightEnd, Ball logPeriod) {}

  private final IntervalIfs system;
  private final int place;
  private final double point;
  private final double alpha;
  private final double smoothLength;
  private final List<Flank> flanks;

  /** The logarithm of the ratio of lengths with which both sides repeat; it may be infinite. */
  private final double commonPeriod;

  /** Takes the place, in the order of the islands, of the one that touches the next. */
  Contact(Transfer transfer, int place, List<Ball> hull) {
    system = transfer.system();
    alpha = transfer.exponent();
    smoothLength = transfer.shortestSmoothLength();
    point = system.island(system.order().get(place))[1];
    this.place = place;
    flanks =
        List.of(
            flank(system.order().get(place), true, hull),
            flank(system.order().get(place + 1), false, hull));
    Ball left = flanks.get(0).logPeriod();
    commonPeriod =
        repeats(left, flanks.get(1).logPeriod()).stream()
            .mapToDouble(count -> -count * left.doubleValue())
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the least multiple of one period that is a multiple of another. */
  static OptionalInt repeats(Ball period, Ball other) {
    Ball quotient = period.divide(other);
    return IntStream.rangeClosed(1, MAX_POWER)
        .filter(
            count -> {
              Ball multiple = quotient.multiply(Ball.of(count));
              return multiple
                  .subtract(multiple.add(Ball.of(0.5)).midpoint().floor())
                  .containsZero();
            })
        .findFirst();
  }

  /**
   * Returns whether an island is short for its distance from this point. None need be shorter than
   * shows a whole period, or so short that rounding blurs its length.
   */
  boolean isResolvedBy(Island island) {
    double shortest =
        Math.max(
            GRADING * Math.sqrt(system.rounding() * system.length()),
            smoothLength * Math.exp(-commonPeriod) / (4 * RESOLVED * RESOLVED));
    return island.to() - island.from() <= shortest + GRADING * Math.abs(island.centroid() - point);
  }

  private int endMap(boolean right) {
    return system.order().get(right ? system.size() - 1 : 0);
  }

  private Flank flank(int map, boolean isLeftOfContact, List<Ball> hull) {
    boolean end = isLeftOfContact == system.branch(map).isIncreasing();
    List<Integer> lead = List.of(map);
    List<Integer> cycle = List.of(endMap(end));
    if (!system.branch(endMap(end)).isIncreasing()) {
      if (system.branch(endMap(!end)).isIncreasing()) {
        lead = List.of(map, endMap(end));
        end = !end;
        cycle = List.of(endMap(end));
      } else {
        cycle = List.of(endMap(end), endMap(!end));
      }
    }
    Ball logPeriod = Ball.ZERO;
    for (int i = 0; i < cycle.size(); i++) {
      Ball point = hull.get(end == (i == cycle.size() - 1) ? 1 : 0);
      logPeriod = logPeriod.add(system.branch(cycle.get(i)).slope().at(point).abs().log());
    }
    return new Flank(lead, cycle, end, logPeriod);
  }

  /** Returns the greatest density of the intervals across this point that a scenery cannot show. */
  Interval density(IslandCover base, Budget budget) {
    List<List<Reach>> periods =
        flanks.stream().map(flank -> onePeriod(flank, base, budget)).toList();
    double[] oneSided =
        periods.stream()
            .mapToDouble(
                period ->
                    period.stream()
                        .mapToDouble(reach -> reach.mass() / Math.pow(reach.length(), alpha))
                        .max()
                        .orElseThrow())
            .sorted()
            .toArray();
    double limit =
        oneSided[1] * Math.pow(1 + Math.pow(oneSided[0] / oneSided[1], 1 / (1 - alpha)), 1 - alpha);
    double least =
        Double.isInfinite(commonPeriod)
            ? limit
            : densestSum(
                repeated(periods.get(0), flanks.get(0), budget),
                repeated(periods.get(1), flanks.get(1), budget));
    double most = commonPeriod <= LONGEST_PERIOD ? least : Math.max(least, limit);
    // Distortion may add to the limit. It adds more a period earlier, if the scenery shows that.
    double unresolved = RESOLVED * base.lengthAround(place) / smoothLength;
    return new Interval(
        least, most * (RESOLVED * unresolved * Math.exp(commonPeriod) < 1 ? 1 : 1 + unresolved));
  }

  /** Returns the reaches of one period, so near the contact that the next repeats them. */
  private List<Reach> onePeriod(Flank flank, IslandCover base, Budget budget) {
    IslandCover scenery = base;
    while (scenery.extent() > LINEAR_SHARE * smoothLength) {
      scenery = through(scenery, flank.cycle(), budget);
    }
    scenery = through(scenery, flank.lead(), budget);
    double shortest = scenery.extent() * Math.exp(flank.logPeriod().doubleValue());
    return upperHull(
        scenery.reaches(flank.isRightEnd()).stream()
            .filter(reach -> reach.length() > shortest)
            .toList());
  }

  private static IslandCover through(IslandCover scenery, List<Integer> word, Budget budget) {
    budget.withCredit().spend(STEP_COST * scenery.size() * word.size());
    IslandCover image = scenery;
    for (int i = word.size() - 1; i >= 0; i--) {
      image = image.through(word.get(i));
    }
    return image;
  }

  /** Returns the reaches that matter over a common period. */
  private List<Reach> repeated(List<Reach> period, Flank flank, Budget budget) {
    double step = -flank.logPeriod().doubleValue();
    double half = Math.min(commonPeriod, LONGEST_PERIOD) / 2 + NEGLIGIBLE;
    double own = Math.log(period.get(0).length());
    List<Reach> reaches = new ArrayList<>();
    for (long k = (long) Math.floor((-half - own) / step); own + k * step < half; k++) {
      budget.withCredit().spend(STEP_COST * period.size());
      double scale = Math.exp(k * step);
      double weight = Math.pow(scale, alpha);
      period.forEach(
          reach -> reaches.add(new Reach(scale * reach.length(), weight * reach.mass())));
    }
    return upperHull(reaches);
  }

  /** A power of the length is concave, so only corners of the convex hull can be the densest. */
  private static List<Reach> upperHull(List<Reach> reaches) {
    List<Reach> hull = new ArrayList<>();
    for (Reach next : reaches.stream().sorted(Comparator.comparingDouble(Reach::length)).toList()) {
      hull.add(next);
      while (hull.size() > 2 && slope(hull, hull.size() - 3) <= slope(hull, hull.size() - 2)) {
        hull.remove(hull.size() - 2);
      }
    }
    return hull;
  }

  private static double slope(List<Reach> hull, int corner) {
    if (corner == hull.size() - 1) {
      return Double.NEGATIVE_INFINITY;
    }
    Reach from = hull.get(corner);
    Reach to = hull.get(corner + 1);
    return (to.mass() - from.mass()) / (to.length() - from.length());
  }

  /** The hull of all sums has the edges of the two hulls, in the order of their slopes. */
  private double densestSum(List<Reach> left, List<Reach> right) {
    double best = 0;
    for (int i = 0, j = 0; i < left.size() && j < right.size(); ) {
      double mass = left.get(i).mass() + right.get(j).mass();
      best = Math.max(best, mass / Math.pow(left.get(i).length() + right.get(j).length(), alpha));
      if (slope(left, i) > slope(right, j)) {
        i++;
      } else {
        j++;
      }
    }
    return best;
  }
}

package org.iterum.measures.hausdorff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.measures.system.Branch;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/**
 * Small islands that cover the attractor, seen through a composition of maps, with their conformal
 * masses. Places are kept as offsets from the image of the left end, so lengths keep their digits
 * however small they get.
 */
final class IslandCover {
  /** On this share of the length over which a map is smooth, Simpson's rule errs by rounding. */
  static final double NEARLY_STRAIGHT = 1e-3;

  /** The greatest density of a run of islands that is not within one of the first generation. */
  record Peak(double density, int first, int last) {}

  private final Transfer transfer;
  private final double alpha;
  private final int[] groups;
  private final double origin;

  /** Start, centroid and end of each island in turn; they ascend or descend. */
  private final double[] offsets;

  private final double[] masses;

  private IslandCover(
      Transfer transfer,
      double alpha,
      int[] groups,
      double origin,
      double[] offsets,
      double[] masses) {
    this.transfer = transfer;
    this.alpha = alpha;
    this.groups = groups;
    this.origin = origin;
    this.offsets = offsets;
    this.masses = masses;
  }

  /**
   * Cuts the conformal measure into islands of at most this mass, over which derivatives vary
   * little, and which pass a further test.
   */
  static IslandCover of(
      Transfer transfer, double alpha, double fineness, Predicate<Island> isSmall, Budget budget) {
    List<Island> islands =
        Island.whole(transfer)
            .cutUntil(
                island -> {
                  budget.record(5 + 0.02 * transfer.nodes().length * (island.address().size() + 2));
                  if (budget.withCredit().left() < 0) {
                    throw new LimitExceededException(
                        "the islands do not get small enough; " + budget.exhausted());
                  }
                  return island.weight() <= fineness
                      && island.to() - island.from()
                          <= 4 * fineness * transfer.smoothLength(island.centroid())
                      && isSmall.test(island);
                });
    double origin = transfer.system().from();
    int[] outermost = islands.stream().mapToInt(island -> island.address().get(0)).toArray();
    int[] groups =
        IntStream.rangeClosed(0, islands.size())
            .filter(i -> i == 0 || i == islands.size() || outermost[i] != outermost[i - 1])
            .toArray();
    double[] offsets =
        islands.stream()
            .flatMapToDouble(
                island -> DoubleStream.of(island.from(), island.centroid(), island.to()))
            .map(x -> x - origin)
            .toArray();
    double[] masses = islands.stream().mapToDouble(Island::weight).toArray();
    return new IslandCover(transfer, alpha, groups, origin, offsets, masses);
  }

  int size() {
    return masses.length;
  }

  double extent() {
    return Math.abs(offsets[offsets.length - 1]);
  }

  double centroid() {
    return origin
        + IntStream.range(0, size()).mapToDouble(i -> masses[i] * offsets[3 * i + 1]).sum()
            / Arrays.stream(masses).sum();
  }

  double middle() {
    return origin + offsets[offsets.length - 1] / 2;
  }

  double start(int island) {
    return origin + offsets[3 * island];
  }

  double end(int island) {
    return origin + offsets[3 * island + 2];
  }

  /** Returns the length of the two islands that end one group and start the next. */
  double lengthAround(int group) {
    int next = groups[group + 1];
    return Math.abs(offsets[3 * next + 2] - offsets[3 * next - 3]);
  }

  /** Returns the runs of islands that start at the image of one end of the set. */
  List<Contact.Reach> reaches(boolean fromRight) {
    List<Contact.Reach> reaches = new ArrayList<>();
    double mass = 0;
    for (int k = 0; k < size(); k++) {
      int i = fromRight ? size() - 1 - k : k;
      mass += masses[i];
      double length = fromRight ? offsets[offsets.length - 1] - offsets[3 * i] : offsets[3 * i + 2];
      reaches.add(new Contact.Reach(Math.abs(length), mass));
    }
    return reaches;
  }

  /**
   * Applies one more map. Once its slope is nearly constant, offsets are its integrals by Simpson's
   * rule.
   */
  IslandCover through(int map) {
    Branch branch = transfer.system().branch(map);
    double[] places = Arrays.stream(offsets).map(offset -> origin + offset).toArray();
    double[] slopes = branch.slope().at(places);
    double[] moved =
        extent() < NEARLY_STRAIGHT * transfer.smoothLength(middle())
            ? integrated(branch, slopes)
            : summed(branch, places, slopes);
    double image = branch.map().at(places[0])[0];
    double[] weighed = new double[size()];
    Arrays.setAll(weighed, i -> masses[i] * Math.pow(Math.abs(slopes[3 * i + 1]), alpha));
    return new IslandCover(transfer, alpha, groups, image, moved, weighed);
  }

  private double[] integrated(Branch branch, double[] slopes) {
    double[] moved =
        branch.slope().at(Arrays.stream(offsets).map(offset -> origin + offset / 2).toArray());
    Arrays.setAll(moved, i -> offsets[i] * (slopes[0] + 4 * moved[i] + slopes[i]) / 6);
    return moved;
  }

  /**
   * Adds up the images of the steps from place to place. A short one would lose its digits as a
   * difference of values, so Simpson's rule is taken wherever the two agree to rounding.
   */
  private double[] summed(Branch branch, double[] places, double[] slopes) {
    double[] values = branch.map().at(places);
    double[] between = new double[places.length - 1];
    Arrays.setAll(between, i -> (places[i] + places[i + 1]) / 2);
    double[] middles = branch.slope().at(between);
    double[] moved = new double[places.length];
    for (int i = 0; i < middles.length; i++) {
      double difference = values[i + 1] - values[i];
      double integral =
          (offsets[i + 1] - offsets[i]) * (slopes[i] + 4 * middles[i] + slopes[i + 1]) / 6;
      moved[i + 1] =
          moved[i]
              + (Math.abs(integral - difference) <= transfer.system().rounding()
                  ? integral
                  : difference);
    }
    return moved;
  }

  /** Searches by bisecting the ranges of both ends, starting from a good guess. */
  Peak peak(Peak guess, Budget budget) {
    Search search = new Search(guess);
    for (int i = 0; i + 2 < groups.length; i++) {
      search.among(groups[i], groups[i + 1] - 1, groups[i + 1], size() - 1);
    }
    budget.record(0.04 * (search.steps + 3L * size()));
    return search.best;
  }

  private final class Search {
    private final double[] before = new double[size() + 1];
    private Peak best;
    private long steps;

    Search(Peak guess) {
      for (int i = 0; i < size(); i++) {
        before[i + 1] = before[i] + masses[i];
      }
      best =
          new Peak(
              density(guess.first(), guess.last(), guess.first(), guess.last()),
              guess.first(),
              guess.last());
    }

    /** The mass of the outer run over the length of the inner one. */
    private double density(int outerFirst, int outerLast, int innerFirst, int innerLast) {
      steps++;
      return (before[outerLast + 1] - before[outerFirst])
          / Math.pow(Math.abs(offsets[3 * innerLast + 2] - offsets[3 * innerFirst]), alpha);
    }

    /**
     * A sharper test, which matters for α near 1. A power of the length lies above its chord, and
     * with the chord in its place the two ends can be chosen apart from each other.
     */
    private boolean isOutOfReach(int firstLow, int firstHigh, int lastLow, int lastHigh) {
      double shortest = Math.abs(offsets[3 * lastLow + 2] - offsets[3 * firstHigh]);
      double longest = Math.abs(offsets[3 * lastHigh + 2] - offsets[3 * firstLow]);
      if (longest <= 1.0001 * shortest) {
        return false;
      }
      double atShortest = best.density() * Math.pow(shortest, alpha);
      double slope =
          (best.density() * Math.pow(longest, alpha) - atShortest) / (longest - shortest);
      double most = Double.NEGATIVE_INFINITY;
      double least = Double.POSITIVE_INFINITY;
      for (int last = lastLow; last <= lastHigh; last++) {
        double excess = before[last + 1] - slope * Math.abs(offsets[3 * last + 2]);
        most = excess > most ? excess : most;
      }
      for (int first = firstLow; first <= firstHigh; first++) {
        double excess = before[first] - slope * Math.abs(offsets[3 * first]);
        least = excess < least ? excess : least;
      }
      steps += 2 + (lastHigh - lastLow + firstHigh - firstLow) / 32;
      return most - least <= atShortest - slope * shortest;
    }

    void among(int firstLow, int firstHigh, int lastLow, int lastHigh) {
      double bound = density(firstLow, lastHigh, firstHigh, lastLow);
      if (bound <= best.density() || isOutOfReach(firstLow, firstHigh, lastLow, lastHigh)) {
        return;
      }
      if (firstLow == firstHigh && lastLow == lastHigh) {
        best = new Peak(bound, firstLow, lastLow);
      } else if (firstHigh - firstLow > lastHigh - lastLow) {
        among(firstLow, (firstLow + firstHigh) / 2, lastLow, lastHigh);
        among((firstLow + firstHigh) / 2 + 1, firstHigh, lastLow, lastHigh);
      } else {
        among(firstLow, firstHigh, (lastLow + lastHigh) / 2 + 1, lastHigh);
        among(firstLow, firstHigh, lastLow, (lastLow + lastHigh) / 2);
      }
    }
  }

  /** Returns the integral of |x − y|^−α over pairs in different islands of the first generation. */
  double crossEnergy() {
    double sum = 0;
    for (int group = 0; group + 2 < groups.length; group++) {
      for (int i = groups[group]; i < groups[group + 1]; i++) {
        double row = 0;
        for (int j = groups[group + 1]; j < size(); j++) {
          row += masses[j] * Math.pow(Math.abs(offsets[3 * j + 1] - offsets[3 * i + 1]), -alpha);
        }
        sum += 2 * masses[i] * row;
      }
    }
    return sum;
  }
}

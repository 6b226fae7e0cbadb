package org.iterum.testkit;

import static org.iterum.testkit.Checks.require;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.number.Interval;
import org.junit.jupiter.api.DynamicTest;

/** The contract that a system's cells and its sampler describe one measure. */
final class SampledCellChecks {
  /** So many points are followed down the tree. */
  private static final int FOLLOWED = 32;

  /** They are followed until boxes are this share of the root's. */
  private static final double SMALL = 1e-5;

  /** The distribution of the samples is held against a cover by so many parts. */
  private static final int COVER = 256;

  private final Divisible system;
  private final Supplier<Visit> root;
  private final Supplier<DrawnPoints> draws;

  SampledCellChecks(Divisible system) {
    this.system = system;
    root = Checks.once(() -> new Visit(CellChecks.treeOf(system).root()));
    draws = Checks.once(() -> new DrawnPoints(DrawnPoints.start(system.sampler())));
  }

  Stream<DynamicTest> all() {
    return Stream.of(
        dynamicTest("samples lie in the boxes", () -> inBoxes(draws.get(), "sampler()")),
        dynamicTest(
            "covering samples lie in the boxes",
            () ->
                inBoxes(
                    new DrawnPoints(List.of(system.coveringSampler().start(0, 1))),
                    "coveringSampler()")),
        dynamicTest("piece() names the part that holds the sample", this::pieces),
        dynamicTest("samples are spread as the masses are", this::distribution),
        dynamicTest("samples have the root's mean and spread", this::moments));
  }

  private void inBoxes(DrawnPoints points, String source) {
    Box whole = root.get().part().box();
    double resolution = points.resolution();
    for (int k = 0; k < points.count(); k++) {
      double[] point = points.point(k);
      double size = k < FOLLOWED ? SMALL * whole.size() : whole.size();
      require(
          !root.get().excludes(point, resolution, Math.max(size, resolution)),
          "the point %s of %s lies in no chain of boxes from the root's, %s, down; either a box is"
              + " too small, or the orbit has not settled",
          point,
          source,
          whole);
    }
  }

  private void pieces() {
    DrawnPoints points = draws.get();
    List<Visit> parts = root.get().below();
    // A system that is not made of maps has the one piece 0.
    if (parts.isEmpty() || IntStream.range(0, points.count()).allMatch(k -> points.piece(k) == 0)) {
      return;
    }
    double resolution = points.resolution();
    for (int k = 0; k < points.count(); k++) {
      int piece = points.piece(k);
      require(
          piece >= 0
              && piece < parts.size()
              && parts.get(piece).part().box().gap(points.point(k)) <= resolution,
          "piece() is %s for the point %s, but the root has no part with that index that holds it;"
              + " it must name the map that was applied last",
          piece,
          points.point(k));
    }
  }

  /** A half-space holds the parts whose boxes it holds, and at most those whose boxes it meets. */
  private void distribution() {
    DrawnPoints points = draws.get();
    List<Part> cover = root.get().cover(COVER);
    List<Box> boxes = cover.stream().map(Part::box).toList();
    List<Interval> masses = cover.stream().map(Part::mass).toList();
    double resolution = points.resolution();
    for (int axis = 0; axis < system.dimension(); axis++) {
      double[] sorted = Arrays.stream(points.along(axis)).sorted().toArray();
      for (int rank = 0; rank < sorted.length; rank += sorted.length / FOLLOWED) {
        for (double limit :
            new double[] {sorted[rank] - 4 * resolution, sorted[rank] + 4 * resolution}) {
          Interval mass = massUpTo(boxes, masses, axis, Interval.around(limit, resolution));
          double share = DrawnPoints.shareUpTo(sorted, limit);
          require(
              mass.widen(points.noise()).contains(share),
              "a share of %s of the samples has coordinate %s at most %s, but the parts there have"
                  + " the mass %s; the sampler and the cells must use the same weights",
              share,
              axis,
              limit,
              mass);
        }
      }
    }
  }

  private static Interval massUpTo(
      List<Box> boxes, List<Interval> masses, int axis, Interval limit) {
    double least = 0;
    double most = 0;
    for (int k = 0; k < boxes.size(); k++) {
      least += boxes.get(k).high(axis) < limit.lower() ? masses.get(k).lower() : 0;
      most += boxes.get(k).low(axis) <= limit.upper() ? masses.get(k).upper() : 0;
    }
    return new Interval(Math.min(least, most), most);
  }

  /**
   * Distances from the mean are cut off at R, a multiple of the spread s, so that Bernstein's
   * inequality holds even for heavy tails. That moves their mean by at most s²/(4R).
   */
  private void moments() {
    Spot mean = root.get().part().mean();
    if (!system.hasMoments(2) || !Double.isFinite(mean.radius())) {
      return;
    }
    DrawnPoints points = draws.get();
    double spread = root.get().part().spread(2) + points.resolution();
    double cutOff = 1 / points.noise() / 2;
    double noise = 2 * points.noise() + 4 * cutOff * DrawnPoints.RARITY / (3.0 * points.count());
    for (int axis = 0; axis < system.dimension(); axis++) {
      double centre = mean.point()[axis];
      double[] distances =
          Arrays.stream(points.along(axis))
              .map(x -> Math.max(-cutOff, Math.min(cutOff, (x - centre) / spread)))
              .toArray();
      double shift = Arrays.stream(distances).average().orElseThrow();
      double size = Arrays.stream(distances).map(Math::abs).average().orElseThrow();
      require(
          size <= 1 + noise,
          "the root's spread(2) is %s, but samples are %s times as far from its mean",
          spread,
          (float) size);
      require(
          Math.abs(shift) <= mean.radius() / spread + noise + 1 / (4 * cutOff),
          "the root's mean is given as within %s of %s, but that of the samples is %s off along"
              + " axis %s",
          mean.radius(),
          mean.point(),
          (float) (shift * spread),
          axis);
    }
  }
}

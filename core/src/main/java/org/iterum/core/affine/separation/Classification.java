package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.Evidence.Meeting;
import org.iterum.core.cells.Gaps;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** The search for {@link Evidence}: first in the given coordinates, and then in fitted ones. */
final class Classification {
  /** Shapes are compared in pairs, which is too slow for more maps. */
  static final int MOST_MAPS = 1000;

  static final String GAPS = "boxes around the pieces come apart";

  private final AffineIfs system;
  private final Budget budget;
  private final boolean isRegular;
  private final boolean isSimilar;

  private Classification(AffineIfs system, Budget budget) {
    this.system = system;
    this.budget = budget;
    isRegular = Volumes.areRegular(system.maps(), budget);
    isSimilar = isRegular && Similarities.plainRatios(system.maps()).isPresent();
  }

  static Evidence of(AffineIfs system, List<OpenShape> given, Budget budget) {
    if (!system.isBounded()) {
      return Evidence.undecided(
          "the maps contract only on average, so there may be no bounded attractor");
    }
    if (system.maps().stream().distinct().count() < system.maps().size()) {
      return Evidence.overlapping("two maps are the same");
    }
    Classification search = new Classification(system, budget);
    Evidence plain = search.byBoxesAndShapes(system, given);
    return plain.kind() == Meeting.UNDECIDED && isSmall(system.maps())
        ? search.refitted(plain)
        : plain;
  }

  static boolean isSmall(List<AffineMap> maps) {
    return maps.get(0).dimension() <= OpenShape.MAX_DIMENSION && maps.size() <= MOST_MAPS;
  }

  private Evidence byBoxesAndShapes(AffineIfs maps, List<OpenShape> given) {
    if (Volumes.totalVersusOne(maps.maps(), budget).orElse(0) > 0) {
      Interval volume = Volumes.total(maps.maps(), budget);
      return Evidence.overlapping(
          volume.lower() > 1 + 1e-5
              ? String.format(
                  Locale.ROOT, "the images of any set have %.6g times its volume", volume.middle())
              : "the images of any set have slightly more than its volume");
    }
    if (maps.maps().size() == 1 || Gaps.separate(maps, budget.share(0.2))) {
      return Evidence.disconnected(isRegular, GAPS);
    }
    if (isSmall(maps.maps())) {
      return Attempt.of(() -> byShapes(maps.maps(), given))
          .orElse(Evidence.undecided("the formulas of the entries are too long to compare shapes"));
    }
    return isRegular && AlignedBoxes.isOpenSet(List.of(maps.maps()), Vectors.ORDER, budget)
        ? Evidence.open(isSimilar, "an open set is the box around the attractor")
        : Evidence.undecided(
            String.format(
                "for more than %s maps or %s dimensions, the only open set that is tried is the box"
                    + " around the attractor",
                MOST_MAPS, OpenShape.MAX_DIMENSION));
  }

  private Evidence byShapes(List<AffineMap> maps, List<OpenShape> given) {
    Candidates candidates = new Candidates(maps, budget);
    Optional<OpenShape> open =
        isRegular
            ? Stream.concat(given.stream(), candidates.shapes().stream())
                .filter(shape -> shape.check(maps, budget).holds())
                .findFirst()
            : Optional.empty();
    Optional<String> contact = candidates.contact();
    if (open.isEmpty()) {
      String reason =
          !isRegular
              ? "a map is singular, so no open set has open images"
              : budget.left() < 0 ? budget.exhausted() : "no open set was found";
      List<String> reasons = Stream.concat(contact.stream(), Stream.of(reason)).toList();
      return new Evidence(Meeting.UNDECIDED, false, false, reasons);
    }
    boolean isStrong = isSimilar || candidates.points().stream().anyMatch(open.get()::surrounds);
    return Evidence.open(isStrong, "an open set is " + open.get()).withContact(contact);
  }

  /**
   * A smaller hull is used only for similarities, whose open set condition does not depend on the
   * space around them, and implies the strong one (Schief).
   */
  private Evidence refitted(Evidence plain) {
    Optional<AffineHull> hull =
        AffineHull.of(system.maps(), budget.share(0.5))
            .filter(found -> isSimilar || found.dimension() == system.dimension());
    if (hull.isPresent() && hull.get().dimension() == 0) {
      return system.maps().size() > 1 ? Evidence.overlapping("all pieces are one point") : plain;
    }
    List<AffineMap> maps = Balance.of(hull.map(AffineHull::maps).orElse(system.maps()), budget);
    Optional<AffineIfs> fitted = AffineHull.system(maps);
    if (fitted.isEmpty()) {
      return plain;
    }
    Evidence again =
        byBoxesAndShapes(fitted.get(), List.of())
            .within("in coordinates fitted to the attractor, ");
    Evidence best =
        again.kind() != Meeting.UNDECIDED || (again.hasOpenSet() && !plain.isStrong())
            ? again
            : plain;
    if (!isRegular || !(isSimilar || Similarities.ratios(maps, budget.share(0.5)).isPresent())) {
      return best;
    }
    Evidence strong =
        new Evidence(best.kind(), best.hasOpenSet(), best.hasOpenSet(), best.evidence());
    if (best.kind() != Meeting.UNDECIDED || !maps.stream().allMatch(AffineMap::isExact)) {
      return strong;
    }
    return Neighbours.search(fitted.get(), budget).orElse(strong);
  }
}

package org.iterum.geometry.plugin;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.separation.OpenShape;
import org.iterum.core.affine.separation.Volumes;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.geometry.curve.CurveSystem;
import org.jspecify.annotations.Nullable;

/** The options that propose an open set. */
interface OpenSetOptions {
  String POLYGON =
      "The vertices of a polygon to try as the open set. A curve on several segments is taken on"
          + " the one from (0, 0) to (1, 0).";
  String BOX = "The lower and the upper corner of a box to try as the open set.";

  @Nullable List<List<Scalar>> polygon();

  @Nullable List<List<Scalar>> box();

  /**
   * Returns the maps that repeat in a system: for a curve on several segments, those of the unit
   * segment.
   */
  static Optional<AffineIfs> repeating(StagedAffine system) {
    return system instanceof CurveSystem.Joined joined
        ? Optional.of(joined.curve().unitSystem())
        : system.below(system.opening()) instanceof AffineIfs maps
            ? Optional.of(maps)
            : Optional.empty();
  }

  /**
   * Returns whether each step that comes only once has a regular map, so that the set has the
   * dimensions of the attractor of the repeating maps.
   */
  static boolean keepsDimension(StagedAffine system) {
    Budget budget = Budget.ofSeconds(Budget.CASUAL_SECONDS);
    return system.stages().stream()
        .limit(system.opening())
        .allMatch(stage -> stage.maps().stream().anyMatch(map -> Volumes.isRegular(map, budget)));
  }

  /** Admits the systems that have {@linkplain #repeating repeating maps} and pass another test. */
  static Optional<Restriction<StagedAffine>> repeatingAnd(Predicate<StagedAffine> test) {
    return Optional.of(
        new Restriction<>(
            "one list of affine maps",
            system -> repeating(system).isPresent() && test.test(system)));
  }

  /** Returns the set that was proposed, if any. */
  default List<OpenShape> proposed(int dimension) {
    List<List<Scalar>> polygon = polygon();
    List<List<Scalar>> box = box();
    if ((polygon != null && box != null) || (box != null && box.size() != 2)) {
      throw InvalidInputException.at("box", "give either a polygon, or a box as its two corners");
    }
    List<OpenShape> sets =
        polygon != null
            ? List.of(InvalidInputException.within("polygon", () -> OpenShape.polygon(polygon)))
            : box != null
                ? List.of(
                    InvalidInputException.within(
                        "box", () -> OpenShape.box(box.get(0), box.get(1))))
                : List.of();
    if (sets.stream().anyMatch(set -> set.dimension() != dimension)) {
      throw InvalidInputException.at(
          polygon != null ? "polygon" : "box",
          "the set must have the system's dimension, " + dimension);
    }
    return sets;
  }
}

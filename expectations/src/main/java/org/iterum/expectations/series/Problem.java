package org.iterum.expectations.series;

import java.util.List;
import java.util.Optional;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/**
 * What a box integral is taken over.
 *
 * @param point the point of B(s), or none for Δ(s)
 */
record Problem(UnitSystem system, Optional<List<Scalar>> point) {
  static final String SNAPPED =
      "the maps or the point are not exact, so relative positions that agree to the working"
          + " precision were taken to be equal; that was not proved";

  static boolean isExact(StagedAffine system, Optional<List<Scalar>> point) {
    return system.isExact() && point.stream().flatMap(List::stream).allMatch(Scalar::isExact);
  }

  /** Whether positions are exact. Weights do not enter them. */
  boolean isExact() {
    return system.stages().stream()
            .distinct()
            .flatMap(stage -> stage.maps().stream())
            .allMatch(AffineMap::isExact)
        && point.stream().flatMap(List::stream).allMatch(Scalar::isExact);
  }

  /**
   * Starts the graph; if {@code snapped}, inexact positions that agree to the precision count as
   * one.
   */
  NearGraph graph(boolean snapped, int precision, double sigma, Budget budget) {
    int maxBits = 16 * precision + 8192;
    return new NearGraph(
        isExact()
            ? Positions.root(system, point, Coordinates.exact(system.symmetry()), maxBits, budget)
            : Positions.root(
                system,
                point,
                snapped ? Coordinates.snapped(precision) : Coordinates.distinct(2 * precision),
                maxBits,
                budget),
        sigma,
        budget);
  }
}

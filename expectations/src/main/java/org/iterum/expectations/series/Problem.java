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
      "the maps or the point are not exact, so relative positions that agree to 300 digits were"
          + " taken to be equal; that was not proved";

  /** The number of places for a graph in which no coincidence is assumed. */
  static final int NO_SNAPPING = 0;

  /** How many positions are cut in the hope that the graph closes, where that matters. */
  static final int PATIENT = 3000;

  /** The binary places at which coincidences are sought, and those at which they are confirmed. */
  private static final int SEEKING_PLACES = 128;

  private static final int CONFIRMING_PLACES = 1024;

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
   * Returns the binary places to which inexact positions must agree to count as one, if that alone
   * closes the graph. A gap that shows only at the higher precision is kept.
   *
   * @param patience how many positions to cut before the graph counts as open without that
   */
  int snappingPlaces(int patience, Budget budget) {
    if (isExact() || closed(NO_SNAPPING, patience, budget).isPresent()) {
      return NO_SNAPPING;
    }
    return closed(SEEKING_PLACES, PATIENT, budget)
        .flatMap(
            sought ->
                closed(CONFIRMING_PLACES, PATIENT, budget)
                    .map(
                        confirmed ->
                            confirmed.size() == sought.size() ? SEEKING_PLACES : CONFIRMING_PLACES))
        .orElse(NO_SNAPPING);
  }

  private Optional<NearGraph> closed(int snapping, int positions, Budget budget) {
    NearGraph graph = graph(snapping, SEEKING_PLACES, 0, budget);
    graph.tryToClose(positions);
    return Optional.of(graph).filter(NearGraph::isClosed);
  }

  /** Starts the graph, with the {@link #snappingPlaces} or {@link #NO_SNAPPING}. */
  NearGraph graph(int snapping, int precision, double sigma, Budget budget) {
    int maxBits = 16 * precision + 8192;
    return new NearGraph(
        isExact()
            ? Positions.root(system, point, Coordinates.exact(system.symmetry()), maxBits, budget)
            : Positions.root(
                system,
                point,
                snapping == NO_SNAPPING
                    ? Coordinates.distinct(system, 2 * precision)
                    : Coordinates.snapped(system, Math.max(snapping, precision)),
                maxBits,
                budget),
        sigma,
        budget);
  }
}

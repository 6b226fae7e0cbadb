package org.iterum.expectations.series;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/**
 * What a box integral is taken over.
 *
 * @param point the point of B(s), or none for Δ(s)
 * @param isExact whether positions are kept exactly; weights do not enter them
 */
record Problem(UnitSystem system, Optional<List<Scalar>> point, boolean isExact) {
  static final String SNAPPED =
      "the maps or the point have no short exact form, so relative positions that agree to 300"
          + " digits were taken to be equal; that was not proved";

  /** The number of places for a graph in which no coincidence is assumed. */
  static final int NO_SNAPPING = 0;

  /** How many positions are cut in the hope that the graph closes, where that matters. */
  static final int PATIENT = 3000;

  /** The binary places at which coincidences are sought, and those at which they are confirmed. */
  private static final int SEEKING_PLACES = 128;

  private static final int CONFIRMING_PLACES = 1024;

  /** So many irrational entries are multiplied, to see how exact numbers grow. */
  private static final int PROBED_ENTRIES = 32;

  /** How many times as long as its factors a product may be: three roots stay within this. */
  private static final int MOST_GROWTH = 8;

  static boolean isExact(StagedAffine system, Optional<List<Scalar>> point) {
    return system.isExact() && point.stream().flatMap(List::stream).allMatch(Scalar::isExact);
  }

  Problem(UnitSystem system, Optional<List<Scalar>> point) {
    this(system, point, staysShort(system, point));
  }

  /**
   * Whether the entries are exact, and their products and the maps' inverses stay short. Each
   * independent square root doubles the terms of a product, and beyond a few of them balls are far
   * quicker.
   */
  private static boolean staysShort(UnitSystem system, Optional<List<Scalar>> point) {
    List<AffineMap> maps =
        system.stages().stream().distinct().flatMap(stage -> stage.maps().stream()).toList();
    List<Scalar> entries =
        Stream.concat(
                maps.stream()
                    .flatMap(map -> Stream.concat(map.matrix().stream(), Stream.of(map.offset()))),
                point.map(system.frame::moved).stream())
            .flatMap(List::stream)
            .toList();
    if (!entries.stream().allMatch(Scalar::isExact)) {
      return false;
    }
    Exact product = Exact.ONE;
    int bits = 0;
    try {
      if (!maps.stream()
          .map(map -> map.matrix().get(0))
          .distinct()
          .allMatch(Problem::hasShortInverse)) {
        return false;
      }
      for (Exact entry :
          entries.stream()
              .map(each -> each.exact().orElseThrow())
              .filter(each -> !each.isRational())
              .distinct()
              .limit(PROBED_ENTRIES)
              .toList()) {
        Exact factor = entry.add(Exact.ONE);
        product = product.multiply(factor);
        bits += factor.bitLength();
        if (product.bitLength() > MOST_GROWTH * bits) {
          return false;
        }
      }
    } catch (LimitExceededException e) {
      return false;
    }
    return true;
  }

  /** A similarity is inverted by dividing by the square length of a row. */
  private static boolean hasShortInverse(List<Scalar> row) {
    List<Exact> entries = row.stream().map(entry -> entry.exact().orElseThrow()).toList();
    Exact square = Exact.ZERO.addProducts(entries, entries);
    return Exact.ONE.divide(square).bitLength() <= MOST_GROWTH * MOST_GROWTH * square.bitLength();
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
    Coordinates<?> coordinates =
        isExact()
            ? Coordinates.exact(system.symmetry)
            : Coordinates.inBalls(system, snapping, precision);
    return new NearGraph(
        new Positions<>(system, point, coordinates, maxBits, budget).root, sigma, budget);
  }
}

package org.iterum.geometry.separation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.number.Budget;
import org.iterum.geometry.set.Gaps;

/**
 * How the pieces Sᵢ(A) of an attractor meet. Every verdict but {@code UNDECIDED} is proved.
 *
 * @param hasOpenSet whether the open set condition is established
 * @param isStrong whether the open set is known to meet the attractor
 * @param evidence the reasons, in words
 */
public record Separation(Kind kind, boolean hasOpenSet, boolean isStrong, List<String> evidence) {
  private static final int MOST_MAPS = 1000;

  /** The classes. */
  public enum Kind {
    /** The pieces are disjoint. */
    DISCONNECTED,
    /** They meet, but the open set condition holds. */
    JUST_TOUCHING,
    /** It fails. */
    OVERLAPPING,
    /** None of these could be shown. */
    UNDECIDED
  }

  /** Classifies a system, trying some given open sets before those that it finds itself. */
  public static Separation of(AffineIfs system, List<OpenSet> given, Budget budget) {
    if (!system.isBounded()) {
      return new Separation(
          Kind.UNDECIDED,
          false,
          false,
          List.of("the maps contract only on average, so there may be no bounded attractor"));
    }
    if (system.maps().stream().distinct().count() < system.maps().size()) {
      return overlapping("two maps are the same");
    }
    double volume =
        system.cells().stream()
            .mapToDouble(
                cell -> Arrays.stream(cell.map().singularValues()).reduce(1, (a, b) -> a * b))
            .sum();
    if (volume > 1 + 1e-9) {
      return overlapping(
          String.format(Locale.ROOT, "the images of any set have %.6g times its volume", volume));
    }
    boolean isRegular =
        system.cells().stream()
            .allMatch(
                cell ->
                    cell.map().singularValues()[system.dimension() - 1]
                        > 1e-12 * cell.map().norm());
    if (Gaps.separate(system, budget.share(0.2))) {
      return new Separation(
          Kind.DISCONNECTED, isRegular, isRegular, List.of("boxes around the pieces come apart"));
    }
    if (system.dimension() > OpenSet.MAX_DIMENSION || system.maps().size() > MOST_MAPS) {
      return new Separation(
          Kind.UNDECIDED,
          false,
          false,
          List.of(
              "open sets are sought only for up to "
                  + MOST_MAPS
                  + " maps in up to "
                  + OpenSet.MAX_DIMENSION
                  + " dimensions"));
    }
    return closely(system, given, isRegular, budget);
  }

  private static Separation closely(
      AffineIfs system, List<OpenSet> given, boolean isRegular, Budget budget) {
    Candidates candidates = new Candidates(system);
    Optional<OpenSet> open =
        isRegular
            ? Stream.concat(given.stream(), candidates.shapes().stream())
                .filter(shape -> shape.failure(system.maps()).isEmpty())
                .findFirst()
            : Optional.empty();
    Optional<String> contact = candidates.contact();
    List<String> evidence =
        Stream.concat(open.map(shape -> "an open set is " + shape).stream(), contact.stream())
            .toList();
    boolean isSimilar =
        isRegular && system.maps().stream().allMatch(map -> map.similarityRatio().isPresent());
    if ((open.isEmpty() || contact.isEmpty()) && isSimilar && system.isExact()) {
      Neighbours.Finding finding = Neighbours.search(system, budget);
      if (finding == Neighbours.Finding.OVERLAP) {
        return overlapping("two different compositions of the maps are equal");
      }
      if (finding != Neighbours.Finding.TOO_MANY) {
        return new Separation(
            finding == Neighbours.Finding.APART ? Kind.DISCONNECTED : Kind.JUST_TOUCHING,
            true,
            true,
            List.of("cells meet in only finitely many ways, and none coincide"));
      }
    }
    return new Separation(
        open.isPresent() && contact.isPresent() ? Kind.JUST_TOUCHING : Kind.UNDECIDED,
        open.isPresent(),
        open.isPresent()
            && (isSimilar || candidates.points().stream().anyMatch(open.get()::surrounds)),
        open.isPresent()
            ? evidence
            : Stream.concat(
                    evidence.stream(),
                    Stream.of(
                        isRegular
                            ? "no open set was found"
                            : "a map is singular, so no open set has open images"))
                .toList());
  }

  private static Separation overlapping(String reason) {
    return new Separation(Kind.OVERLAPPING, false, false, List.of(reason));
  }
}

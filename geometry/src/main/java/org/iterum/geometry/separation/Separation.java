package org.iterum.geometry.separation;

import java.util.List;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.separation.Evidence;
import org.iterum.core.number.Budget;

/**
 * How the pieces Sᵢ(A) of an attractor meet. Every verdict but {@code UNDECIDED} is proved.
 *
 * @param hasOpenSet whether the open set condition is established
 * @param isStrong whether the open set is known to meet the attractor
 * @param evidence the reasons, in words
 */
public record Separation(Kind kind, boolean hasOpenSet, boolean isStrong, List<String> evidence) {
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
    Evidence found = Evidence.of(system, OpenSet.shapes(given), budget);
    return new Separation(
        Kind.valueOf(found.kind().name()), found.hasOpenSet(), found.isStrong(), found.evidence());
  }
}

package org.iterum.core.affine.separation;

import java.util.List;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.number.Budget;

/**
 * How the pieces Sᵢ(A) of an attractor meet. Every verdict but {@code UNDECIDED} is proved.
 *
 * @param hasOpenSet whether the open set condition is established
 * @param isStrong whether the open set is known to meet the attractor
 * @param evidence the reasons, in words
 */
@Internal
public record Evidence(Meeting kind, boolean hasOpenSet, boolean isStrong, List<String> evidence) {
  /** The classes. */
  public enum Meeting {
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
  public static Evidence of(AffineIfs system, List<OpenShape> given, Budget budget) {
    return Classification.of(system, given, budget);
  }
}

package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Gaps;
import org.iterum.core.number.Budget;

/**
 * How the pieces Sᵢ(A) of an attractor meet.
 *
 * @param hasOpenSet whether the open set condition is established
 * @param isStrong whether the open set is known to meet the attractor
 * @param evidence the reasons, in words
 * @param guarantee {@code BOUND} if all that is proved, as it is for affine maps
 */
@Internal
public record Evidence(
    Meeting kind,
    boolean hasOpenSet,
    boolean isStrong,
    List<String> evidence,
    Guarantee guarantee) {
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

  /** Takes what is proved. */
  public Evidence(Meeting kind, boolean hasOpenSet, boolean isStrong, List<String> evidence) {
    this(kind, hasOpenSet, isStrong, evidence, Guarantee.BOUND);
  }

  /** Classifies one list of maps, trying some given open sets before those that it finds itself. */
  public static Evidence of(AffineIfs system, List<OpenShape> given, Budget budget) {
    return Classification.of(system, given, budget);
  }

  /**
   * Classifies any system; the given sets serve affine ones. Where contractions have disjoint
   * pieces, all points that are near enough to the attractor form an open set.
   */
  public static Evidence ofAny(Divisible system, List<OpenShape> given, Budget budget) {
    if (system instanceof StagedAffine affine) {
      return StageSearch.of(affine, given, budget);
    }
    CellTree cells = system.cellTree(budget);
    Evidence known =
        cells instanceof LaidOut laidOut
            ? laidOut.layout()
            : undecided(
                "boxes around the pieces did not come apart, and no more can be shown of such a"
                    + " system");
    return known.kind() == Meeting.UNDECIDED && Gaps.separate(system, budget)
        ? disconnected(true, Classification.GAPS).with(cells.placeGuarantee())
        : known;
  }

  /** Returns that nothing is shown. */
  public static Evidence undecided(String reason) {
    return new Evidence(Meeting.UNDECIDED, false, false, List.of(reason));
  }

  /** That the open set condition holds, while it is not known whether pieces touch. */
  static Evidence open(boolean isStrong, String reason) {
    return new Evidence(Meeting.UNDECIDED, true, isStrong, List.of(reason));
  }

  /** That the pieces are disjoint, which gives an open set if the maps are one to one. */
  static Evidence disconnected(boolean isRegular, String reason) {
    return new Evidence(Meeting.DISCONNECTED, isRegular, isRegular, List.of(reason));
  }

  /** The same, with a point that pieces share. */
  Evidence withContact(Optional<String> contact) {
    if (kind != Meeting.UNDECIDED || contact.isEmpty()) {
      return this;
    }
    List<String> reasons = Stream.concat(evidence.stream(), contact.stream()).toList();
    return new Evidence(hasOpenSet ? Meeting.JUST_TOUCHING : kind, hasOpenSet, isStrong, reasons);
  }

  /** Returns that the open set condition fails. */
  public static Evidence overlapping(String reason) {
    return new Evidence(Meeting.OVERLAPPING, false, false, List.of(reason));
  }

  /** Returns the same with another guarantee. */
  public Evidence with(Guarantee other) {
    return new Evidence(kind, hasOpenSet, isStrong, evidence, other);
  }

  /** The same, with some words before each reason. */
  Evidence within(String setting) {
    return new Evidence(
        kind, hasOpenSet, isStrong, evidence.stream().map(setting::concat).toList(), guarantee);
  }
}

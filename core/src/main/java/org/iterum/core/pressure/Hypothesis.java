package org.iterum.core.pressure;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.TrackedReal;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the hypothesis under which the roots of a pressure are dimensions: that the maps
 * are conformal, and satisfy the open set condition. Without it the roots are only bounds.
 * Immutable.
 */
public final class Hypothesis {
  private enum Verdict {
    /** Proved, or assumed. */
    HOLDS,
    /** The same, but not for τ(q) at q below 0. */
    HOLDS_FROM_ZERO,
    UNDECIDED,
    REFUTED,
    /** An open set would not help. */
    ONLY_BOUNDS
  }

  private final Verdict verdict;
  private final String reason;
  private final List<String> assumptions;

  private Hypothesis(Verdict verdict, String reason, List<String> assumptions) {
    this.verdict = verdict;
    this.reason = reason;
    this.assumptions = assumptions;
  }

  /** Returns that it is proved. */
  public static Hypothesis proved() {
    return new Hypothesis(Verdict.HOLDS, "", List.of());
  }

  /**
   * Returns that the maps are conformal, but the open set condition is undecided. A user may then
   * assume it.
   *
   * @param reason such as "no open set was found"
   */
  public static Hypothesis undecided(String reason) {
    return new Hypothesis(Verdict.UNDECIDED, reason, List.of());
  }

  /**
   * Returns that the open set condition is proved false.
   *
   * @param reason such as "two maps are the same"
   */
  public static Hypothesis refuted(String reason) {
    return new Hypothesis(Verdict.REFUTED, reason, List.of());
  }

  /**
   * Returns that the ratios only bound what the maps do to distances, as Lipschitz constants do.
   *
   * @param reason such as "the maps are not similarities"
   */
  public static Hypothesis onlyBounds(String reason) {
    return new Hypothesis(Verdict.ONLY_BOUNDS, reason, List.of());
  }

  /** Returns this hypothesis, or a second opinion if only that is decided. */
  @Internal
  public Hypothesis orElse(Hypothesis other) {
    return verdict == Verdict.UNDECIDED && other.verdict != Verdict.UNDECIDED ? other : this;
  }

  /** Refuses the user's word, if that is given and proved false. */
  @Internal
  public void requirePossible(@Nullable Assumption assumed) {
    if (assumed != null && verdict == Verdict.REFUTED) {
      throw new NoResultException(finding() + ", so the assumption is false; remove assume");
    }
  }

  /**
   * Returns this hypothesis on the user's word, if that is given and can settle it.
   *
   * @throws NoResultException if it is assumed, but false
   */
  @Internal
  public Hypothesis assuming(@Nullable Assumption assumed) {
    requirePossible(assumed);
    return assumed != null && verdict == Verdict.UNDECIDED
        ? new Hypothesis(Verdict.HOLDS, reason, List.of(assumed.warning()))
        : this;
  }

  /**
   * The same, for a caller that has not tried to refute it. It is false if the root for the set
   * exceeds the dimension of a space that holds the set.
   */
  @Internal
  public Hypothesis assuming(@Nullable Assumption assumed, Supplier<TrackedReal> root, int space) {
    if (assumed != null && verdict == Verdict.UNDECIDED) {
      TrackedReal formula = root.get();
      if (formula.subtract(TrackedReal.of(space)).sign() > 0) {
        throw new NoResultException(
            String.format(
                Locale.ROOT,
                "the open set condition cannot hold: the formula gives %s, but the support lies in"
                    + " a space of dimension %d; remove assume",
                formula,
                space));
      }
    }
    return assuming(assumed);
  }

  /** Returns this hypothesis, but with a reason why τ(q) is only a bound for q below 0. */
  @Internal
  public Hypothesis exceptBelowZero(String why) {
    return holdsAt(0) ? new Hypothesis(Verdict.HOLDS_FROM_ZERO, why, assumptions) : this;
  }

  /** Returns whether the formula for τ(q) holds. Dimensions need it from q = 0 up. */
  @Internal
  public boolean holdsAt(double q) {
    return verdict == Verdict.HOLDS || (verdict == Verdict.HOLDS_FROM_ZERO && q >= 0);
  }

  boolean isConformal() {
    return verdict != Verdict.ONLY_BOUNDS;
  }

  /** Returns the warnings of a value that rests on the user's word. */
  @Internal
  public List<String> assumptions() {
    return assumptions;
  }

  /** Returns why an open set condition that is undecided or refuted is so. */
  @Internal
  public String finding() {
    return "the open set condition %s (%s)"
        .formatted(verdict == Verdict.REFUTED ? "fails" : "is not established", reason);
  }

  /** Returns what is known, in words; for a formula that may not hold, also what to do. */
  @Override
  public String toString() {
    String bound = ", so only bounds are proved";
    return switch (verdict) {
      case HOLDS -> assumptions.isEmpty() ? "the open set condition holds" : assumptions.get(0);
      case HOLDS_FROM_ZERO -> reason + bound + " for q below 0";
      case UNDECIDED -> finding() + bound + "; assume: open-set gives the formula on your word";
      case REFUTED -> finding() + bound + ", and assume: open-set cannot be used";
      case ONLY_BOUNDS -> reason + bound + ", with or without assume: open-set";
    };
  }
}

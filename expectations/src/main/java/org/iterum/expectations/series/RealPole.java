package org.iterum.expectations.series;

import java.util.List;
import java.util.Optional;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;

/**
 * The real s at which the recurring positions of a graph stop converging.
 *
 * <p>Each factor weight·ratioˢ falls as s rises, and so does the spectral radius of a component.
 * The pole therefore lies above any s at which some component is proved not to decay, and below any
 * at which all are proved to. It is at most 0, where the factors are probabilities.
 */
final class RealPole {
  /** Where the bisection starts: a grid from these meets no simple number, and so no pole. */
  private static final double FIRST_LOW = -1.0377;

  private static final double FIRST_HIGH = 0.0123;

  /** The bits beyond those of s with which the equations are first solved. */
  private static final int GUARD_BITS = 96;

  /** Whether each of some components decays at an s. */
  private enum Verdict {
    ALL_DECAY,
    ONE_GROWS,
    UNDECIDED
  }

  private final NearGraph graph;
  private final List<List<Position>> components;
  private final Budget budget;
  private Ball low = Ball.of(FIRST_LOW);
  private Ball high = Ball.of(FIRST_HIGH);

  /**
   * Brackets the pole of some components that have cycles.
   *
   * @throws LimitExceededException if the budget allows no bracket
   */
  RealPole(NearGraph graph, List<List<Position>> components, Budget budget) {
    this.graph = graph;
    this.components = components;
    this.budget = budget;
    while (verdict(components, low, 0) != Verdict.ONE_GROWS) {
      low = low.scaleByTwo(1);
    }
  }

  /** Returns a ball that contains the pole. */
  Ball bracket() {
    return Ball.hull(low, high);
  }

  /** Bisects until the bracket is within 2<sup>−bits</sup>, or the budget or precision ends. */
  void narrow(int bits) {
    try {
      while (high.subtract(low).log2Magnitude() > -bits) {
        int precision = precision(bits);
        if (!tryAt(low.withPrecision(precision).add(high).scaleByTwo(-1).midpoint(), bits)) {
          return;
        }
      }
    } catch (LimitExceededException e) {
      // The bracket holds as it is, and its width tells the caller.
    }
  }

  /** Narrows the bracket to the ends of a guess, as far as they prove right. */
  void tryGuess(Ball guess, int bits) {
    tryAt(guess.lower(), bits);
    tryAt(guess.upper(), bits);
  }

  /** Returns a component that is proved not to decay at s. */
  Optional<List<Position>> growingAt(Ball s, List<List<Position>> among, int bits) {
    return among.stream()
        .filter(members -> verdict(List.of(members), s, bits) == Verdict.ONE_GROWS)
        .findFirst();
  }

  /** Returns a component whose own pole is within the bracket. */
  List<Position> leader(int bits) {
    return growingAt(low, components, bits).orElse(components.get(0));
  }

  private boolean tryAt(Ball s, int bits) {
    if (s.subtract(low).certainSign() <= 0 || high.subtract(s).certainSign() <= 0) {
      return false;
    }
    Verdict verdict = verdict(components, s, bits);
    high = verdict == Verdict.ALL_DECAY ? s : high;
    low = verdict == Verdict.ONE_GROWS ? s : low;
    return verdict != Verdict.UNDECIDED;
  }

  private int precision(int bits) {
    return Math.max(0, bits) + (int) Math.max(0, low.log2Magnitude()) + GUARD_BITS;
  }

  private Verdict verdict(List<List<Position>> among, Ball s, int bits) {
    SeriesExponent exponent = new SeriesExponent(Scalar.of(Exact.of(s.toBigDecimal())));
    for (int precision = precision(bits); ; precision *= 4) {
      int working = precision;
      FactorValues values = new FactorValues(exponent, working);
      budget.spend(among.size() * FactorValues.costOfPower(working));
      try {
        return among.stream().allMatch(members -> graph.decays(members, values, working))
            ? Verdict.ALL_DECAY
            : Verdict.ONE_GROWS;
      } catch (IndeterminateException e) {
        if (precision >= Scalar.DECIDING_PRECISION) {
          return Verdict.UNDECIDED;
        }
      }
    }
  }
}

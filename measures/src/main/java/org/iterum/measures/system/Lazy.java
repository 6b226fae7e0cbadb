package org.iterum.measures.system;

import java.util.function.Function;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A value that is computed once, when first needed. Every budget that asks for it is charged what
 * that cost, so a result does not depend on which analysis came first.
 *
 * @param <T> its type
 */
@Internal
public final class Lazy<T> {
  /**
   * Without its operator or table an analysis has no value at all, so for those it may overdraw its
   * budget by this many nominal seconds in all.
   */
  private static final double OVERDRAFT_SECONDS = 10;

  /** No budget may be longer. */
  private static final double LONGEST_SECONDS = 1e7;

  private static final double MICROSECONDS = 1e6;

  private final Function<Budget, T> source;
  private @Nullable T value;
  private double cost;

  /** Takes the computation, which spends from the budget that it is given. */
  public Lazy(Function<Budget, T> source) {
    this.source = source;
  }

  /**
   * Does work that cannot stop half way, on what remains of a budget and a small overdraft.
   *
   * @throws LimitExceededException if that is not enough
   */
  public static <T> T prepare(Budget budget, Function<Budget, T> work) {
    requireAffordable(budget, 1);
    Budget allowed =
        Budget.ofSeconds(
            Math.min(LONGEST_SECONDS, OVERDRAFT_SECONDS + budget.left() / MICROSECONDS));
    double before = allowed.left();
    try {
      return work.apply(allowed);
    } catch (LimitExceededException e) {
      throw allowed.exhausted().equals(e.getMessage())
          ? new LimitExceededException(budget.exhausted())
          : e;
    } finally {
      budget.record(before - allowed.left());
    }
  }

  /** Refuses work, in nominal microseconds, that {@link #prepare} would not allow. */
  public static void requireAffordable(Budget budget, double microseconds) {
    if (microseconds > OVERDRAFT_SECONDS * MICROSECONDS + budget.left()) {
      throw new LimitExceededException(budget.exhausted());
    }
  }

  /** Returns the value, for an analysis that has no budget of its own. */
  public T get() {
    return get(Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }

  /** Returns the value, and charges a budget for it. */
  public synchronized T get(Budget budget) {
    return prepare(
        budget,
        allowed -> {
          if (value == null) {
            double before = allowed.left();
            value = source.apply(allowed);
            cost = before - allowed.left();
          } else {
            allowed.spend(cost);
          }
          return value;
        });
  }
}

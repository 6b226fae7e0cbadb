package org.iterum.measures.system;

import java.util.function.Function;
import org.iterum.api.Internal;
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
  private final Function<Budget, T> source;
  private @Nullable T value;
  private double cost;

  /** Takes the computation, which spends from the budget that it is given. */
  public Lazy(Function<Budget, T> source) {
    this.source = source;
  }

  /** Returns the value, for an analysis that has no budget of its own. */
  public T get() {
    return get(Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }

  /** Returns the value, and charges a budget for it, which may be overdrawn. */
  public synchronized T get(Budget budget) {
    Budget allowed = budget.withCredit();
    if (value == null) {
      double before = allowed.left();
      value = source.apply(allowed);
      cost = before - allowed.left();
    } else {
      allowed.spend(cost);
    }
    return value;
  }
}

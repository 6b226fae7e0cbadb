package org.iterum.core.plugin;

import java.math.BigDecimal;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The options that set a goal and a budget. An options record implements it by having components of
 * these names, with the help texts of {@link org.iterum.api.Option}.
 */
public interface AccuracyOptions {
  /** Returns the decimal places that were asked for. */
  @Nullable Integer digits();

  /** Returns the absolute error that was asked for. */
  @Nullable BigDecimal tolerance();

  /** Returns the limit on work that was set, in nominal seconds. */
  default @Nullable Double budget() {
    return null;
  }

  /** Checks the options, and returns the goal. */
  default Accuracy accuracy() {
    return Accuracy.of(digits(), tolerance());
  }

  /** Checks the options, and returns work that gets its goal and a fresh budget. */
  default Computation towards(BiFunction<Accuracy, Budget, Result> work) {
    Accuracy accuracy = accuracy();
    Supplier<Budget> fresh =
        Budget.supplier(
            budget(), accuracy.isRequired() ? Budget.NUMERICAL_SECONDS : Budget.CASUAL_SECONDS);
    return context -> work.apply(accuracy, fresh.get());
  }
}

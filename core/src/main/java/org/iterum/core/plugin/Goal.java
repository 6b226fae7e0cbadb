package org.iterum.core.plugin;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.BiFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.Result;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/** The options that set a goal and a budget. */
public interface Goal {
  @Nullable Integer digits();

  @Nullable BigDecimal tolerance();

  default @Nullable Double budget() {
    return null;
  }

  default Accuracy accuracy() {
    return Accuracy.of(digits(), tolerance());
  }

  /** Checks the options, and returns work that gets its goal and a fresh budget. */
  default Computation towards(BiFunction<Accuracy, Budget, Result> work) {
    Accuracy accuracy = accuracy();
    double seconds =
        Budget.checked(
            Objects.requireNonNullElse(
                budget(),
                accuracy.isRequired() ? Budget.NUMERICAL_SECONDS : Budget.CASUAL_SECONDS));
    return context -> work.apply(accuracy, Budget.ofSeconds(seconds));
  }
}

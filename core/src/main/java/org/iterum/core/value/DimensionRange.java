package org.iterum.core.value;

import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;

/** What can be said of a dimension when the hypothesis of its formula is not proved. */
public final class DimensionRange {
  /** The name of the value that holds the formula. */
  public static final String UPPER_BOUND = "upper-bound";

  private DimensionRange() {}

  /**
   * Returns a bound that spans all that is still possible. It is incomplete only if a goal was
   * asked for, since the two ends are what the method promises.
   *
   * @param reason why the formula may not hold, and what the user can do; it becomes a warning
   */
  public static Quantity between(Ball lower, Ball upper, Accuracy accuracy, String reason) {
    return between(lower, upper, Guarantee.BOUND, accuracy, reason);
  }

  /** The same, for ends that are known with a weaker guarantee. */
  public static Quantity between(
      Ball lower, Ball upper, Guarantee guarantee, Accuracy accuracy, String reason) {
    Quantity range = Ball.hull(lower, upper).toQuantity(guarantee).withWarning(reason);
    return accuracy.isRequired() ? accuracy.judge(range, reason) : range;
  }
}

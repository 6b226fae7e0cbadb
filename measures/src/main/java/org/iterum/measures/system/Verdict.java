package org.iterum.measures.system;

import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.Quantity;

/** Judges values whose natural size is known, so that the units of x do not matter. */
@Internal
public final class Verdict {
  /** A value is informative if its interval leaves out at least half of all that was possible. */
  private static final double LARGEST_SHARE = 0.25;

  private Verdict() {}

  /** Returns the goal; one that was not asked for is taken relative to a scale below 1. */
  public static Accuracy relativeTo(double scale, Accuracy accuracy) {
    return accuracy.isRequired() || !(scale > 0 && scale < 0.1)
        ? accuracy
        : Accuracy.aimingFor(accuracy.goal().scaleByPowerOfTen((int) Math.ceil(Math.log10(scale))));
  }

  /**
   * Returns a value, marked incomplete if it misses its goal or says nothing.
   *
   * @param range the length of the interval in which the value was known to lie beforehand
   */
  public static Quantity judge(Accuracy accuracy, Quantity value, double range, String reason) {
    if (accuracy.isRequired() || !value.isComplete()) {
      return accuracy.judge(value, reason);
    }
    return value.doubleError() <= LARGEST_SHARE * range
        ? value
        : value.incomplete("no digit is known: " + reason);
  }
}

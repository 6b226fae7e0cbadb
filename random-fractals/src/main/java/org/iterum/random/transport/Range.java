package org.iterum.random.transport;

import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;

/** An interval that holds a distance. */
record Range(double low, double high) {
  Range widened(double error) {
    return new Range(Math.max(0, low - error), high + error);
  }

  Range scaled(double share) {
    return new Range(Math.max(0, low * (1 - share)), high * (1 + share));
  }

  Range intersect(Range other) {
    return new Range(Math.max(low, other.low), Math.min(high, other.high));
  }

  double middle() {
    return low / 2 + high / 2;
  }

  /**
   * Returns the nearest value to {@code best} in this range, with an error that covers the range.
   */
  Quantity toQuantity(double best, Guarantee guarantee) {
    double value = Math.max(low, Math.min(high, best));
    if (!Double.isFinite(value)) {
      throw new LimitExceededException("the distance is beyond the range of double precision");
    }
    return Quantity.of(value, Math.max(value - low, high - value) * (1 + 0x1p-50), guarantee);
  }
}

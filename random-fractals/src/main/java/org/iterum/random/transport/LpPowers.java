package org.iterum.random.transport;

import org.iterum.core.number.Interval;

/**
 * The powers that ℓp is made of, rounded outward. They cover the rounding of p itself.
 *
 * @param value an interval that holds p
 */
record LpPowers(Interval value) {
  /** All that a distance can be. */
  static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

  /** A multiple of 1/1024 is meant exactly. */
  private static final int SHORT = 1024;

  static LpPowers of(double p) {
    return new LpPowers(p * SHORT % 1 == 0 ? Interval.of(p) : Interval.around(p, Math.ulp(p)));
  }

  /** Returns the cost of a length: its p-th power. */
  Interval cost(Interval length) {
    return value.isPoint() && value.lower() == (int) value.lower()
        ? length.abs().pow((int) value.lower())
        : length.pow(value);
  }

  /** Returns a cost or a mass to the power min(1, 1/p). */
  Interval root(Interval cost) {
    return value.upper() <= 1
        ? cost.max(Interval.ZERO)
        : cost.pow(Interval.ONE.divide(value).min(Interval.ONE));
  }

  /** Returns the distance of unit masses a length apart: its power min(1, p). */
  Interval distance(Interval length) {
    return value.lower() >= 1 ? length.max(Interval.ZERO) : length.pow(value.min(Interval.ONE));
  }

  /** Returns what a distance can be if all lengths may change by a share of themselves. */
  Interval stretched(Interval distance, double share) {
    return distance.multiply(distance(Interval.around(1, share)));
  }

  /** Returns what a distance can be if the measures may be off by an error in this metric. */
  static Interval widened(Interval distance, double error) {
    return distance.widen(error).max(Interval.ZERO);
  }
}

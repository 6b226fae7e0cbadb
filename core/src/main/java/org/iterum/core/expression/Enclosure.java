package org.iterum.core.expression;

import org.iterum.api.Internal;
import org.iterum.core.number.Interval;

/**
 * What is proved about a formula on a box: a rectangle that holds all its finite values there, and
 * how regular it is. Both may be pessimistic, and improve as the box shrinks.
 */
@Internal
public record Enclosure(Interval re, Interval im, Regularity regularity) {
  /** How well a formula behaves on a closed box, best first. */
  public enum Regularity {
    /** It agrees on the box with a function that is real-analytic around it. */
    ANALYTIC,
    /** It may have a kink, or a root that reaches zero. */
    CONTINUOUS,
    /** It may jump, or be unbounded. */
    BROKEN;

    Regularity worse(Regularity other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  static Enclosure real(Interval range, Regularity regularity) {
    return new Enclosure(range, Interval.ZERO, regularity);
  }

  /** Returns whether the formula is proved to be analytic on the box. */
  public boolean isAnalytic() {
    return regularity == Regularity.ANALYTIC;
  }

  /** Returns whether all values are proved to be real. */
  public boolean isReal() {
    return im.isZero();
  }

  /** Returns whether the values are proved to be bounded. */
  public boolean isBounded() {
    return re.isBounded() && im.isBounded();
  }

  /** Returns the larger width of the two parts, which may be infinite. */
  public double width() {
    return Math.max(re.width(), im.width());
  }

  /** Returns an upper bound of the modulus. */
  public double magnitude() {
    return re.hypot(im).upper();
  }

  boolean containsZero() {
    return re.contains(0) && im.contains(0);
  }

  /** Returns this enclosure, with a regularity that is no better than the given one. */
  Enclosure atBest(Regularity limit) {
    return limit.compareTo(regularity) <= 0 ? this : new Enclosure(re, im, limit);
  }
}

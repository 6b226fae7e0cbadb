package org.iterum.cli.truth;

import java.util.function.UnaryOperator;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.jspecify.annotations.Nullable;

/**
 * A number as a result gave it, or one that follows from such numbers.
 *
 * @param range the value with its error; null if it was withheld, or has no finite error
 * @param topic the analysis or metric that gave it; empty for a known number
 * @param source the question and the answer, for the report of a miss
 */
record Reading(@Nullable Ball range, Guarantee guarantee, String topic, String source) {
  /** More than any trial asks for. */
  private static final int BITS = 2048;

  /** A number that is known independently, as a formula such as {@code log(2)/log(3)}. */
  static Reading known(Object formula) {
    return new Reading(ball(formula), Guarantee.EXACT, "", "truth " + formula);
  }

  /** A number that brute force has found to within an error. */
  static Reading known(double value, double error) {
    return new Reading(
        Ball.of(value).widen(Ball.of(error)),
        Guarantee.EXACT,
        "",
        "truth " + value + " ± " + error);
  }

  static Reading of(@Nullable Quantity quantity, String topic, String source) {
    if (quantity == null || !quantity.hasFiniteError() || quantity.valueText().equals("Infinity")) {
      return new Reading(null, Guarantee.EXACT, topic, source);
    }
    return new Reading(
        ball(quantity.value()).widen(ball(quantity.error())), quantity.guarantee(), topic, source);
  }

  private static Ball ball(Object formula) {
    return Scalar.parse(formula.toString()).toBall(BITS).re();
  }

  /** Multiplies by a formula. */
  Reading times(Object factor) {
    return map(ball -> ball.multiply(ball(factor)), " times " + factor);
  }

  /** Adds a formula. */
  Reading plus(Object term) {
    return map(ball -> ball.add(ball(term)), " plus " + term);
  }

  /** Adds another reading; the sum has the weaker guarantee. */
  Reading plus(Reading other) {
    return new Reading(
        range == null || other.range == null ? null : range.add(other.range),
        weaker(other),
        topic.isEmpty() ? other.topic : topic,
        source + " plus " + other.source);
  }

  /** Applies any function, which {@code note} describes. */
  Reading map(UnaryOperator<Ball> function, String note) {
    return new Reading(
        range == null ? null : function.apply(range), guarantee, topic, source + note);
  }

  Guarantee weaker(Reading other) {
    return guarantee.compareTo(other.guarantee) >= 0 ? guarantee : other.guarantee;
  }
}

package org.iterum.cli.truth;

import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.jspecify.annotations.Nullable;

/**
 * What came of one question.
 *
 * @param result empty, apart from its shortfall, if the question was refused or the analysis failed
 * @param isRefused whether it was
 */
record Answer(String topic, String question, Result result, boolean isRefused) {
  Reading value() {
    return value("value");
  }

  Reading value(String name) {
    return reading(name, result.values().get(name));
  }

  /** Wraps a number that was taken from elsewhere in the result, such as a table. */
  Reading reading(String name, @Nullable Quantity quantity) {
    return Reading.of(
        quantity,
        topic,
        question + " gave " + name + " = " + (quantity != null ? quantity : result.shortfall()));
  }

  boolean isOk() {
    return result.shortfall().isEmpty();
  }
}

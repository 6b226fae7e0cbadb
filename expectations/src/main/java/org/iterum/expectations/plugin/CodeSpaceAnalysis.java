package org.iterum.expectations.plugin;

import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Restriction;
import org.iterum.core.cells.Divisible;
import org.iterum.expectations.codespace.Address;
import org.iterum.expectations.codespace.CodeSpace;

/**
 * An analysis of the addresses of a system.
 *
 * @param <O> the options record
 */
abstract class CodeSpaceAnalysis<O extends Record> extends DescribedAnalysis<Divisible, O> {
  static final String ADDRESS =
      "Numbers of maps from 1, outermost first, with the part that repeats in parentheses: 21(13).";

  CodeSpaceAnalysis(String name, String summary, Class<O> options) {
    super(
        name,
        summary,
        Divisible.class,
        new Restriction<>(
            "a system that can be cut into cells, and does not contract only on average",
            system -> system.hasMoments(Double.POSITIVE_INFINITY)),
        options);
  }

  @Override
  public final Computation prepare(Divisible system, O options) {
    return study(CodeSpace.of(system), options);
  }

  static Address address(String key, String text, CodeSpace space) {
    return InvalidInputException.within(key, () -> space.parse(text));
  }

  abstract Computation study(CodeSpace space, O options);
}

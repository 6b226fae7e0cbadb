package org.iterum.expectations.plugin;

import java.util.Optional;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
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
abstract class CodeSpaceAnalysis<O extends Record> extends Described<O>
    implements Analysis<Divisible, O> {
  static final String ADDRESS =
      "Numbers of maps from 1, outermost first, with the part that repeats in parentheses: 21(13).";

  CodeSpaceAnalysis(String name, String summary, Class<O> options) {
    super(name, summary, options);
  }

  @Override
  public final Class<Divisible> capability() {
    return Divisible.class;
  }

  @Override
  public final Optional<Restriction<Divisible>> restriction() {
    return Optional.of(
        new Restriction<>(
            "a system that can be cut into cells, and does not contract only on average",
            system -> system.hasMoments(Double.POSITIVE_INFINITY)));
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

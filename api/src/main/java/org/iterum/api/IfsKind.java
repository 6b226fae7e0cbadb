package org.iterum.api;

import java.util.Map;
import java.util.function.Supplier;

/**
 * A way to write a system down: {@code kind} in an experiment file.
 *
 * @param <O> the options record
 */
public interface IfsKind<O extends Record> extends Configurable<O> {
  /**
   * Builds the system. This is part of validation, so it should be quick.
   *
   * @throws InvalidInputException if the options describe no system
   */
  Ifs create(O options);

  /**
   * Returns systems of this kind that have names of their own. 'iterum describe' shows their text.
   */
  default Map<String, Supplier<Ifs>> presets() {
    return Map.of();
  }
}

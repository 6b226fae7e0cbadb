package org.iterum.api;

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
}

package org.iterum.api;

/**
 * A distance between two systems: {@code metric} in the {@code distance} analysis.
 *
 * @param <S> the capability needed of both systems
 * @param <O> the options record
 */
public interface Metric<S extends Ifs, O extends Record> extends Configurable<O> {
  /** Returns the capability that both systems need. */
  Class<S> capability();

  /**
   * Checks the request and returns the work, not yet started.
   *
   * @throws InvalidInputException if the systems cannot be compared
   */
  Computation prepare(S from, S to, O options, Accuracy accuracy);
}

package org.iterum.api;

import java.util.Optional;

/**
 * A question about a system: {@code type} in an experiment file.
 *
 * <p>Analyses may share a name. Of those whose capability and restriction the system has, the one
 * with the most specific capability runs, and a tie is an error.
 *
 * @param <S> the capability needed
 * @param <O> the options record
 */
public interface Analysis<S extends Ifs, O extends Record> extends Configurable<O> {
  /** Returns the capability that a system needs for this analysis. */
  Class<S> capability();

  /** Narrows the capability. The analysis is not a candidate for a system that fails the test. */
  default Optional<Restriction<S>> restriction() {
    return Optional.empty();
  }

  /**
   * Checks the request and returns the work, not yet started. Every analysis of an experiment is
   * prepared before the first one runs.
   *
   * @throws InvalidInputException if the options do not fit each other or the system
   */
  Computation prepare(S system, O options);
}

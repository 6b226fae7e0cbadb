package org.iterum.api;

/** Validated work, ready to run. */
@FunctionalInterface
public interface Computation {
  /**
   * Does the work.
   *
   * @throws IterumException if there is no result; the message says why
   */
  Result run(Context context);
}

package org.iterum.api;

/** A {@link Metric} with its options chosen: the type of an option that names a metric. */
@FunctionalInterface
public interface Distance {
  /**
   * Checks the request and returns the work, not yet started.
   *
   * @throws InvalidInputException if the metric does not apply to these systems
   */
  Computation prepare(Ifs from, Ifs to, Accuracy accuracy);
}

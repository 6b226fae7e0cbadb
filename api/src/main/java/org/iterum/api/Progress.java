package org.iterum.api;

/** Hears how far long work has come. Calls come from the thread that started the work. */
@FunctionalInterface
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of the {@code total} steps of a stage are finished. */
  void update(String stage, long done, long total);
}

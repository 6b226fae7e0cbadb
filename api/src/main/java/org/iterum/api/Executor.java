package org.iterum.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs independent, serializable tasks: on threads, or on other machines. */
public interface Executor extends Extension {
  /**
   * What a run asks of an executor.
   *
   * @param master where the cluster is, in the executor's own terms
   * @param classPath the jars and folders that hold the classes of the tasks
   * @param patience how long to wait for a cluster that does not answer
   */
  record Setup(Optional<String> master, List<Path> classPath, Duration patience) {}

  /**
   * Runs pieces 0 to {@code count} − 1 and hands their values to {@code merge} in that order, on
   * the calling thread. What a piece throws is thrown here.
   *
   * @param threads the most pieces to run at once in this process
   */
  <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge);

  /**
   * Returns the executor for one run, which {@link #close} ends.
   *
   * @throws InvalidInputException if the setup does not fit, or the cluster cannot be reached
   */
  default Executor open(Setup setup) {
    if (setup.master().isPresent()) {
      throw new InvalidInputException(
          "--master: the executor '" + name() + "' takes no master; add --executor spark");
    }
    return this;
  }

  /** Releases what {@link #open} took. */
  default void close() {}
}

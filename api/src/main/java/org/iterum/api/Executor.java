package org.iterum.api;

import java.io.Serializable;
import java.util.function.Consumer;

/** Runs independent, serializable tasks: {@code --executor} on the command line. */
public interface Executor extends Extension {
  /**
   * Runs pieces 0 to {@code count - 1} and hands their values to {@code merge} in that order, on
   * the calling thread. Memory must not grow with {@code count}. A piece's exception is rethrown.
   *
   * @param threads how many threads of this process may work at once
   */
  <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge);
}

package org.iterum.engine.run;

import java.util.function.Consumer;
import org.iterum.api.Context;
import org.iterum.output.files.Outcome;

/** Is told how a run goes. It is called from many threads. */
public interface RunListener {
  /** Takes the outcomes one at a time, in the experiment's order. */
  default void finished(int index, Outcome outcome) {}

  /** Takes what went wrong apart from an analysis. */
  void problem(String message);

  /** Takes a message that needs no action. */
  default void note(String message) {}

  /** Runs an analysis that has all threads to itself, and so may show its progress. */
  default void watch(String id, Context context, Consumer<Context> analysis) {
    analysis.accept(context);
  }

  /** Returns what the user does to get files that could not be written. */
  default String howToRetry() {
    return "save again";
  }
}

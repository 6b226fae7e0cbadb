package org.iterum.engine.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.ClosedByInterruptException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.iterum.api.Context;
import org.iterum.api.IterumException;
import org.iterum.api.Result;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.output.files.OutputFolder;

/** How an analysis ended. */
public sealed interface Ending {
  /**
   * With a result, which may be incomplete.
   *
   * @param usedSeed whether another seed could change it
   */
  record Success(Result result, boolean usedSeed) implements Ending {}

  /** Without a result. */
  record Failure(Throwable cause) implements Ending {
    /** Returns the reason, for the user. */
    public String message() {
      return foreseen().orElse("internal fault: " + cause);
    }

    /** The stack trace of an internal fault; otherwise empty. */
    String trace() {
      StringWriter text = new StringWriter();
      if (foreseen().isEmpty()) {
        cause.printStackTrace(new PrintWriter(text));
      }
      return text.toString();
    }

    private Optional<String> foreseen() {
      if (cause instanceof IterumException) {
        return Optional.of(String.valueOf(cause.getMessage()));
      } else if (cause instanceof CancellationException
          || cause instanceof ClosedByInterruptException) {
        return Optional.of("interrupted; continue it with --resume");
      } else if (cause instanceof IOException e) {
        return Optional.of("cannot write its files: " + OutputFolder.reason(e));
      } else if (cause instanceof NoClassDefFoundError e) {
        return Optional.of(PluginFinder.missing(e));
      } else if (cause instanceof OutOfMemoryError) {
        return Optional.of(
            "out of memory; ask for less, or allow more with Java's -Xmx (for the command line,"
                + " ITERUM_OPTS=-Xmx8g)");
      }
      return Optional.empty();
    }
  }

  /** Runs an analysis. Whatever goes wrong leaves the others of its experiment to run. */
  static Ending of(Experiment.Step step, Context context) {
    AtomicBoolean usedSeed = new AtomicBoolean();
    Context watched =
        context.withSeed(
            () -> {
              usedSeed.set(true);
              return context.seed();
            });
    try {
      Result result = Objects.requireNonNull(step.computation().run(watched), "the result is null");
      return new Success(result, usedSeed.get());
    } catch (RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError
        | OutOfMemoryError e) {
      return new Failure(e);
    }
  }
}

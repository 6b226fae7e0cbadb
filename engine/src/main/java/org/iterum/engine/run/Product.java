package org.iterum.engine.run;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.iterum.api.Context;
import org.iterum.api.IterumException;
import org.iterum.api.Result;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.output.files.Draft;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.OutputFolder;
import org.iterum.output.files.ResultFiles;

/**
 * An analysis that has run, with the drafts of its files.
 *
 * @param usedSeed whether another seed could change it
 * @param trace the stack trace of an internal fault; otherwise empty
 */
record Product(Outcome outcome, List<Draft> drafts, boolean usedSeed, String trace)
    implements Serializable {
  private static final String INTERRUPTED = "interrupted; continue it with --resume";

  /** Runs an analysis, and turns whatever goes wrong into a failed outcome. */
  static Product of(Experiment.Step step, String stem, Context context, Optional<Path> scratch) {
    AtomicBoolean usedSeed = new AtomicBoolean();
    ResultFiles files = new ResultFiles(scratch);
    String trace = "";
    String failure;
    try {
      Result result =
          step.computation()
              .run(
                  context.withSeed(
                      () -> {
                        usedSeed.set(true);
                        return context.seed();
                      }));
      files.add(result, stem);
      return new Product(
          Outcome.of(step.id(), step.type(), step.warnings(), result, files.warnings()),
          files.drafts(),
          usedSeed.get(),
          trace);
    } catch (IterumException e) {
      failure = String.valueOf(e.getMessage());
    } catch (CancellationException e) {
      failure = INTERRUPTED;
    } catch (IOException e) {
      failure = cannotWrite(e);
    } catch (NoClassDefFoundError e) {
      failure = PluginFinder.missing(e);
    } catch (OutOfMemoryError e) {
      failure = "out of memory; ask for less, or allow more with ITERUM_OPTS=-Xmx8g";
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      StringWriter text = new StringWriter();
      e.printStackTrace(new PrintWriter(text));
      trace = text.toString();
      failure = "internal fault: " + e;
    }
    files.discard();
    return new Product(step.failed(failure), List.of(), true, trace);
  }

  static String cannotWrite(IOException failure) {
    return failure instanceof ClosedByInterruptException
        ? INTERRUPTED
        : "cannot write its files: " + OutputFolder.reason(failure);
  }
}

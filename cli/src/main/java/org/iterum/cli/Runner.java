package org.iterum.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Context;
import org.iterum.api.IterumException;
import org.iterum.api.Result;
import org.iterum.cli.input.Experiment;
import org.iterum.cli.output.Outcome;
import org.iterum.cli.output.OutputFolder;
import org.iterum.cli.output.ProgressBars;
import org.iterum.cli.output.ResultFiles;
import org.iterum.cli.output.ResultTable;

/** Runs the analyses of an experiment one after another, so that a failure costs only its own. */
final class Runner {
  private final Context context;
  private final OutputFolder folder;
  private final ResultTable table;
  private final boolean showsProgress;
  private final PrintWriter failures;
  private final PrintWriter warnings;
  private boolean internalFault;

  Runner(
      Context context,
      OutputFolder folder,
      ResultTable table,
      boolean showsProgress,
      PrintWriter failures,
      PrintWriter warnings) {
    this.context = context;
    this.folder = folder;
    this.table = table;
    this.showsProgress = showsProgress;
    this.failures = failures;
    this.warnings = warnings;
  }

  /** Returns the outcomes of each run. */
  List<List<Outcome>> run(Experiment experiment) {
    List<List<Outcome>> all = new ArrayList<>();
    for (Experiment.Run run : experiment.runs()) {
      table.startRun(run);
      List<Outcome> outcomes = new ArrayList<>();
      for (Experiment.Step step : run.steps()) {
        Outcome outcome =
            outcome(step, experiment.runs().size() > 1 ? step.id() + "-" + all.size() : step.id());
        table.add(outcome);
        String place =
            experiment.file()
                + ":"
                + step.line()
                + ": "
                + step.id()
                + (run.label().isEmpty() ? "" : " (" + run.label() + ")")
                + ": ";
        outcome
            .message()
            .ifPresent(message -> failures.println(place + outcome.status() + ": " + message));
        outcome.warnings().forEach(warning -> warnings.println(place + "warning: " + warning));
        outcomes.add(outcome);
      }
      all.add(outcomes);
    }
    return all;
  }

  boolean sawInternalFault() {
    return internalFault;
  }

  private Outcome outcome(Experiment.Step step, String fileStem) {
    try (ProgressBars bars = new ProgressBars(step.id())) {
      Result result = step.computation().run(showsProgress ? context.withProgress(bars) : context);
      return Outcome.of(step, result, ResultFiles.write(result, fileStem, folder));
    } catch (IterumException e) {
      return Outcome.failed(step, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return Outcome.failed(step, "cannot write its files: " + OutputFolder.reason(e));
    } catch (OutOfMemoryError e) {
      return Outcome.failed(
          step, "out of memory; ask for less, or allow more with ITERUM_OPTS=-Xmx8g");
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      internalFault = true;
      e.printStackTrace(failures);
      return Outcome.failed(step, "internal fault: " + e);
    }
  }
}

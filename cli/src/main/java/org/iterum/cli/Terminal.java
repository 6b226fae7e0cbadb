package org.iterum.cli;

import java.io.PrintWriter;
import java.util.function.Consumer;
import org.iterum.api.Context;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.run.RunListener;
import org.iterum.output.files.Outcome;

/**
 * Shows a run as it goes.
 *
 * @param chatter takes the messages that {@code --quiet} hides
 */
record Terminal(
    Experiment experiment,
    ResultTable table,
    PrintWriter err,
    PrintWriter chatter,
    boolean showsProgress)
    implements RunListener {

  @Override
  public String howToRetry() {
    return "run again with --resume";
  }

  @Override
  public void finished(int index, Outcome outcome) {
    if (index % experiment.stepsPerRun() == 0) {
      table.startRun(experiment.run(index));
    }
    table.add(outcome);
    String place = experiment.place(index) + ": ";
    if (outcome.message() != null) {
      problem(place + outcome.status() + ": " + outcome.message());
    }
    outcome.warnings().forEach(warning -> note(place + "warning: " + warning));
  }

  @Override
  public void problem(String message) {
    err.println(message);
  }

  @Override
  public void note(String message) {
    chatter.println(message);
  }

  @Override
  public void watch(String id, Context context, Consumer<Context> analysis) {
    try (ProgressBars bars = new ProgressBars(id)) {
      analysis.accept(showsProgress ? context.withProgress(bars) : context);
    }
  }
}

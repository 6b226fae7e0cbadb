package org.iterum.engine.run;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.engine.input.Experiment;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.OutputFolder;
import org.iterum.output.files.Report;
import org.iterum.output.files.ResultFiles;
import org.iterum.output.files.ResultsFile;
import org.iterum.output.files.SavedFile;
import org.iterum.output.files.Study;
import org.iterum.output.files.SweepSummary;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of a run as they come in, in any order. They are passed on in the experiment's
 * order, and saved now and then, so that a run which is cut short leaves what it finished. It
 * serves many threads.
 */
public final class Recorder {
  private static final long LEAST_PAUSE_NANOS = 3_000_000_000L;
  private static final String UNFINISHED =
      "the run ended before this finished; continue it with --resume";

  private final Experiment experiment;
  private final OutputFolder folder;
  private final RunListener listener;
  private final Study study;
  private final int stepsPerRun;
  private final List<String> stems;
  private final @Nullable Outcome[] outcomes;
  private final Path reserve;
  private int printed;
  private long due = System.nanoTime() + LEAST_PAUSE_NANOS;
  private boolean isFinished;
  private boolean isSaved;

  /** Sets aside room on the disk for results.json. */
  public Recorder(Experiment experiment, OutputFolder folder, RunListener listener, long seed) {
    this.experiment = experiment;
    this.folder = folder;
    this.listener = listener;
    study = experiment.study(seed);
    stepsPerRun = experiment.stepsPerRun();
    stems = stems(experiment);
    outcomes = new Outcome[experiment.size()];
    reserve = folder.scratch().resolve("reserve");
    try (OutputStream stream = Files.newOutputStream(reserve)) {
      for (long left = 3L * experiment.text().length() + 1500L * outcomes.length;
          left >= 0;
          left -= 1 << 16) {
        stream.write(new byte[1 << 16]);
      }
    } catch (IOException e) {
      throw new InvalidInputException(
          "there is no room for the results: "
              + OutputFolder.reason(e)
              + "; "
              + OutputFolder.ELSEWHERE);
    }
  }

  /**
   * Ids that would give one file name are told apart here, and not by which of them finishes first.
   */
  static List<String> stems(Experiment experiment) {
    Set<String> taken = new HashSet<>();
    List<String> stems = new ArrayList<>();
    for (Experiment.Step step : experiment.runs().get(0).steps()) {
      String stem = step.id();
      for (int copy = 2;
          !taken.add(OutputFolder.safe(stem + "-0").toLowerCase(Locale.ROOT));
          copy++) {
        stem = step.id() + "_" + copy;
      }
      stems.add(stem);
    }
    return stems;
  }

  /** What a step's files are named. */
  String stem(int index) {
    return stems.get(index % stepsPerRun)
        + (experiment.runs().size() > 1 ? "-" + index / stepsPerRun : "");
  }

  RunListener listener() {
    return listener;
  }

  /** Drafts the files of a step. */
  Product draft(int index, Ending ending) {
    return Product.of(experiment.step(index), stem(index), ending, Optional.of(folder.scratch()));
  }

  /** Names the files of a step, and returns its outcome with them. */
  Outcome save(int index, Product product) {
    try {
      return product
          .outcome()
          .with(product.outcome().id(), folder.save(product.drafts()), List.of());
    } catch (IOException e) {
      return experiment.step(index).failed(new Ending.Failure(e).message());
    }
  }

  /** Saves a run that is over. A result whose files cannot be written is a problem. */
  public void saveAll(List<Ending> endings) {
    for (int index = 0; index < endings.size(); index++) {
      Outcome outcome = save(index, draft(index, endings.get(index)));
      if (endings.get(index) instanceof Ending.Success
          && outcome.status() == Outcome.Status.FAILED) {
        listener.problem(experiment.place(index) + ": " + outcome.message());
      }
      put(index, outcome);
    }
    finish();
  }

  synchronized void put(int index, Outcome outcome) {
    if (isFinished) {
      return;
    }
    outcomes[index] = outcome;
    for (; printed < outcomes.length && outcomes[printed] != null; printed++) {
      listener.finished(printed, Objects.requireNonNull(outcomes[printed]));
    }
    long now = System.nanoTime();
    if (now > due && printed < outcomes.length) {
      try {
        saveResults(all());
      } catch (IOException e) {
        // The last try has the reserve, and reports a failure.
      }
      due = System.nanoTime() + Math.max(LEAST_PAUSE_NANOS, 20 * (System.nanoTime() - now));
    }
  }

  private List<List<Outcome>> all() {
    return IntStream.range(0, experiment.runs().size())
        .mapToObj(
            run ->
                IntStream.range(run * stepsPerRun, (run + 1) * stepsPerRun)
                    .mapToObj(
                        index ->
                            Objects.requireNonNullElseGet(
                                outcomes[index], () -> experiment.step(index).failed(UNFINISHED)))
                    .toList())
        .toList();
  }

  private Path saveResults(List<List<Outcome>> all) throws IOException {
    return folder.replace(OutputFolder.RESULTS, stream -> ResultsFile.write(study, all, stream));
  }

  /**
   * Writes results.json, the sweep's files and the report, once; and returns whether all is there
   * and ok.
   */
  public synchronized boolean finish() {
    List<List<Outcome>> all = all();
    if (!isFinished) {
      isFinished = true;
      // An interrupted thread could not write the files.
      boolean wasInterrupted = Thread.interrupted();
      String writing = OutputFolder.RESULTS;
      try {
        Files.deleteIfExists(reserve);
        listener.note("wrote " + saveResults(all));
        writing = OutputFolder.REPORT;
        Files.deleteIfExists(folder.resolve(writing));
        SweepSummary sweep = new SweepSummary(study, all);
        ResultFiles files = new ResultFiles(Optional.of(folder.scratch()));
        sweep.addTo(files);
        files.warnings().forEach(listener::note);
        List<SavedFile> saved = folder.save(files.drafts());
        listener.note(
            "wrote "
                + folder.replace(
                    writing,
                    stream -> Report.beside(folder).write(study, all, sweep, saved, stream)));
        isSaved = true;
      } catch (IOException e) {
        listener.problem(
            "cannot write "
                + writing
                + ": "
                + OutputFolder.reason(e)
                + "; make room, and "
                + listener.howToRetry());
      } finally {
        if (wasInterrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
    return isSaved
        && all.stream()
            .flatMap(List::stream)
            .allMatch(outcome -> outcome.status() == Outcome.Status.OK);
  }
}

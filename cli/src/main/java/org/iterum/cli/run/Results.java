package org.iterum.cli.run;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.cli.input.Experiment;
import org.iterum.cli.output.Outcome;
import org.iterum.cli.output.OutputFolder;
import org.iterum.cli.output.Report;
import org.iterum.cli.output.ResultFiles;
import org.iterum.cli.output.ResultTable;
import org.iterum.cli.output.ResultsFile;
import org.iterum.cli.output.SavedFile;
import org.iterum.cli.output.SweepSummary;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes of a run as they come in, in any order. They are printed in the experiment's order,
 * and saved now and then, so that a run which is cut short leaves what it finished. It serves many
 * threads.
 */
public final class Results {
  private static final long LEAST_PAUSE_NANOS = 3_000_000_000L;
  private static final String UNFINISHED =
      "the run ended before this finished; continue it with --resume";

  /** Where text goes: the table, failures, and messages that {@code --quiet} hides. */
  public record Console(PrintWriter out, PrintWriter err, PrintWriter chatter) {}

  private final Experiment experiment;
  private final OutputFolder folder;
  private final Console console;
  private final ResultTable table;
  private final long seed;
  private final String version;
  private final int stepsPerRun;
  private final List<String> stems;
  private final @Nullable Outcome[] outcomes;
  private final Path reserve;
  private int printed;
  private long due = System.nanoTime() + LEAST_PAUSE_NANOS;
  private boolean isFinished;
  private boolean isSaved;

  /** Prints the table's heading, and sets aside room on the disk for results.json. */
  public Results(
      Experiment experiment, OutputFolder folder, Console console, long seed, String version) {
    this.experiment = experiment;
    this.folder = folder;
    this.console = console;
    this.seed = seed;
    this.version = version;
    stepsPerRun = experiment.runs().get(0).steps().size();
    stems = stems(experiment);
    outcomes = new Outcome[stepsPerRun * experiment.runs().size()];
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
              + "; name another folder with --out");
    }
    table = new ResultTable(experiment, console.out());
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

  int size() {
    return outcomes.length;
  }

  Experiment.Step step(int index) {
    return experiment.runs().get(index / stepsPerRun).steps().get(index % stepsPerRun);
  }

  /** What a step's files are named. */
  String stem(int index) {
    return stems.get(index % stepsPerRun)
        + (experiment.runs().size() > 1 ? "-" + index / stepsPerRun : "");
  }

  Console console() {
    return console;
  }

  String version() {
    return version;
  }

  synchronized void put(int index, Outcome outcome) {
    if (isFinished) {
      return;
    }
    outcomes[index] = outcome;
    for (; printed < outcomes.length && outcomes[printed] != null; printed++) {
      print(printed, Objects.requireNonNull(outcomes[printed]));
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

  private void print(int index, Outcome outcome) {
    Experiment.Run run = experiment.runs().get(index / stepsPerRun);
    if (index % stepsPerRun == 0) {
      table.startRun(run);
    }
    table.add(outcome);
    String place =
        experiment.file()
            + ":"
            + step(index).line()
            + ": "
            + outcome.id()
            + (run.label().isEmpty() ? "" : " (" + run.label() + ")")
            + ": ";
    if (outcome.message() != null) {
      console.err().println(place + outcome.status() + ": " + outcome.message());
    }
    outcome.warnings().forEach(warning -> console.chatter().println(place + "warning: " + warning));
  }

  private List<List<Outcome>> all() {
    return IntStream.range(0, experiment.runs().size())
        .mapToObj(
            run ->
                IntStream.range(run * stepsPerRun, (run + 1) * stepsPerRun)
                    .mapToObj(
                        index ->
                            Objects.requireNonNullElseGet(
                                outcomes[index], () -> Outcome.failed(step(index), UNFINISHED)))
                    .toList())
        .toList();
  }

  private Path saveResults(List<List<Outcome>> all) throws IOException {
    return folder.replace(
        OutputFolder.RESULTS, stream -> ResultsFile.write(experiment, seed, version, all, stream));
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
        console.chatter().println("wrote " + saveResults(all));
        writing = OutputFolder.REPORT;
        Files.deleteIfExists(folder.resolve(writing));
        SweepSummary sweep = new SweepSummary(experiment, all);
        ResultFiles files = new ResultFiles(Optional.of(folder.scratch()));
        sweep.addTo(files);
        files.warnings().forEach(console.chatter()::println);
        List<SavedFile> saved = folder.save(files.drafts());
        String about =
            "Iterum "
                + version
                + " · seed "
                + seed
                + experiment.overrides().entrySet().stream()
                    .map(set -> " · " + set)
                    .collect(Collectors.joining());
        console
            .chatter()
            .println(
                "wrote "
                    + folder.replace(
                        writing,
                        stream ->
                            new Report(experiment, folder)
                                .write(about, all, sweep, saved, stream)));
        isSaved = true;
      } catch (IOException e) {
        console
            .err()
            .println(
                "cannot write "
                    + writing
                    + ": "
                    + OutputFolder.reason(e)
                    + "; make room, and run again with --resume");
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

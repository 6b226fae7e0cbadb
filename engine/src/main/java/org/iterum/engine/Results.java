package org.iterum.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.IterumException;
import org.iterum.api.Names;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.run.Ending;
import org.iterum.engine.run.Recorder;
import org.iterum.output.files.OutputFolder;

/** What the analyses of an experiment gave, at all points of its sweep or at some. Immutable. */
public final class Results {
  private final Experiment experiment;
  private final long seed;

  /** Point by point, and at each in the order of the ids. */
  private final List<Ending> endings;

  Results(Experiment experiment, long seed, List<Ending> endings) {
    this.experiment = experiment;
    this.seed = seed;
    this.endings = endings;
  }

  /** Returns the ids of the analyses, in the order of the file. */
  public List<String> ids() {
    return experiment.runs().get(0).steps().stream().map(Experiment.Step::id).toList();
  }

  /** Returns the results at each point of the sweep. Without a sweep there is one point. */
  public List<Results> points() {
    return IntStream.range(0, experiment.runs().size()).mapToObj(k -> at(List.of(k))).toList();
  }

  /**
   * Returns the points at which a parameter has a value, such as {@code where("a", "1/3")}.
   *
   * @throws InvalidInputException if there is none
   */
  public Results where(String parameter, String value) {
    List<Experiment.Run> runs = experiment.runs();
    if (!runs.get(0).parameters().containsKey(parameter)) {
      throw Names.unknown("parameter", parameter, runs.get(0).parameters().keySet());
    }
    Scalar wanted = Scalar.parse(value);
    List<Integer> found =
        IntStream.range(0, runs.size())
            .boxed()
            .filter(
                k ->
                    Objects.requireNonNull(runs.get(k).parameters().get(parameter))
                        .subtract(wanted)
                        .isZero())
            .toList();
    if (found.isEmpty()) {
      throw new InvalidInputException("no point of the sweep has " + parameter + " = " + value);
    }
    return at(found);
  }

  private Results at(List<Integer> points) {
    int size = experiment.stepsPerRun();
    return new Results(
        experiment.withRuns(points.stream().map(experiment.runs()::get).toList()),
        seed,
        points.stream().flatMap(k -> endings.subList(k * size, (k + 1) * size).stream()).toList());
  }

  private Experiment.Run onlyPoint() {
    if (experiment.runs().size() > 1) {
      throw new InvalidInputException(
          "there are "
              + experiment.runs().size()
              + " points of the sweep over "
              + String.join(", ", experiment.swept())
              + "; choose one with where() or points()");
    }
    return experiment.runs().get(0);
  }

  /**
   * Returns all parameters at the one point.
   *
   * @throws InvalidInputException if there are several points
   */
  public Map<String, Scalar> parameters() {
    return Collections.unmodifiableMap(onlyPoint().parameters());
  }

  /**
   * Returns the result of an analysis at the one point. It may be {@linkplain Result#shortfall
   * incomplete}.
   *
   * @throws IterumException if the analysis failed, as it threw it; or if there is no such id, or
   *     there are several points
   * @throws IllegalStateException if the analysis met an internal fault, which is the cause
   */
  public Result get(String id) {
    onlyPoint();
    int index = ids().indexOf(id);
    if (index < 0) {
      throw Names.unknown("id", id, ids());
    }
    if (endings.get(index) instanceof Ending.Failure failure) {
      throw failure.cause() instanceof IterumException known
          ? known
          : new IllegalStateException(problem(index).orElseThrow(), failure.cause());
    }
    return ((Ending.Success) endings.get(index)).result();
  }

  /**
   * Returns a line for each analysis that failed or is incomplete, with its place and the reason.
   */
  public List<String> problems() {
    return IntStream.range(0, endings.size())
        .mapToObj(this::problem)
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> problem(int index) {
    Optional<String> reason =
        endings.get(index) instanceof Ending.Failure failure
            ? Optional.of("failed: " + failure.message())
            : ((Ending.Success) endings.get(index))
                .result()
                .shortfall()
                .map("incomplete: "::concat);
    return reason.map(text -> experiment.place(index) + ": " + text);
  }

  /**
   * Writes what {@code iterum run} writes, apart from checkpoints, and returns the path of the
   * report. Only files of earlier runs are replaced.
   *
   * @throws InvalidInputException if the folder cannot be made, or is in use
   */
  public Path save(Path folder) throws IOException {
    List<String> troubles = new ArrayList<>();
    try (OutputFolder opened = OutputFolder.open(folder)) {
      new Recorder(experiment, opened, troubles::add, seed).saveAll(endings);
    }
    if (!troubles.isEmpty()) {
      throw new IOException(String.join("\n", troubles));
    }
    return folder.resolve(OutputFolder.REPORT);
  }

  /** Returns each result or failure, after its place. */
  @Override
  public String toString() {
    return IntStream.range(0, endings.size())
        .mapToObj(
            index ->
                endings.get(index) instanceof Ending.Success success
                    ? experiment.place(index) + ": " + success.result()
                    : problem(index).orElseThrow())
        .collect(Collectors.joining("\n"));
  }
}

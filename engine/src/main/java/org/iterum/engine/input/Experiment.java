package org.iterum.engine.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.Computation;
import org.iterum.core.expression.Scalar;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.Study;

/**
 * An experiment that has passed validation.
 *
 * @param text the file's contents
 * @param overrides what {@code --set} gave
 * @param swept the names of the swept parameters
 * @param runs one for each point of the sweep
 * @param addedPlugins the class names of the third parties' plugins that it was read with
 */
public record Experiment(
    Path file,
    String text,
    Optional<String> name,
    long seed,
    Map<String, String> overrides,
    List<String> swept,
    List<Run> runs,
    List<String> addedPlugins) {
  /**
   * One point of the sweep.
   *
   * @param label the swept values, such as {@code a = 6}; empty without a sweep
   * @param files the data files that it reads, by their names in the experiment
   */
  public record Run(
      Map<String, Scalar> parameters, String label, List<Step> steps, Map<String, Path> files) {}

  /** One analysis, with the line where it starts and the warnings of its system. */
  public record Step(
      String id,
      String type,
      int line,
      Computation computation,
      List<String> warnings,
      Inputs inputs) {
    /** Returns the outcome if it gives nothing. */
    public Outcome failed(String message) {
      return Outcome.failed(id, type, message, warnings);
    }
  }

  /** Returns the number of analyses at each point. */
  public int stepsPerRun() {
    return runs.get(0).steps().size();
  }

  /** Returns the number of steps in all runs, through which they are counted. */
  public int size() {
    return runs.size() * stepsPerRun();
  }

  /** Returns the run that holds a step. */
  public Run run(int index) {
    return runs.get(index / stepsPerRun());
  }

  /** Returns a step. */
  public Step step(int index) {
    return run(index).steps().get(index % stepsPerRun());
  }

  /** Returns this experiment with only some of its points. */
  public Experiment withRuns(List<Run> some) {
    return new Experiment(file, text, name, seed, overrides, swept, some, addedPlugins);
  }

  /** Returns the file, line, id and point of a step, as messages give them. */
  public String place(int index) {
    Run run = run(index);
    Step step = step(index);
    return file
        + ":"
        + step.line()
        + ": "
        + step.id()
        + (run.label().isEmpty() ? "" : " (" + run.label() + ")");
  }

  /** Returns what the files of a run say about it. */
  public Study study(long seedInUse) {
    return new Study(
        name.orElse(fileStem()),
        name,
        text,
        seedInUse,
        overrides,
        swept,
        runs.stream().map(run -> new Study.Setting(run.parameters(), run.label())).toList());
  }

  /** Returns the file's name without its ending. */
  public String fileStem() {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
  }
}

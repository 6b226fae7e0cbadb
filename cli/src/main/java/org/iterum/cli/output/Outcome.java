package org.iterum.cli.output;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.cli.input.Experiment;

/**
 * What remains of an analysis once its files are written.
 *
 * @param message why it is incomplete or failed
 * @param files names within the output folder
 */
public record Outcome(
    String id,
    String type,
    Status status,
    Optional<String> message,
    Optional<String> method,
    Map<String, Quantity> values,
    List<String> files,
    List<String> warnings) {
  /** How an analysis ended. */
  public enum Status {
    OK,
    INCOMPLETE,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns the outcome of an analysis that gave a result. */
  public static Outcome of(Experiment.Step step, Result result, List<String> files) {
    return new Outcome(
        step.id(),
        step.type(),
        result.shortfall().isEmpty() ? Status.OK : Status.INCOMPLETE,
        result.shortfall(),
        result.method(),
        result.values(),
        files,
        Stream.concat(step.warnings().stream(), result.warnings().stream()).distinct().toList());
  }

  /** Returns the outcome of an analysis that gave none. */
  public static Outcome failed(Experiment.Step step, String message) {
    return new Outcome(
        step.id(),
        step.type(),
        Status.FAILED,
        Optional.of(message),
        Optional.empty(),
        Map.of(),
        List.of(),
        step.warnings());
  }
}

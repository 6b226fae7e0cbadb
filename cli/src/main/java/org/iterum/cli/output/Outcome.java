package org.iterum.cli.output;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.cli.input.Experiment;

/**
 * What remains of an analysis once its files are written.
 *
 * @param message why it is incomplete or failed
 * @param files names within the output folder
 * @param shortTables the tables that are short enough to print
 */
public record Outcome(
    String id,
    String type,
    Status status,
    Optional<String> message,
    Optional<String> method,
    Map<String, Quantity> values,
    List<String> files,
    List<String> warnings,
    List<Table> shortTables) {
  private static final int MOST_ROWS_SHOWN = 24;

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
  public static Outcome of(Experiment.Step step, Result result, ResultFiles files) {
    return new Outcome(
        step.id(),
        step.type(),
        result.shortfall().isEmpty() ? Status.OK : Status.INCOMPLETE,
        result.shortfall(),
        result.method(),
        result.values(),
        files.names(),
        Stream.of(step.warnings(), result.warnings(), files.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList(),
        result.tables().values().stream()
            .filter(table -> !table.rows().isEmpty() && table.rows().size() <= MOST_ROWS_SHOWN)
            .toList());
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
        step.warnings(),
        List.of());
  }
}

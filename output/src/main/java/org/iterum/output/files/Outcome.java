package org.iterum.output.files;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.jspecify.annotations.Nullable;

/**
 * What became of one analysis, as text. Checkpoints store it by the names of these components.
 *
 * @param message why it is incomplete or failed
 */
public record Outcome(
    String id,
    String type,
    Status status,
    @Nullable String message,
    @Nullable String method,
    Map<String, Figure> values,
    List<SavedFile> files,
    List<String> warnings,
    List<Preview> tables)
    implements Serializable {
  private static final int MOST_ROWS_SHOWN = 24;

  /** The statuses. */
  public enum Status {
    OK,
    INCOMPLETE,
    FAILED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A number as results print it, with its closed form if it has one. */
  public record Figure(String value, String error, String guarantee, @Nullable String exact)
      implements Serializable {
    private static final int LONGEST_CLOSED_FORM = 200;

    /** Returns the value for people: with its closed form, if that is short. */
    public String shown() {
      if (exact == null || exact.equals(value)) {
        return value;
      }
      return exact.length() > LONGEST_CLOSED_FORM
          ? value + " (the closed form is in results.json)"
          : exact
              + " = "
              + (error.equals("0") && !value.contains("e") ? value.replaceFirst("0+$", "") : value);
    }

    /** Returns the error for people, which an exact number needs none of. */
    public String shownError() {
      return exact == null ? error : "";
    }
  }

  /** The first rows of a table, after its header, and how many it has in all. */
  public record Preview(String name, List<List<String>> rows, int size) implements Serializable {
    static Preview of(String name, Table table, int most) {
      return new Preview(
          name,
          Stream.concat(Stream.of(table.columns()), table.rows().stream().limit(most)).toList(),
          table.rows().size());
    }

    /** Returns whether no row is left out. */
    public boolean whole() {
      return rows.size() == size + 1;
    }
  }

  /** Returns the outcome of a result whose files are not yet saved. */
  public static Outcome of(String id, String type, Result result, List<String> moreWarnings) {
    Map<String, Figure> values = new LinkedHashMap<>();
    result
        .values()
        .forEach(
            (name, value) ->
                values.put(
                    name,
                    new Figure(
                        value.valueText(),
                        value.errorText(),
                        value.guarantee().toString(),
                        value.closedForm().orElse(null))));
    return new Outcome(
        id,
        type,
        result.shortfall().isEmpty() ? Status.OK : Status.INCOMPLETE,
        result.shortfall().orElse(null),
        result.method().orElse(null),
        values,
        List.of(),
        Stream.of(result.warnings(), moreWarnings).flatMap(List::stream).distinct().toList(),
        result.tables().entrySet().stream()
            .filter(table -> !table.getValue().rows().isEmpty())
            .map(
                table ->
                    Preview.of(
                        table.getKey(),
                        table.getValue(),
                        table.getValue().rows().size() <= MOST_ROWS_SHOWN
                            ? MOST_ROWS_SHOWN
                            : MOST_ROWS_SHOWN / 2))
            .toList());
  }

  /** Returns the outcome of an analysis that gave nothing. */
  public static Outcome failed(String id, String type, String message, List<String> warnings) {
    return new Outcome(
        id, type, Status.FAILED, message, null, Map.of(), List.of(), warnings, List.of());
  }

  /** Returns this outcome under an id, with its files and some more warnings. */
  public Outcome with(String name, List<SavedFile> saved, List<String> moreWarnings) {
    return new Outcome(
        name,
        type,
        status,
        message,
        method,
        values,
        saved,
        Stream.concat(warnings.stream(), moreWarnings.stream()).toList(),
        tables);
  }

  /** Returns the names of the files. */
  public List<String> fileNames() {
    return files.stream().map(SavedFile::name).toList();
  }
}

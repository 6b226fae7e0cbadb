package org.iterum.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.engine.input.Experiment;
import org.iterum.output.files.Outcome;

/** Prints a row as each analysis ends. The value comes last, since it may run to many digits. */
final class ResultTable {
  private static final int LONGEST_ID = 40;

  private final PrintWriter out;
  private final String format;

  /** Prints the heading. */
  ResultTable(Experiment experiment, PrintWriter out) {
    this.out = out;
    int width =
        experiment.runs().get(0).steps().stream()
            .mapToInt(step -> Math.min(step.id().length(), LONGEST_ID))
            .max()
            .orElse(0);
    format = "%-" + Math.max(width, 20) + "s  %-17s  %-10s  %-9s  %s";
    row("analysis", "method", "guarantee", "error", "value");
  }

  /** Prints the swept values of a run. */
  void startRun(Experiment.Run run) {
    if (!run.label().isEmpty()) {
      out.println();
      out.println("with " + run.label());
    }
  }

  /** Prints an analysis: its main number or else its name, and then its other parts, indented. */
  void add(Outcome outcome) {
    Outcome.Figure main = outcome.values().get("value");
    String method = Objects.requireNonNullElse(outcome.method(), "");
    String note = outcome.status() == Outcome.Status.OK ? "" : "  (" + outcome.status() + ")";
    boolean onlyFiles = outcome.values().isEmpty();
    if (main != null) {
      row(outcome.id(), method, main, note);
    } else {
      row(
          outcome.id(),
          method,
          "",
          "",
          ((onlyFiles ? String.join(", ", outcome.fileNames()) : "") + note).strip());
    }
    outcome
        .values()
        .forEach(
            (name, quantity) -> {
              if (!name.equals("value")) {
                row("  " + name, "", quantity, "");
              }
            });
    if (!onlyFiles && !outcome.files().isEmpty()) {
      row("  files", "", "", "", String.join(", ", outcome.fileNames()));
    }
    outcome.tables().stream().filter(Outcome.Preview::whole).forEach(table -> print(table.rows()));
  }

  private void print(List<List<String>> rows) {
    String layout =
        IntStream.range(0, rows.get(0).size())
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream()
                            .mapToInt(row -> Math.max(1, row.get(column).length()))
                            .max()
                            .orElse(1)
                        + "s")
            .collect(Collectors.joining("  ", "    ", ""));
    rows.forEach(
        row -> out.println(String.format(Locale.ROOT, layout, row.toArray()).stripTrailing()));
  }

  private void row(String name, String method, Outcome.Figure figure, String note) {
    row(name, method, figure.guarantee(), figure.shownError(), figure.shown() + note);
  }

  private void row(String name, String method, String guarantee, String error, String value) {
    out.println(
        String.format(
                Locale.ROOT,
                format,
                name.replaceAll("\\p{Cc}", " "),
                method,
                guarantee,
                error,
                value)
            .stripTrailing());
  }
}

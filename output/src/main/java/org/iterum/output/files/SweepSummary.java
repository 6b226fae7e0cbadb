package org.iterum.output.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Plot;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;

/** The values of all runs of a sweep in one table, and a plot for each analysis. */
public final class SweepSummary {
  private static final int MOST_PLOTS = 12;
  private static final int MOST_SERIES = 8;

  private final Study study;
  private final List<List<Outcome>> outcomes;
  private final List<Map<String, Outcome.Figure>> rows;
  private final List<String> names;

  /** Takes the outcomes of each run. */
  public SweepSummary(Study study, List<List<Outcome>> outcomes) {
    this.study = study;
    this.outcomes = outcomes;
    rows = outcomes.size() < 2 ? List.of() : outcomes.stream().map(SweepSummary::valuesOf).toList();
    names = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
  }

  private static Map<String, Outcome.Figure> valuesOf(List<Outcome> run) {
    Map<String, Outcome.Figure> values = new LinkedHashMap<>();
    run.forEach(
        outcome ->
            outcome
                .values()
                .forEach(
                    (name, value) ->
                        values.put(
                            name.equals("value") ? outcome.id() : outcome.id() + "." + name,
                            value)));
    return values;
  }

  /** Adds the table and the plots; there are none without a sweep or without values. */
  public void addTo(ResultFiles files) throws IOException {
    if (!names.isEmpty()) {
      files.csv("sweep", table());
      for (String id : outcomes.get(0).stream().map(Outcome::id).limit(MOST_PLOTS).toList()) {
        Optional<String> name =
            names.contains(id)
                ? Optional.of(id)
                : names.stream().filter(each -> each.startsWith(id + ".")).findFirst();
        if (name.isPresent()) {
          files.chart("sweep-" + id, plot(name.get()));
        }
      }
    }
  }

  private Scalar parameter(int run, String name) {
    return Objects.requireNonNull(study.points().get(run).parameters().get(name));
  }

  Table table() {
    return new Table(
        Stream.concat(
                study.swept().stream(),
                names.stream()
                    .flatMap(name -> Stream.of(name, name + " error", name + " guarantee")))
            .toList(),
        IntStream.range(0, rows.size())
            .mapToObj(
                run ->
                    Stream.concat(
                            study.swept().stream().map(name -> parameter(run, name).toString()),
                            names.stream()
                                .map(rows.get(run)::get)
                                .flatMap(
                                    figure ->
                                        figure == null
                                            ? Stream.of("", "", "")
                                            : Stream.of(
                                                figure.value(),
                                                figure.error(),
                                                figure.guarantee())))
                        .toList())
            .toList());
  }

  /**
   * Against the parameter with the most values, with a series for each value of the others. A value
   * without an error bar is left out.
   */
  private Plot plot(String name) {
    String across =
        Collections.max(
            study.swept(),
            Comparator.comparingLong(
                key ->
                    IntStream.range(0, rows.size())
                        .mapToObj(run -> parameter(run, key))
                        .distinct()
                        .count()));
    Map<String, List<Plot.Point>> series = new LinkedHashMap<>();
    for (int run = 0; run < rows.size(); run++) {
      int index = run;
      Outcome.Figure figure = rows.get(run).get(name);
      if (figure != null && !figure.error().equals("Infinity")) {
        series
            .computeIfAbsent(
                study.swept().stream()
                    .filter(key -> !key.equals(across))
                    .map(key -> key + " = " + parameter(index, key))
                    .collect(Collectors.joining(", ")),
                label -> new ArrayList<>())
            .add(
                new Plot.Point(
                    parameter(run, across).doubleValue(),
                    Double.parseDouble(figure.value()),
                    Double.parseDouble(figure.error())));
      }
    }
    List<String> labels = List.copyOf(series.keySet());
    int shown = Math.min(MOST_SERIES, labels.size());
    Plot plot =
        Plot.of(
            name
                + (shown < labels.size() ? " (" + shown + " of " + labels.size() + " curves)" : ""),
            Plot.Axis.of(
                IntStream.range(0, rows.size()).allMatch(run -> parameter(run, across).isReal())
                    ? across
                    : "re(" + across + ")"),
            Plot.Axis.of(name));
    for (int k = 0; k < shown; k++) {
      String label = labels.get(k * (labels.size() - 1) / Math.max(1, shown - 1));
      List<Plot.Point> points =
          series.getOrDefault(label, List.of()).stream()
              .sorted(Comparator.comparingDouble(Plot.Point::x))
              .toList();
      plot =
          plot.with(
              label.isEmpty() ? name : label,
              points.size() > 60 ? Plot.Style.LINE : Plot.Style.POINTS,
              points);
    }
    return plot;
  }
}

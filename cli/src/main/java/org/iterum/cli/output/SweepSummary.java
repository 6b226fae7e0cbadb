package org.iterum.cli.output;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.cli.input.Experiment;
import org.iterum.core.expression.Scalar;

/** The values of all runs of a sweep in one table and, for one swept parameter, in one plot. */
public final class SweepSummary {
  private static final int MOST_PLOTTED = 8;

  private SweepSummary() {}

  /** Returns the summary as the parts of a result; it has none if there is no sweep. */
  public static Result of(Experiment experiment, List<List<Outcome>> outcomes) {
    List<String> swept = experiment.swept();
    List<Map<String, Quantity>> rows = outcomes.stream().map(SweepSummary::valuesOf).toList();
    List<String> names = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    if (outcomes.size() < 2 || names.isEmpty()) {
      return Result.builder().build();
    }
    IntFunction<Map<String, Scalar>> parameters = run -> experiment.runs().get(run).parameters();
    Result.Builder result =
        Result.builder()
            .table(
                "sweep",
                new Table(
                    Stream.concat(
                            swept.stream(),
                            names.stream().flatMap(name -> Stream.of(name, name + " error")))
                        .toList(),
                    IntStream.range(0, rows.size())
                        .mapToObj(
                            run ->
                                Stream.concat(
                                        swept.stream()
                                            .map(
                                                name ->
                                                    String.valueOf(
                                                        parameters.apply(run).get(name))),
                                        names.stream()
                                            .flatMap(
                                                name ->
                                                    Optional.ofNullable(rows.get(run).get(name))
                                                        .map(
                                                            value ->
                                                                Stream.of(
                                                                    value.valueText(),
                                                                    value.errorText()))
                                                        .orElseGet(() -> Stream.of("", ""))))
                                    .toList())
                        .toList()));
    List<String> ids =
        outcomes.get(0).stream()
            .map(Outcome::id)
            .filter(names::contains)
            .limit(MOST_PLOTTED)
            .toList();
    if (swept.size() == 1 && !ids.isEmpty()) {
      Plot plot =
          Plot.of(
              experiment.name().orElse(experiment.fileStem()),
              Plot.Axis.of(swept.get(0)),
              Plot.Axis.of(ids.size() == 1 ? ids.get(0) : "value"));
      for (String id : ids) {
        plot =
            plot.with(
                id,
                rows.size() > 30 ? Plot.Style.LINE : Plot.Style.POINTS,
                IntStream.range(0, rows.size())
                    .filter(run -> rows.get(run).containsKey(id))
                    .mapToObj(
                        run ->
                            point(
                                parameters.apply(run).getOrDefault(swept.get(0), Scalar.ZERO),
                                rows.get(run).getOrDefault(id, Quantity.infinity())))
                    .sorted(Comparator.comparingDouble(Plot.Point::x))
                    .toList());
      }
      result.plot("sweep", plot);
    }
    return result.build();
  }

  private static Plot.Point point(Scalar x, Quantity y) {
    return new Plot.Point(x.doubleValue(), y.doubleValue(), y.doubleError());
  }

  private static Map<String, Quantity> valuesOf(List<Outcome> run) {
    Map<String, Quantity> values = new LinkedHashMap<>();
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
}

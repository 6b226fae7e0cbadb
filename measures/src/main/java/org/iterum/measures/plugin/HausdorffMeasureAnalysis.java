package org.iterum.measures.plugin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.hausdorff.HausdorffMeasure;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.IslandTree;
import org.jspecify.annotations.Nullable;

/** {@code type: hausdorff-measure}. */
public final class HausdorffMeasureAnalysis extends LineAnalysis<HausdorffMeasureAnalysis.Options> {
  private static final int MOST_DRAWN = 400;

  /** The options. */
  public record Options(
      @Option(
              value = "Draw the first generations of islands, with the densest interval.",
              byDefault = "false")
          boolean plot,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public HausdorffMeasureAnalysis() {
    super(
        "hausdorff-measure",
        "The Hausdorff measure of an attractor on the line, with its densest interval.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    if (!measure.system().isSolid()) {
      measure.system().requireNoOverlap("Hausdorff measure needs");
      measure.system().requireRegular();
    }
    return options.towards(
        (accuracy, budget) -> {
          HausdorffMeasure found = HausdorffMeasure.of(measure, accuracy, budget);
          Result.Builder result =
              Result.builder()
                  .value(found.measure())
                  .value("max-density", found.maxDensity())
                  .value("relative", found.relative());
          if (!found.interval().isEmpty()) {
            result.value("from", found.interval().get(0)).value("to", found.interval().get(1));
          }
          return (options.plot() ? result.plot("islands", plot(measure, found.interval())) : result)
              .build();
        });
  }

  private static Plot plot(LineMeasure measure, List<Quantity> interval) {
    List<Plot.Point> segments = new ArrayList<>();
    List<Island> islands = List.of(new IslandTree(measure.system(), measure::transfer).root());
    for (int generation = 1;
        generation <= 3
            && (generation == 1 || islands.size() * measure.system().size() <= MOST_DRAWN);
        generation++) {
      islands = islands.stream().flatMap(island -> island.children().stream()).toList();
      for (Island island : islands) {
        segments.addAll(
            List.of(
                new Plot.Point(island.from(), generation, 0),
                new Plot.Point(island.to(), generation, 0),
                new Plot.Point(island.to(), Double.NaN, 0)));
      }
    }
    return Plot.of(
            "Islands, and the interval of greatest density",
            Plot.Axis.of("x"),
            Plot.Axis.of("generation").within(0, 4))
        .with("islands", Plot.Style.LINE, segments)
        .with(
            "densest interval",
            Plot.Style.LINE,
            interval.stream().map(end -> new Plot.Point(end.doubleValue(), 0.5, 0)).toList());
  }
}

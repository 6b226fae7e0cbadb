package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.core.sampling.Integrand;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Height;
import org.jspecify.annotations.Nullable;

/** {@code type: height}. */
public final class HeightAnalysis extends DescribedAnalysis<Graph, HeightAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option("The point: x, or [x, y].") List<Scalar> at,
      @Option(value = "Also list the first cells of an address of the point.", byDefault = "false")
          boolean address,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(Option.BUDGET) @Nullable Double budget)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public HeightAnalysis() {
    super(
        "height",
        "The height of a fractal function or surface over a point.",
        Graph.class,
        Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    Integrand.requirePoint("at", options.at(), graph.dimension() - 1);
    if (!graph.covers(options.at())) {
      Graph.Bounds box = graph.bounds();
      String xs = "x runs from " + box.x() + " to " + (box.x() + box.width());
      String ys = " and y from " + box.y() + " to " + (box.y() + box.depth());
      String region = graph.dimension() == 2 ? xs : xs + ys + "; the region is their convex hull";
      throw InvalidInputException.at(
          "at", options.at() + " is outside the region of the data, in which " + region);
    }
    return options.towards(
        (accuracy, budget) -> {
          Height height = graph.height(options.at(), Math.max(accuracy.bits(), 8) + 6, budget);
          Quantity value =
              height.value().toQuantity(Accuracy.aimingFor(accuracy.goal())).withMethod("address");
          Result.Builder result = Result.builder().value(judged(value, accuracy, budget));
          if (options.address()) {
            String cells =
                height.cells().stream()
                    .map(cell -> Integer.toString(cell + 1))
                    .collect(Collectors.joining(" "));
            List<String> row = List.of(Integer.toString(height.patch() + 1), cells);
            result.table("address", new Table(List.of("triangle", "cells"), List.of(row)));
          }
          return result.build();
        });
  }

  /** A descent that ended early may know no digit, however small the heights are. */
  private static Quantity judged(Quantity value, Accuracy accuracy, Budget budget) {
    boolean isMet = accuracy.isMetBy(value);
    boolean hasNoDigit = value.doubleError() > Math.abs(value.doubleValue());
    if (budget.left() <= 0 && (!isMet || hasNoDigit)) {
      return value.incomplete(budget.exhausted());
    }
    String reason = "a point that is not exact allows no more";
    return !isMet && hasNoDigit && value.isComplete()
        ? value.incomplete(reason)
        : accuracy.judge(value, reason);
  }
}

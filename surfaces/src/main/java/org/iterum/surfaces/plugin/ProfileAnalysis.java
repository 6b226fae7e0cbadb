package org.iterum.surfaces.plugin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Result;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.PointRounding;
import org.jspecify.annotations.Nullable;

/** {@code type: profile}. */
public final class ProfileAnalysis extends DescribedAnalysis<Graph, ProfileAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              "The start of the line. Left out, it is the middle of the left side of the data's"
                  + " box.")
          @Nullable List<Double> from,
      @Option("Its end. Left out, it is the middle of the right side.") @Nullable List<Double> to,
      @Option(value = "The number of points, up to a million.", byDefault = "2049") int points) {}

  /** Creates the analysis. */
  public ProfileAnalysis() {
    super("profile", "The heights along a straight line.", Graph.class, Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    InvalidInputException.requireRange("points", options.points(), 2, 1_000_001);
    Graph.Bounds box = graph.bounds();
    double[] from = end("from", graph, options.from(), box.x());
    double[] to = end("to", graph, options.to(), box.x() + box.width());
    boolean isFunction = graph.dimension() == 2;
    int last = options.points() - 1;
    return context -> {
      DoubleBinaryOperator heights = graph.heights();
      double rounding = graph.formulaRounding();
      double factor = PointRounding.amplification(graph);
      List<Plot.Point> points = new ArrayList<>();
      for (int k = 0; k <= last; k++) {
        double x = from[0] + (to[0] - from[0]) * k / last;
        double y = from[1] + (to[1] - from[1]) * k / last;
        double height = heights.applyAsDouble(x, y);
        if (!Double.isNaN(height)) {
          double place = isFunction ? x : MathArrays.distance(from, to) * k / last;
          points.add(
              new Plot.Point(
                  place, height, PointRounding.error(heights, box, factor, x, y) + rounding));
        }
      }
      if (points.isEmpty()) {
        throw new NoResultException("the line misses the region of the data");
      }
      String line = "Profile from " + Arrays.toString(from) + " to " + Arrays.toString(to);
      Plot.Axis along = Plot.Axis.of(isFunction ? "x" : "distance");
      Plot plot = Plot.of(isFunction ? "Fractal function" : line, along, Plot.Axis.of("height"));
      Result.Builder result =
          Result.builder()
              .method("address")
              .plot("profile", plot.with("height", Plot.Style.LINE, points));
      return (points.size() <= last && (options.from() != null || options.to() != null)
              ? result.warning("part of the line lies outside the region, and is left out")
              : result)
          .build();
    };
  }

  private static double[] end(String key, Graph graph, @Nullable List<Double> given, double x) {
    if (given != null && given.size() != graph.dimension() - 1) {
      throw InvalidInputException.at(
          key, key + " must be " + (graph.dimension() == 2 ? "one number" : "[x, y]"));
    }
    return given == null
        ? new double[] {x, graph.bounds().y() + graph.bounds().depth() / 2}
        : Arrays.copyOf(given.stream().mapToDouble(Double::doubleValue).toArray(), 2);
  }
}

package org.iterum.surfaces.plugin;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.HeightGrid;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Plot;
import org.iterum.api.Result;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.picture.HeightMap;

/** {@code type: height-map}. */
public final class HeightMapAnalysis extends DescribedAnalysis<Graph, HeightMapAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = "The samples along the longer side.", byDefault = "1025") int size) {}

  /** Creates the analysis. */
  public HeightMapAnalysis() {
    super(
        "height-map",
        "A surface from above, coloured by height.",
        Graph.class,
        SurfaceLimits.inSpace("a surface over a region"),
        Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    InvalidInputException.requireRange("size", options.size(), 16, 4097);
    return context -> {
      HeightGrid grid = graph.sample(options.size(), context);
      DoubleSummaryStatistics heights = grid.statistics();
      HeightGrid.Frame frame = grid.frame();
      String title =
          String.format(
              Locale.ROOT,
              "Heights from %.5g (dark) to %.5g (light)",
              heights.getMin(),
              heights.getMax());
      Plot.Axis x =
          Plot.Axis.of("x").within(frame.x(), frame.x() + (grid.columns() - 1) * frame.dx());
      Plot.Axis y = Plot.Axis.of("y").within(frame.y(), frame.y() + (grid.rows() - 1) * frame.dy());
      Plot map = Plot.of(title, x, y).over(HeightMap.of(grid));
      return Result.builder().method("address").plot("map", map).build();
    };
  }
}

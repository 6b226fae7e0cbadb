package org.iterum.surfaces.plugin;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Export;
import org.iterum.api.Guarantee;
import org.iterum.api.HeightGrid;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.surfaces.complex.DataSurface;
import org.iterum.surfaces.complex.GridData;
import org.iterum.surfaces.graph.Graph;
import org.jspecify.annotations.Nullable;

/** {@code type: grid}. */
public final class GridAnalysis extends DescribedAnalysis<Graph, GridAnalysis.Options> {
  private static final int MAX_SIZE = 16_385;

  /** The options. */
  public record Options(
      @Option(
              value = "One or several of: a bare matrix, an ESRI ASCII grid, and 16-bit grey.",
              byDefault = "csv")
          List<Export.GridFormat> format,
      @Option("For a grid-surface: how often its cells are halved.") @Nullable Integer level,
      @Option(
              "In place of level: the nodes along the longer side, up to 16385. Left out, there are"
                  + " about 1025.")
          @Nullable Integer size) {}

  /** Creates the analysis. */
  public GridAnalysis() {
    super(
        "grid",
        "Heights on a regular grid, as CSV, ESRI ASCII or 16-bit PNG.",
        Graph.class,
        SurfaceLimits.inSpace("a surface over a region"),
        Options.class);
  }

  @Override
  public Computation prepare(Graph graph, Options options) {
    Optional<DataSurface> onGrid =
        graph instanceof DataSurface data && data.data() instanceof GridData
            ? Optional.of(data)
            : Optional.empty();
    Integer size = options.size();
    if (options.level() != null && (size != null || onGrid.isEmpty())) {
      throw InvalidInputException.at(
          "level", "level is for a grid-surface, and excludes size; give size alone");
    }
    InvalidInputException.requireRange("size", Objects.requireNonNullElse(size, 2), 2, MAX_SIZE);
    int level = SurfaceLimits.level(graph, options.level(), 2 << 20, 1 << 29);
    return context -> {
      HeightGrid grid =
          onGrid
              .filter(data -> size == null)
              .flatMap(data -> data.refined(level, context))
              .orElseGet(() -> graph.sample(Objects.requireNonNullElse(size, 1025), context));
      Result.Builder result =
          Result.builder()
              .method("refinement")
              .value("columns", Quantity.exact(grid.columns()))
              .value("rows", Quantity.exact(grid.rows()))
              .value("dx", decimal(grid.frame().dx()))
              .value("dy", decimal(grid.frame().dy()));
      options.format().stream()
          .distinct()
          .forEach(format -> result.export("grid", new Export.OfGrid(grid, format)));
      if (options.format().contains(Export.GridFormat.PNG)) {
        DoubleSummaryStatistics heights = grid.statistics();
        double step = (heights.getMax() - heights.getMin()) / 65534;
        result.value("scale", decimal(step)).value("offset", decimal(heights.getMin() - step));
      }
      return result.build();
    };
  }

  /** A double that describes the files; two ulps cover its decimal, and a spacing as written. */
  private static Quantity decimal(double value) {
    return Quantity.of(value, value == 0 ? 0 : 2 * Math.ulp(value), Guarantee.BOUND);
  }
}

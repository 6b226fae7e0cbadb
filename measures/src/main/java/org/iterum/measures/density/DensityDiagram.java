package org.iterum.measures.density;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.iterum.api.Context;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
import org.iterum.api.Result;
import org.iterum.api.Table;
import org.iterum.core.render.Palette;
import org.iterum.measures.density.Densities.Coordinates;

/** All graphs of h(x, ·) on top of each other, or their transform (r, μ(B_r(x))). */
final class DensityDiagram {
  private static final int PILOT_COLUMNS = 40;

  private record Column(Raster strip, List<String> row) {}

  private final DensitySample sample;
  private final Coordinates coordinates;
  private final double left;
  private final double right;

  /** Takes the range of s. */
  DensityDiagram(DensitySample sample, Coordinates coordinates, double from, double to) {
    this.sample = sample;
    this.coordinates = coordinates;
    left = coordinates == Coordinates.DENSITY ? from : sample.scales.radius(to);
    right = coordinates == Coordinates.DENSITY ? to : sample.scales.radius(from);
  }

  private double[] values(double x) {
    return coordinates == Coordinates.DENSITY
        ? sample.densities(x)
        : sample.masses(-Math.log(x) / Math.log(sample.scales.base()));
  }

  /**
   * Adds the picture with its axes, and a table of each column's least, mean and greatest value.
   */
  void draw(int width, int height, Context context, Result.Builder result) {
    DoubleSummaryStatistics range =
        DensitySample.over(left, right, PILOT_COLUMNS, this::values, context).stream()
            .flatMapToDouble(Arrays::stream)
            .summaryStatistics();
    double margin = 0.06 * Math.max(range.getMax() - range.getMin(), 1e-3 * range.getMax());
    double bottom = Math.max(0, range.getMin() - margin);
    double top = range.getMax() + margin;
    double darkest = Math.log(8 + 16.0 * sample.size() / height);
    int[] shades = new int[sample.size() + 1];
    Arrays.setAll(
        shades,
        count ->
            count == 0 ? Palette.PAPER : Palette.ramp(0.35 + 0.65 * Math.log(count) / darkest));
    double half = (right - left) / width / 2;
    List<Column> columns =
        DensitySample.over(
            left + half,
            right - half,
            width,
            x -> {
              double[] values = values(x);
              int[] counts = new int[height];
              for (double value : values) {
                int row = (int) ((top - value) / (top - bottom) * height);
                counts[Math.max(0, Math.min(height - 1, row))]++;
              }
              Arrays.setAll(counts, row -> shades[counts[row]]);
              DoubleSummaryStatistics column = Arrays.stream(values).summaryStatistics();
              return new Column(
                  Raster.of(1, height, counts),
                  DoubleStream.of(x, column.getMin(), column.getAverage(), column.getMax())
                      .mapToObj(value -> new BigDecimal(value, new MathContext(5)).toString())
                      .toList());
            },
            context);
    int[] pixels = new int[width * height];
    Arrays.setAll(pixels, pixel -> columns.get(pixel % width).strip().rgb(0, pixel / width));
    boolean isDensity = coordinates == Coordinates.DENSITY;
    Plot plot =
        Plot.of(
            isDensity
                ? String.format(Locale.ROOT, "Density diagram, α = %.6f", sample.scales.alpha())
                : "Transform of the density diagram",
            Plot.Axis.of(isDensity ? "s" : "r").within(left, right),
            Plot.Axis.of(isDensity ? "h(x, s)" : "mass of the ball").within(bottom, top));
    result
        .plot("diagram", plot.over(Raster.of(width, height, pixels)))
        .table(
            "diagram",
            new Table(
                List.of(isDensity ? "s" : "r", "least", "mean", "greatest"),
                columns.stream().map(Column::row).toList()));
  }
}

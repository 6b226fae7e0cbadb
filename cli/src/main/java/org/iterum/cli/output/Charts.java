package org.iterum.cli.output;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.iterum.api.Plot;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws plots with XChart. */
final class Charts {
  private static final int[] COLOURS = {
    0x1F6FB2, 0xE0772B, 0x2A9D66, 0xC23B4E, 0x7B55B5, 0xC9A21C, 0x1FA7B8, 0xCC5FA5
  };

  private Charts() {}

  static BufferedImage draw(Plot plot) {
    XYChart chart = new XYChart(1200, 800);
    chart.setTitle(plot.title());
    chart.setXAxisTitle(plot.x().label());
    chart.setYAxisTitle(plot.y().label());
    style(chart.getStyler(), plot);
    for (int i = 0; i < plot.series().size(); i++) {
      add(chart, plot, plot.series().get(i), new Color(COLOURS[i % COLOURS.length]));
    }
    return BitmapEncoder.getBufferedImage(chart);
  }

  private static void style(XYStyler styler, Plot plot) {
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 19);
    styler
        .setChartBackgroundColor(Color.WHITE)
        .setChartPadding(24)
        .setChartTitleFont(text.deriveFont(23f))
        .setLegendFont(text)
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal)
        .setLegendBorderColor(Color.WHITE)
        .setLegendVisible(plot.series().size() > 1)
        .setPlotBorderColor(Color.GRAY)
        .setMarkerSize(
            plot.series().stream()
                    .anyMatch(
                        series ->
                            series.style() == Plot.Style.POINTS && series.points().size() > 200)
                ? 3
                : 10);
    styler
        .setLocale(Locale.ROOT)
        .setAxisTitleFont(text.deriveFont(21f))
        .setAxisTickLabelsFont(text)
        .setPlotGridLinesColor(new Color(0xE4E4E4))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setErrorBarsColorSeriesColor(true)
        .setXAxisTickMarkSpacingHint(130)
        .setYAxisTickMarkSpacingHint(70)
        .setXAxisLogarithmic(plot.x().isLogarithmic())
        .setYAxisLogarithmic(plot.y().isLogarithmic())
        .setXAxisMin(limit(plot.x().min()))
        .setXAxisMax(limit(plot.x().max()))
        .setYAxisMin(limit(plot.y().min()))
        .setYAxisMax(limit(plot.y().max()));
  }

  private static @Nullable Double limit(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static void add(XYChart chart, Plot plot, Plot.Series series, Color colour) {
    List<Plot.Point> points =
        series.points().stream()
            .filter(point -> fits(point.x(), plot.x()))
            .map(
                point ->
                    fits(point.y(), plot.y()) ? point : new Plot.Point(point.x(), Double.NaN, 0))
            .toList();
    if (points.stream().allMatch(point -> Double.isNaN(point.y()))) {
      return;
    }
    boolean isLine = series.style() == Plot.Style.LINE;
    boolean hasBars = !isLine && points.stream().anyMatch(point -> point.error() > 0);
    XYSeries drawn =
        chart.addSeries(
            series.name(),
            points.stream().mapToDouble(Plot.Point::x).toArray(),
            points.stream().mapToDouble(Plot.Point::y).toArray(),
            hasBars
                ? points.stream()
                    .mapToDouble(
                        point -> fits(point.y() - point.error(), plot.y()) ? point.error() : 0)
                    .toArray()
                : null);
    drawn.setXYSeriesRenderStyle(
        isLine ? XYSeries.XYSeriesRenderStyle.Line : XYSeries.XYSeriesRenderStyle.Scatter);
    drawn
        .setMarker(isLine ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
  }

  private static boolean fits(double value, Plot.Axis axis) {
    return Double.isFinite(value) && (value > 0 || !axis.isLogarithmic());
  }
}

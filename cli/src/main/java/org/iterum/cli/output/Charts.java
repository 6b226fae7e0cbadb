package org.iterum.cli.output;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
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
    return plot.image()
        .map(raster -> drawOver(plot, raster))
        .orElseGet(() -> BitmapEncoder.getBufferedImage(chart(plot, 1200, 800)));
  }

  /**
   * Draws once to learn the margins, and again at the size that leaves just room for the picture.
   */
  private static BufferedImage drawOver(Plot plot, Raster raster) {
    Plot framed =
        plot.with(
            "frame", Plot.Style.LINE, List.of(new Plot.Point(plot.x().min(), plot.y().min(), 0)));
    XYChart trial = chart(framed, 800, 600);
    BitmapEncoder.getBufferedImage(trial);
    int marginsX =
        800
            - (int)
                Math.round(
                    trial.getScreenXFromChart(plot.x().max())
                        - trial.getScreenXFromChart(plot.x().min()));
    int marginsY =
        600
            - (int)
                Math.round(
                    trial.getScreenYFromChart(plot.y().min())
                        - trial.getScreenYFromChart(plot.y().max()));
    XYChart chart = chart(framed, raster.width() + marginsX, raster.height() + marginsY);
    BufferedImage image = BitmapEncoder.getBufferedImage(chart);
    int left = (int) Math.round(chart.getScreenXFromChart(plot.x().min()));
    int top = (int) Math.round(chart.getScreenYFromChart(plot.y().max()));
    int width = (int) Math.round(chart.getScreenXFromChart(plot.x().max())) - left;
    int height = (int) Math.round(chart.getScreenYFromChart(plot.y().min())) - top;
    Graphics2D graphics = image.createGraphics();
    graphics.drawImage(image(raster), left, top, width, height, null);
    graphics.setColor(Color.GRAY);
    graphics.drawRect(left, top, width, height);
    graphics.dispose();
    return image;
  }

  static BufferedImage image(Raster raster) {
    BufferedImage image =
        new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_RGB);
    int[] line = new int[raster.width()];
    for (int row = 0; row < raster.height(); row++) {
      int y = row;
      Arrays.setAll(line, column -> raster.rgb(column, y));
      image.getRaster().setDataElements(0, row, line.length, 1, line);
    }
    return image;
  }

  private static XYChart chart(Plot plot, int width, int height) {
    XYChart chart = new XYChart(width, height);
    chart.setTitle(plot.title());
    chart.setXAxisTitle(plot.x().label());
    chart.setYAxisTitle(plot.y().label());
    style(chart.getStyler(), plot);
    for (int i = 0; i < plot.series().size(); i++) {
      add(chart, plot, plot.series().get(i), new Color(COLOURS[i % COLOURS.length]));
    }
    return chart;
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
    styler.setPlotContentSize(plot.image().isPresent() ? 1 : 0.94);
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
    boolean isLine = series.style() != Plot.Style.POINTS;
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
    drawn
        .setXYSeriesRenderStyle(
            switch (series.style()) {
              case LINE -> XYSeries.XYSeriesRenderStyle.Line;
              case POINTS -> XYSeries.XYSeriesRenderStyle.Scatter;
              case AREA -> XYSeries.XYSeriesRenderStyle.Area;
            })
        .setFillColor(colour);
    drawn
        .setMarker(isLine ? SeriesMarkers.NONE : SeriesMarkers.CIRCLE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(
            new BasicStroke(
                series.style() == Plot.Style.AREA ? 0.6f : 2.2f,
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND));
  }

  private static boolean fits(double value, Plot.Axis axis) {
    return Double.isFinite(value) && (value > 0 || !axis.isLogarithmic());
  }
}

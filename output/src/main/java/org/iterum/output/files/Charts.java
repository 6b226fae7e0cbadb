package org.iterum.output.files;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Arrays;
import java.util.Optional;
import org.iterum.api.Plot;
import org.iterum.api.Raster;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/**
 * Draws plots with JFreeChart. The margins are fixed, so a picture fills its axes pixel for pixel.
 */
final class Charts {
  private static final int[] COLOURS = {
    0x1F6FB2, 0xE0772B, 0x2A9D66, 0xC23B4E, 0x7B55B5, 0xC9A21C, 0x1FA7B8, 0xCC5FA5
  };
  private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 19);
  private static final int LEFT = 140;
  private static final int RIGHT = 40;
  private static final int TOP = 60;
  private static final int BOTTOM = 80;

  private Charts() {}

  static BufferedImage draw(Plot plot) {
    BufferedImage image =
        new BufferedImage(
            plot.image().map(Raster::width).orElse(1020) + LEFT + RIGHT,
            plot.image().map(Raster::height).orElse(660) + TOP + BOTTOM,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    paint(plot, graphics, new Rectangle2D.Double(0, 0, image.getWidth(), image.getHeight()));
    graphics.dispose();
    return image;
  }

  static void paint(Plot plot, Graphics2D graphics, Rectangle2D page) {
    XYPlot area = new XYPlot(null, axis(plot.x()), axis(plot.y()), null);
    for (int i = 0; i < plot.series().size(); i++) {
      area.setDataset(i, data(plot, plot.series().get(i)));
      area.setRenderer(i, renderer(plot.series().get(i), new Color(COLOURS[i % COLOURS.length])));
    }
    limit(area.getDomainAxis(), plot.x());
    limit(area.getRangeAxis(), plot.y());
    frame(area, plot.image());
    JFreeChart chart = new JFreeChart(null, TEXT, area, plot.series().size() > 1);
    chart.setBackgroundPaint(Color.WHITE);
    if (chart.getLegend() != null) {
      chart.getLegend().setItemFont(TEXT);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(4, 6, 10, 24));
    }
    double width = page.getWidth();
    chart.draw(graphics, page);
    TextTitle title = new TextTitle(plot.title(), TEXT.deriveFont(23f));
    title.arrange(graphics, new RectangleConstraint(new Range(0, width), new Range(0, TOP)));
    title.draw(graphics, new Rectangle2D.Double(0, 16, width, TOP - 16));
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

  private static void frame(XYPlot area, Optional<Raster> picture) {
    AxisSpace below = new AxisSpace();
    below.setBottom(BOTTOM);
    AxisSpace beside = new AxisSpace();
    beside.setLeft(LEFT);
    area.setFixedDomainAxisSpace(below);
    area.setFixedRangeAxisSpace(beside);
    area.setInsets(new RectangleInsets(TOP, 0, 0, RIGHT));
    area.setAxisOffset(RectangleInsets.ZERO_INSETS);
    area.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
    area.setDomainGridlinesVisible(picture.isEmpty());
    area.setRangeGridlinesVisible(picture.isEmpty());
    picture.ifPresent(raster -> area.setBackgroundImage(image(raster)));
    area.setBackgroundImageAlpha(1);
  }

  private static ValueAxis axis(Plot.Axis description) {
    ValueAxis axis =
        description.isLogarithmic()
            ? new DecadeAxis(description.label(), new TickFormat())
            : new NumberAxis(description.label());
    if (axis instanceof NumberAxis linear) {
      linear.setAutoRangeIncludesZero(false);
      linear.setAutoRangeStickyZero(false);
      linear.setStandardTickUnits(new NumberTickUnitSource(false, new TickFormat()));
    }
    axis.setAutoRangeMinimumSize(1e-290);
    axis.setLowerMargin(0.02);
    axis.setUpperMargin(0.02);
    axis.setLabelFont(TEXT.deriveFont(21f));
    axis.setTickLabelFont(TEXT);
    axis.setTickLabelInsets(new RectangleInsets(8, 14, 8, 10));
    return axis;
  }

  /** Short decimals, or exponents for very large and small numbers, in every locale. */
  private static final class TickFormat extends NumberFormat {
    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
      BigDecimal rounded = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
      return text.append(
          value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e7)
              ? rounded.toPlainString()
              : rounded.toString());
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
      return format((double) value, text, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
      throw new UnsupportedOperationException("ticks are only written");
    }
  }

  private static void limit(ValueAxis axis, Plot.Axis description) {
    double low = Double.isFinite(description.min()) ? description.min() : axis.getLowerBound();
    double high = Double.isFinite(description.max()) ? description.max() : axis.getUpperBound();
    // A constant, or one that only rounding moves, gets some room around it.
    double room =
        high - low > 1e-9 * Math.abs(high) && high - low > 1e-200
            ? 0
            : high == 0 || Math.abs(high) < 1e-200 ? 1 : 0.05 * Math.abs(high);
    axis.setRange(low - room, high + room);
  }

  private static YIntervalSeriesCollection data(Plot plot, Plot.Series series) {
    YIntervalSeries values = new YIntervalSeries(series.name(), false, true);
    for (Plot.Point point : series.points()) {
      double y = fits(point.y(), plot.y()) ? point.y() : Double.NaN;
      double bar =
          series.style() == Plot.Style.POINTS && fits(y - point.error(), plot.y())
              ? point.error()
              : 0;
      if (fits(point.x(), plot.x()) && (series.style() == Plot.Style.LINE || !Double.isNaN(y))) {
        values.add(point.x(), y, y - bar, y + bar);
      }
    }
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    data.addSeries(values);
    return data;
  }

  private static XYItemRenderer renderer(Plot.Series series, Color colour) {
    XYItemRenderer renderer =
        switch (series.style()) {
          case LINE -> new XYLineAndShapeRenderer(true, false);
          case POINTS -> new XYErrorRenderer();
          case AREA -> new XYAreaRenderer();
        };
    double size = series.points().size() > 200 ? 4 : 9;
    renderer.setSeriesPaint(0, colour);
    renderer.setSeriesShape(0, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    renderer.setSeriesStroke(
        0, new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    if (renderer instanceof XYErrorRenderer bars) {
      bars.setDrawXError(false);
    }
    if (renderer instanceof XYLineAndShapeRenderer line) {
      line.setDrawSeriesLineAsPath(true);
    }
    // A bin narrower than a pixel would otherwise fade away.
    if (renderer instanceof XYAreaRenderer filled) {
      filled.setOutline(true);
      filled.setSeriesOutlinePaint(0, colour);
      filled.setSeriesOutlineStroke(0, new BasicStroke(0.8f));
    }
    return renderer;
  }

  private static boolean fits(double value, Plot.Axis axis) {
    return Double.isFinite(value) && (value > 0 || !axis.isLogarithmic());
  }
}

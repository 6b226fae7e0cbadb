package org.iterum.geometry.curve;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Raster;
import org.iterum.api.Table;
import org.iterum.core.affine.DoubleMap;

/** The segments of one level of a curve, in order and in double precision. Immutable. */
public final class Polyline {
  /** The most segments. */
  public static final int MAX_SEGMENTS = 1 << 21;

  private static final int INK = 0x17324D;
  private static final double FILLED = 0.94;

  /** For each segment: x and y of its start, and of its end. */
  private final double[] ends;

  private final DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics ys = new DoubleSummaryStatistics();

  private Polyline(double[] ends) {
    this.ends = ends;
    IntStream.range(0, ends.length).forEach(k -> (k % 2 == 0 ? xs : ys).accept(ends[k]));
  }

  /** Returns a level of a curve. */
  public static Polyline of(GeneratorCurve curve, int level) {
    InvalidInputException.requireRange("level", level, 0, curve.levelFor(MAX_SEGMENTS));
    double[] ends = {0, 0, 1, 0};
    for (int k = level; k >= 0; k--) {
      List<Piece> pieces = k == 0 ? curve.initiator() : curve.pieces();
      double[] copies = new double[ends.length * pieces.size()];
      for (int index = 0; index < pieces.size(); index++) {
        DoubleMap map = pieces.get(index).map().toDoubles();
        for (int at = 0; at < ends.length; at += 2) {
          int source = pieces.get(index).isReversed() ? ends.length - 2 - at : at;
          double[] image = map.apply(Arrays.copyOfRange(ends, source, source + 2));
          System.arraycopy(image, 0, copies, index * ends.length + at, 2);
        }
      }
      ends = copies;
    }
    return new Polyline(ends);
  }

  /** Returns the number of segments. */
  public int size() {
    return ends.length / 4;
  }

  private double extent() {
    return Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
  }

  private boolean startsAnew(int segment) {
    return segment == 0
        || Math.hypot(
                ends[4 * segment] - ends[4 * segment - 2],
                ends[4 * segment + 1] - ends[4 * segment - 1])
            > 1e-11 * extent();
  }

  /** Whether two segments meet away from their ends, by trying all pairs. */
  boolean crossesItself() {
    List<Line2D> earlier = new ArrayList<>();
    for (int k = 0; k < ends.length; k += 4) {
      double dx = 1e-4 * (ends[k + 2] - ends[k]);
      double dy = 1e-4 * (ends[k + 3] - ends[k + 1]);
      Line2D inner =
          new Line2D.Double(ends[k] + dx, ends[k + 1] + dy, ends[k + 2] - dx, ends[k + 3] - dy);
      for (Line2D other : earlier) {
        // Far segments on one line can seem to meet, by rounding.
        if (other.intersectsLine(inner) && boxAround(other).intersects(boxAround(inner))) {
          return true;
        }
      }
      earlier.add(inner);
    }
    return false;
  }

  private Rectangle2D boxAround(Line2D segment) {
    Rectangle2D box = segment.getBounds2D();
    double margin = 1e-12 * extent();
    return new Rectangle2D.Double(
        box.getX() - margin,
        box.getY() - margin,
        box.getWidth() + 2 * margin,
        box.getHeight() + 2 * margin);
  }

  /** Returns the vertices, with the number of the unbroken stroke that each belongs to. */
  public Table toTable() {
    List<List<String>> rows = new ArrayList<>();
    int stroke = 0;
    for (int k = 0; k < ends.length; k += 2) {
      boolean isNew = k % 4 == 0 && startsAnew(k / 4);
      stroke += isNew ? 1 : 0;
      if (isNew || k % 4 != 0) {
        rows.add(
            List.of(
                Double.toString(ends[k]), Double.toString(ends[k + 1]), Integer.toString(stroke)));
      }
    }
    return new Table(List.of("x", "y", "stroke"), rows);
  }

  private int heightFor(int width) {
    return (int)
        Math.max(
            width / 10.0,
            width * Math.min(1, (ys.getMax() - ys.getMin()) / extent() * FILLED + 1 - FILLED));
  }

  /** The vertices in pixels, with y downward. */
  private Path2D path(int width) {
    double scale = FILLED * width / extent();
    Path2D path = new Path2D.Double();
    for (int k = 0; k < ends.length; k += 2) {
      double x = width / 2.0 + scale * (ends[k] - (xs.getMin() + xs.getMax()) / 2);
      double y = heightFor(width) / 2.0 - scale * (ends[k + 1] - (ys.getMin() + ys.getMax()) / 2);
      if (k % 4 != 0) {
        path.lineTo(x, y);
      } else if (startsAnew(k / 4)) {
        path.moveTo(x, y);
      }
    }
    return path;
  }

  private float pen(int width) {
    double mean =
        IntStream.range(0, size())
            .mapToDouble(
                k -> Math.hypot(ends[4 * k + 2] - ends[4 * k], ends[4 * k + 3] - ends[4 * k + 1]))
            .average()
            .orElseThrow();
    return (float) (width * Math.max(0.0007, Math.min(0.003, mean / extent() / 4)));
  }

  /** Returns a picture. */
  public Raster draw(int width) {
    BufferedImage image = new BufferedImage(width, heightFor(width), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, width, image.getHeight());
    graphics.setColor(new Color(INK));
    graphics.setStroke(new BasicStroke(pen(width), BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(path(width));
    graphics.dispose();
    return Raster.of(
        width,
        image.getHeight(),
        Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
            .map(pixel -> pixel & 0xFFFFFF)
            .toArray());
  }

  /**
   * Returns the same picture as SVG. Paths are kept short, since some readers limit an attribute's
   * length.
   */
  public String toSvg(int width) {
    StringBuilder svg =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\""
                    + " viewBox=\"0 0 %1$d %2$d\">\n"
                    + "<g fill=\"none\" stroke=\"#%3$06x\" stroke-width=\"%4$.3f\""
                    + " stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
                    + "<path d=\"",
                width,
                heightFor(width),
                INK,
                pen(width)));
    double[] point = new double[6];
    int count = 0;
    for (PathIterator steps = path(width).getPathIterator(null); !steps.isDone(); steps.next()) {
      svg.append(steps.currentSegment(point) == PathIterator.SEG_MOVETO ? 'M' : 'L');
      String place =
          BigDecimal.valueOf(Math.round(point[0] * 1e4), 4)
              + " "
              + BigDecimal.valueOf(Math.round(point[1] * 1e4), 4);
      svg.append(place).append(++count % 10_000 == 0 ? "\"/>\n<path d=\"M" + place : "");
    }
    return svg.append("\"/>\n</g>\n</svg>\n").toString();
  }
}

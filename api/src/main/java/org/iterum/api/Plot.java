package org.iterum.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The description of a chart of y against x. Immutable. */
public final class Plot {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    POINTS,
    /** A line with the area below it filled. */
    AREA
  }

  /**
   * One point of a series.
   *
   * @param y NaN for a gap in a line
   * @param error the half-width of its error bar, or 0. Only the style {@code POINTS} draws it
   */
  public record Point(double x, double y, double error) {}

  /** Points under one name in the legend. */
  public record Series(String name, Style style, List<Point> points) {
    /** Copies the points. */
    public Series {
      points = List.copyOf(points);
    }
  }

  /**
   * An axis.
   *
   * @param min the least value shown, or −∞ to fit the data; likewise {@code max}
   */
  public record Axis(String label, boolean isLogarithmic, double min, double max) {
    /** Returns a linear axis that fits the data. */
    public static Axis of(String label) {
      return new Axis(label, false, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Returns this axis on a logarithmic scale. */
    public Axis logarithmic() {
      return new Axis(label, true, min, max);
    }

    /** Returns this axis with a fixed range. */
    public Axis within(double low, double high) {
      return new Axis(label, isLogarithmic, low, high);
    }
  }

  private final String title;
  private final Axis x;
  private final Axis y;
  private final List<Series> series;
  private final Optional<Raster> image;

  private Plot(String title, Axis x, Axis y, List<Series> series, Optional<Raster> image) {
    this.image = image;
    this.title = title;
    this.x = x;
    this.y = y;
    this.series = series;
  }

  /** Returns an empty chart. */
  public static Plot of(String title, Axis x, Axis y) {
    return new Plot(title, x, y, List.of(), Optional.empty());
  }

  /** Returns this chart with one more series. */
  public Plot with(String name, Style style, List<Point> points) {
    return new Plot(
        title,
        x,
        y,
        Stream.concat(series.stream(), Stream.of(new Series(name, style, points))).toList(),
        image);
  }

  /** Returns this chart over a picture that fills the ranges of both axes, pixel for pixel. */
  public Plot over(Raster raster) {
    return new Plot(title, x, y, series, Optional.of(raster));
  }

  /** Returns the picture that fills the axes, if there is one. */
  public Optional<Raster> image() {
    return image;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Returns the horizontal axis. */
  public Axis x() {
    return x;
  }

  /** Returns the vertical axis. */
  public Axis y() {
    return y;
  }

  /** Returns the series, in the order in which they are drawn. */
  public List<Series> series() {
    return series;
  }

  /** Returns the title, the axes and the names of the series. */
  @Override
  public String toString() {
    return title
        + " ("
        + y.label()
        + " against "
        + x.label()
        + "), with series "
        + series.stream().map(Series::name).toList();
  }
}

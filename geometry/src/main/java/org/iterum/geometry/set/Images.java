package org.iterum.geometry.set;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.image.GreyImage;
import org.iterum.core.points.PointCloud;

/** Images as sets of points. */
public final class Images {
  /** Which pixels belong to the set. */
  public enum Foreground {
    /** The dark ones, unless few light ones lie within a dark border, or the border is clear. */
    AUTO,
    /** The dark ones. */
    DARK,
    /** The light ones. */
    LIGHT
  }

  private Images() {}

  /** Returns the foreground of a file, cut at half its range of grey, on a width of 1. */
  public static PointCloud points(Path file) {
    return points(GreyImage.read(file), Foreground.AUTO, 0.5, 1);
  }

  /**
   * Returns the middles of the foreground's pixels, with y upward and the lower left corner at the
   * origin.
   *
   * @param threshold how far the foreground must be from the background, as a share of the image's
   *     range of grey
   * @param width the length of a row
   */
  public static PointCloud points(
      GreyImage image, Foreground foreground, double threshold, double width) {
    if (!(threshold > 0 && threshold < 1) || !(width > 1e-100 && width < 1e100)) {
      throw new InvalidInputException("threshold must be between 0 and 1, and width positive");
    }
    int columns = image.width();
    IntToDoubleFunction level =
        pixel ->
            image.isClear(pixel % columns, pixel / columns)
                ? Double.NaN
                : image.level(pixel % columns, pixel / columns);
    int count = columns * image.height();
    DoubleSummaryStatistics range =
        IntStream.range(0, count).mapToDouble(level).filter(Double::isFinite).summaryStatistics();
    double span = range.getMax() - range.getMin();
    double[] border =
        IntStream.range(0, count)
            .filter(
                pixel -> pixel < columns || pixel >= count - columns || (pixel + 1) % columns <= 1)
            .mapToDouble(level)
            .sorted()
            .toArray();
    double background = border[border.length / 2];
    boolean takesAll = span == 0 || (foreground == Foreground.AUTO && Double.isNaN(background));
    // A set that fills the frame has a dark border too, so a light foreground needs a border with
    // no light in it.
    boolean isLight =
        foreground == Foreground.LIGHT
            || (foreground == Foreground.AUTO
                && border[(int) (0.99 * (border.length - 1))] < range.getMin() + span / 2
                && IntStream.range(0, count)
                        .mapToDouble(level)
                        .filter(grey -> grey > range.getMin() + span / 2)
                        .count()
                    < count / 2);
    int[] pixels =
        IntStream.range(0, count)
            .filter(
                pixel -> {
                  double grey = level.applyAsDouble(pixel);
                  return takesAll
                      ? !Double.isNaN(grey)
                          && (range.getCount() < count
                              || (grey < image.white() / 2) != (foreground == Foreground.LIGHT))
                      : (isLight ? grey - range.getMin() : range.getMax() - grey)
                          >= threshold * span;
                })
            .toArray();
    if (pixels.length == 0) {
      throw new InvalidInputException("the image is blank: no pixel belongs to the foreground");
    }
    double pitch = width / columns;
    return PointCloud.ofColumns(
        new double[][] {
          Arrays.stream(pixels).mapToDouble(pixel -> (pixel % columns + 0.5) * pitch).toArray(),
          Arrays.stream(pixels)
              .map(pixel -> image.height() - pixel / columns)
              .mapToDouble(row -> (row - 0.5) * pitch)
              .toArray()
        });
  }
}

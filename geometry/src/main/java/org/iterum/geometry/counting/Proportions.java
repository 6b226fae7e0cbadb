package org.iterum.geometry.counting;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.iterum.api.NoResultException;

/**
 * The change of coordinates that makes points fill the unit cube. No dimension depends on an affine
 * change, but counts do: a thin set looks like a line in all boxes that are wider than it.
 *
 * @param unit the extent of the longest axis, which becomes 1
 * @param resolution the side below which boxes show the rounding of the coordinates
 * @param pixel the side of a pixel if the points are a drawing, and otherwise 0. A drawing is made
 *     of pixels that nearly all touch another, so none are missing for lack of samples
 */
record Proportions(double unit, double resolution, double pixel) {
  /** The points from which trends and spacings are read. */
  private static final int PROBES = 4096;

  /** Boxes of fewer units in the last place than this are distorted by rounding. */
  private static final double LEAST_ULPS = 64;

  /** An axis of fewer such boxes shows nothing but rounding. */
  private static final double LEAST_BOXES = 4;

  /** A sampler's axis that is thinner, beside the longest, may hold only its start or rounding. */
  private static final double THINNEST = 1e-14;

  /** Up to this thinness, a few outlying points on an axis are orbits that are still settling. */
  private static final double THINNEST_SETTLED = 1e-6;

  /** A trend is removed if it leaves less than this share of an axis's extent. */
  private static final double STRONG_TREND = 0.25;

  /** With a greater share of lone pixels, a picture may be one of samples. */
  private static final double MOST_LONE = 0.002;

  /** How far from a whole number of pixels a coordinate may be. */
  private static final double OFF_GRID = 0.01;

  /**
   * Rescales data in place. Pixels keep their proportions, and trends stay, since what they leave
   * may be the noise of a measurement.
   */
  static Proportions ofData(double[][] axes) {
    double spacing = spacing(axes[0]);
    boolean arePixels =
        Arrays.stream(axes).allMatch(axis -> Math.abs(spacing(axis) / spacing - 1) < 1e-6);
    Proportions plain = rescale(axes, false, arePixels);
    double pixels = Math.rint(plain.unit() / spacing);
    return arePixels && isDrawing(axes, pixels)
        ? new Proportions(plain.unit(), plain.resolution(), 1 / pixels)
        : plain;
  }

  /** Takes points in the unit cube, whose side is some number of pixels. */
  private static boolean isDrawing(double[][] axes, double pixels) {
    // A margin of one pixel keeps the neighbours of different rows apart.
    long side = (long) pixels + 2;
    if (!(pixels >= 1 && Math.pow(pixels + 2, axes.length) < 0x1p62)) {
      return false;
    }
    long[] cells = new long[axes[0].length];
    long[] steps = {0};
    for (double[] axis : axes) {
      for (int point = 0; point < cells.length; point++) {
        double place = axis[point] * pixels;
        if (Math.abs(place - Math.rint(place)) > OFF_GRID) {
          return false;
        }
        cells[point] = cells[point] * side + Math.round(place);
      }
      steps =
          Arrays.stream(steps)
              .flatMap(step -> LongStream.rangeClosed(step * side - 1, step * side + 1))
              .toArray();
    }
    long[] inked = Arrays.stream(cells).sorted().distinct().toArray();
    long[] around = Arrays.stream(steps).filter(step -> step != 0).toArray();
    long lone =
        new SplittableRandom(0)
            .ints(PROBES, 0, inked.length)
            .filter(
                k ->
                    Arrays.stream(around)
                        .allMatch(step -> Arrays.binarySearch(inked, inked[k] + step) < 0))
            .count();
    return lone <= MOST_LONE * PROBES;
  }

  /** Rescales and shears a system's samples in place. */
  static Proportions ofSamples(double[][] axes) {
    return rescale(axes, true, false);
  }

  private static Proportions rescale(double[][] axes, boolean areSamples, boolean keepsShape) {
    Range[] ranges = Arrays.stream(axes).map(Range::of).toArray(Range[]::new);
    double unit = Arrays.stream(ranges).mapToDouble(Range::extent).max().orElseThrow();
    if (!(unit < 1e300)) {
      throw new NoResultException("the points leave the range of double precision");
    }
    double[] grains = new double[axes.length];
    for (int k = 0; k < axes.length; k++) {
      Range range = ranges[k];
      double grain = LEAST_ULPS * Math.ulp(Math.max(-range.low(), range.high()));
      for (int earlier = 0; areSamples && earlier < k; earlier++) {
        double slope = removeTrend(axes[k], axes[earlier]);
        grain += Math.abs(slope) * grains[earlier];
        range = slope == 0 ? range : Range.of(axes[k]);
      }
      if (range.extent() <= LEAST_BOXES * grain || (areSamples && isFlat(axes[k], range, unit))) {
        Arrays.fill(axes[k], 0);
        continue;
      }
      double length = keepsShape ? unit : range.extent();
      double[] axis = axes[k];
      for (int point = 0; point < axis.length; point++) {
        axis[point] = (axis[point] - range.low()) / length;
      }
      grains[k] = grain / length;
    }
    return new Proportions(unit, Arrays.stream(grains).max().orElseThrow(), 0);
  }

  private static boolean isFlat(double[] axis, Range range, double unit) {
    double[] sorted = probes(axis);
    Arrays.sort(sorted);
    double middleHalf = sorted[3 * sorted.length / 4] - sorted[sorted.length / 4];
    return range.extent() < THINNEST * unit
        || (range.extent() < THINNEST_SETTLED * unit
            && middleHalf < Math.sqrt(THINNEST_SETTLED) * range.extent());
  }

  /** Subtracts a multiple of another axis if that explains most of this one, and returns it. */
  private static double removeTrend(double[] axis, double[] other) {
    double[] ys = probes(axis);
    double[] xs = probes(other);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, xs.length).forEach(k -> line.addData(xs[k], ys[k] - ys[0]));
    double slope = line.getSlope();
    double[] rest = IntStream.range(0, xs.length).mapToDouble(k -> ys[k] - slope * xs[k]).toArray();
    if (!(Range.of(rest).extent() < STRONG_TREND * Range.of(ys).extent())) {
      return 0;
    }
    for (int point = 0; point < axis.length; point++) {
      axis[point] -= slope * other[point];
    }
    return slope;
  }

  /** The least step between different coordinates; infinite if there is only one. */
  private static double spacing(double[] axis) {
    double[] sorted = Arrays.stream(probes(axis)).sorted().distinct().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(k -> sorted[k] - sorted[k - 1])
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The coordinates of some points, which are the same points for every axis. */
  private static double[] probes(double[] axis) {
    return axis.length <= PROBES
        ? axis.clone()
        : new SplittableRandom(0).ints(PROBES, 0, axis.length).mapToDouble(k -> axis[k]).toArray();
  }

  private record Range(double low, double high) {
    static Range of(double[] values) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (double value : values) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      return new Range(low, high);
    }

    double extent() {
      return high - low;
    }
  }
}

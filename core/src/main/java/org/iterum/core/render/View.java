package org.iterum.core.render;

import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.iterum.api.NoResultException;
import org.iterum.api.Raster;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/**
 * Where points land in a picture. Each pixel is 2 × 2 cells, which smooths the edges.
 *
 * @param scale cells for each unit of length
 * @param centreX the projected point in the middle of the picture, with {@code centreY}
 */
record View(int width, int height, double scale, double centreX, double centreY, double centreDepth)
    implements Serializable {
  static final int FINE = 2;

  private static final int PILOT_STEPS = 512;
  private static final double FILLED = 0.92;
  private static final double TRIMMED = 0.004;

  /** Rightward, upward and toward the eye, for space with the z axis up. */
  private static final double[][] CAMERA = camera(Math.toRadians(28), Math.toRadians(22));

  private static double[][] camera(double azimuth, double elevation) {
    double sin = Math.sin(azimuth);
    double cos = Math.cos(azimuth);
    return new double[][] {
      {cos, sin, 0},
      {-sin * Math.sin(elevation), cos * Math.sin(elevation), Math.cos(elevation)},
      {sin * Math.cos(elevation), -cos * Math.cos(elevation), Math.sin(elevation)}
    };
  }

  /** Frames a pilot sample: all of it, or all but its tails if the support may be unbounded. */
  static View fitting(Sampler sampler, boolean bounded, int width, OptionalInt height) {
    Orbits orbits = sampler.start(0, PILOT_STEPS);
    double[][] pilot = new double[3][PILOT_STEPS * Sampler.LANES];
    int dimension = 0;
    for (int step = 0; step < PILOT_STEPS; step++) {
      double[][] points = orbits.advance();
      dimension = points.length;
      for (int i = 0; i < 3 * Sampler.LANES; i++) {
        pilot[i % 3][step * Sampler.LANES + i / 3] = project(points, i / 3, i % 3);
      }
    }
    double[] centre = new double[3];
    double[] extent = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] sorted = pilot[axis];
      Arrays.sort(sorted);
      int cut = bounded ? 0 : (int) (TRIMMED * sorted.length);
      centre[axis] = (sorted[cut] + sorted[sorted.length - 1 - cut]) / 2;
      extent[axis] = sorted[sorted.length - 1 - cut] - sorted[cut];
    }
    double largest = Math.max(extent[0], extent[1]);
    if (!Double.isFinite(largest)) {
      throw new NoResultException(
          "the samples leave the range of double precision, so there is nothing to draw");
    }
    double shape = (extent[1] + 0.1 * largest) / (extent[0] + 0.1 * largest);
    double aspect = dimension == 1 ? 0.4 : largest == 0 ? 1 : Math.max(0.2, Math.min(1.8, shape));
    int rows =
        height.orElse((int) Math.max(16, Math.min(Picture.MAX_SIDE, Math.round(width * aspect))));
    double scale = largest == 0 ? 1 : FILLED * FINE * Math.min(width / extent[0], rows / extent[1]);
    return new View(width, rows, scale, centre[0], centre[1], centre[2]);
  }

  private static double project(double[][] points, int lane, int axis) {
    if (points.length < 3) {
      return axis < points.length ? points[axis][lane] : 0;
    }
    return CAMERA[axis][0] * points[0][lane]
        + CAMERA[axis][1] * points[1][lane]
        + CAMERA[axis][2] * points[2][lane];
  }

  int columns() {
    return FINE * width;
  }

  int rows() {
    return FINE * height;
  }

  /** Plays the orbits. Depths are in cells, and grow toward the eye. */
  Hits hits(Orbits orbits, int steps, boolean withPieces) {
    Hits hits = new Hits(steps * Sampler.LANES, orbits.advance().length >= 3, withPieces);
    for (int step = 0; step < steps; step++) {
      double[][] points = orbits.advance();
      for (int lane = 0; lane < Sampler.LANES; lane++) {
        double column = width + scale * (project(points, lane, 0) - centreX);
        double row = height - scale * (project(points, lane, 1) - centreY);
        if (column >= 0 && column < columns() && row >= 0 && row < rows()) {
          hits.add(
              ((int) row) * columns() + (int) column,
              scale * (project(points, lane, 2) - centreDepth),
              withPieces ? orbits.piece(lane) : 0);
        }
      }
    }
    return hits;
  }

  /** Averages the colours of each pixel's cells. */
  Raster toRaster(IntUnaryOperator cellColour) {
    int[] pixels = new int[width * height];
    Arrays.setAll(pixels, pixel -> Palette.smoothed(cellColour, width, pixel));
    return Raster.of(width, height, pixels);
  }
}

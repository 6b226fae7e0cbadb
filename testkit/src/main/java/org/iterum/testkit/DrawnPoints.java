package org.iterum.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/** The points of one step of some sets of orbits, lane by lane and set by set. */
final class DrawnPoints {
  /** A sound sampler fails a check with a chance of about e^−RARITY, which is under 10⁻⁹. */
  static final double RARITY = 22;

  /** With 4096 points, two distributions that differ by a tenth are told apart. */
  private static final int SETS = 8;

  /** Points are alike within this share of their extent, which is a start that is forgotten. */
  private static final double OF_EXTENT = 1e-9;

  /** And within this share of their size, which is some thousand roundings. */
  private static final double OF_SIZE = 1e-12;

  private final double[][] points;
  private final int[] pieces;

  /** Takes a step. */
  DrawnPoints(List<Orbits> sets) {
    points = new double[sets.size() * Sampler.LANES][];
    pieces = new int[points.length];
    for (int set = 0; set < sets.size(); set++) {
      double[][] axes = sets.get(set).advance();
      for (int lane = 0; lane < Sampler.LANES; lane++) {
        double[] point = new double[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
          Checks.require(
              axes[axis].length == Sampler.LANES,
              "advance() must give an array of Sampler.LANES coordinates for each axis");
          point[axis] = axes[axis][lane];
        }
        points[set * Sampler.LANES + lane] = point;
        pieces[set * Sampler.LANES + lane] = sets.get(set).piece(lane);
      }
    }
  }

  /** Starts sets with neighbouring keys, which are the hardest to keep apart. */
  static List<Orbits> start(Sampler sampler) {
    return IntStream.range(0, SETS).mapToObj(key -> sampler.start(key, 1)).toList();
  }

  int count() {
    return points.length;
  }

  double[] point(int index) {
    return points[index];
  }

  int piece(int index) {
    return pieces[index];
  }

  double[] along(int axis) {
    return Arrays.stream(points).mapToDouble(point -> point[axis]).toArray();
  }

  /** Returns how far the share of points in a half-space may be from its mass (Massart). */
  double noise() {
    return Math.sqrt(RARITY / (2.0 * count()));
  }

  /** Returns the distance within which points are alike. The tails are left out. */
  double resolution() {
    double resolution = Double.MIN_NORMAL;
    for (int axis = 0; axis < points[0].length; axis++) {
      double[] sorted = Arrays.stream(along(axis)).sorted().toArray();
      double low = sorted[count() / 100];
      double high = sorted[count() - 1 - count() / 100];
      resolution = Math.max(resolution, OF_EXTENT * (high - low) + OF_SIZE * Math.max(-low, high));
    }
    return resolution;
  }

  /** Returns the share of some sorted values that are at most a limit. */
  static double shareUpTo(double[] sorted, double limit) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return (double) low / sorted.length;
  }

  boolean isSameAs(DrawnPoints other) {
    return Arrays.deepEquals(points, other.points) && Arrays.equals(pieces, other.pieces);
  }
}

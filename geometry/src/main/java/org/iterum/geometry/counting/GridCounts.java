package org.iterum.geometry.counting;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * What nested grids see of some points. One sort of the points' interleaved coordinates gives every
 * level: two neighbours in that order share the boxes that their common bits name.
 */
final class GridCounts {
  /**
   * By level, where level 0 is one box: those with a point, those with just one, and the pairs of
   * points within a box.
   */
  final double[] boxes;

  final double[] singles;
  final double[] pairs;

  private GridCounts(int levels) {
    boxes = new double[levels + 1];
    singles = new double[levels + 1];
    pairs = new double[levels + 1];
  }

  static int levels(int dimension) {
    return Math.min(48, 63 / dimension);
  }

  /**
   * Counts in the cube of some side from a corner, which holds all points.
   *
   * @param masses empty if they are equal; pairs are weighted by them, and sum to 1 at level 0
   */
  static GridCounts of(
      double[][] axes, double[] masses, double[] corner, double side, GridKeys room) {
    int dimension = axes.length;
    int levels = levels(dimension);
    long[] keys = room.values;
    interleave(axes, corner, Math.scalb(1 / side, levels), keys);
    long[] unsorted = masses.length == 0 ? keys : keys.clone();
    room.sort(levels * dimension);
    double[] weights = new double[masses.length];
    int distinct = 0;
    long[] repeats = room.spare;
    Arrays.fill(repeats, 0);
    for (int k = 0; k < keys.length; k++) {
      distinct += k == 0 || keys[k] != keys[distinct - 1] ? 1 : 0;
      keys[distinct - 1] = keys[k];
      repeats[distinct - 1]++;
    }
    for (int k = 0; k < masses.length; k++) {
      weights[Arrays.binarySearch(keys, 0, distinct, unsorted[k])] += masses[k];
    }
    GridCounts counts = new GridCounts(levels);
    counts.add(
        keys, distinct, dimension, masses.length == 0 ? k -> (double) repeats[k] : k -> weights[k]);
    return counts;
  }

  private static void interleave(double[][] axes, double[] corner, double scale, long[] keys) {
    int dimension = axes.length;
    long[] spread = new long[256];
    for (int value = 1; value < spread.length; value++) {
      spread[value] = (spread[value >> 1] << dimension) | (value & 1);
    }
    int bytes = (levels(dimension) + 7) / 8;
    Arrays.fill(keys, 0);
    for (int axis = 0; axis < dimension; axis++) {
      for (int k = 0; k < keys.length; k++) {
        long cell = (long) ((axes[axis][k] - corner[axis]) * scale);
        long key = 0;
        for (int part = 0; part < bytes; part++) {
          key |= spread[(int) (cell >>> (8 * part)) & 255] << (8 * part * dimension);
        }
        keys[k] |= key << axis;
      }
    }
  }

  /** Each entry is first noted at the one level where it begins or ends to count. */
  private void add(long[] keys, int count, int dimension, IntToDoubleFunction weight) {
    int levels = boxes.length - 1;
    double[] held = new double[levels + 2];
    int before = 0;

    for (int k = 0; k < count; k++) {
      int after =
          k + 1 == count
              ? 0
              : levels - (63 - Long.numberOfLeadingZeros(keys[k] ^ keys[k + 1])) / dimension;
      boxes[before]++;
      singles[Math.max(before, after)]++;
      // held[level] is the weight of the finished boxes of that level within the current box above
      // them.
      double carried = weight.applyAsDouble(k);

      for (int level = Math.max(before, after); level >= Math.max(1, after); level--) {
        pairs[level - 1] += held[level] * carried;
        carried += held[level];
        held[level] = level == after ? carried : 0;
      }
      before = after;
    }
    for (int level = 1; level <= levels; level++) {
      boxes[level] += boxes[level - 1];
      singles[level] += singles[level - 1];
      pairs[levels - level] += pairs[levels - level + 1];
    }
    double all = pairs[0];
    Arrays.setAll(pairs, level -> all > 0 ? pairs[level] / all : 0);
  }
}

package org.iterum.random.transport;

import java.util.Arrays;
import org.iterum.core.points.SpatialOrder;

/** Orders of atoms, as lists of their numbers. */
final class Orders {
  private static final int DIGIT = 11;
  private static final int DIGITS = 6;
  private static final int BUCKETS = 1 << DIGIT;

  private Orders() {}

  /** Returns the atoms that have mass, in lexicographic order. */
  static int[] sorted(Atoms atoms) {
    int[] order = atoms.massive();
    if (order.length < BUCKETS / 8) {
      return Arrays.stream(order)
          .boxed()
          .sorted((a, b) -> atoms.compare(a, atoms, b))
          .mapToInt(Integer::intValue)
          .toArray();
    }
    for (int axis = atoms.dimension() - 1; axis >= 0; axis--) {
      order = byAxis(atoms, axis, order);
    }
    return order;
  }

  /** A stable radix sort, since the JDK cannot sort indices by keys without boxing them. */
  private static int[] byAxis(Atoms atoms, int axis, int[] initial) {
    long[] keys = new long[initial.length];
    boolean isSorted = true;
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(atoms.at(initial[i], axis));
      keys[i] = bits ^ ((bits >> 63) | Long.MIN_VALUE);
      isSorted &= i == 0 || atoms.at(initial[i - 1], axis) <= atoms.at(initial[i], axis);
    }
    int[] order = initial;
    long[] nextKeys = new long[isSorted ? 0 : keys.length];
    int[] nextOrder = new int[nextKeys.length];
    for (int digit = 0; digit < DIGITS && !isSorted; digit++) {
      distribute(keys, order, digit * DIGIT, nextKeys, nextOrder);
      long[] oldKeys = keys;
      int[] oldOrder = order;
      keys = nextKeys;
      order = nextOrder;
      nextKeys = oldKeys;
      nextOrder = oldOrder;
    }
    return order;
  }

  private static void distribute(
      long[] keys, int[] order, int shift, long[] nextKeys, int[] nextOrder) {
    int[] starts = new int[BUCKETS + 1];
    for (long key : keys) {
      starts[((int) (key >>> shift) & (BUCKETS - 1)) + 1]++;
    }
    for (int bucket = 1; bucket < BUCKETS; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    for (int i = 0; i < keys.length; i++) {
      int place = starts[(int) (keys[i] >>> shift) & (BUCKETS - 1)]++;
      nextKeys[place] = keys[i];
      nextOrder[place] = order[i];
    }
  }

  /** Returns where part number {@code part} starts, when a list is halved {@code level} times. */
  static int start(int size, int level, int part) {
    return (int) (((long) size * part) >> level);
  }

  /** Returns the atoms that have mass, so that halving the list halves space: a k-d tree. */
  static int[] spatial(Atoms atoms) {
    int[] order = atoms.massive();
    int dimension = atoms.dimension();
    double[] coordinates = new double[order.length * dimension];
    Arrays.setAll(coordinates, k -> atoms.at(order[k / dimension], k % dimension));
    SpatialOrder points = new SpatialOrder(dimension, coordinates, order);
    for (int level = 0; 1 << level < order.length; level++) {
      for (int part = 0; part < 1 << level; part++) {
        int from = start(order.length, level, part);
        int to = start(order.length, level, part + 1);
        points.split(from, to, start(order.length, level + 1, 2 * part + 1));
      }
    }
    return order;
  }
}

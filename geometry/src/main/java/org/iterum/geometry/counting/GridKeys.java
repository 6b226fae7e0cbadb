package org.iterum.geometry.counting;

import java.util.Arrays;

/**
 * Room for a key for each point, which one grid after another uses. It sorts by the leading bits
 * first, and each small range then in the cache.
 */
final class GridKeys {
  private static final int DIGIT = 11;
  private static final int SMALL = 512;

  final long[] values;

  /** Free for other use once the values are sorted. */
  final long[] spare;

  GridKeys(int count) {
    values = new long[count];
    spare = new long[count];
  }

  void sort(int bits) {
    sort(values, spare, 0, values.length, bits);
  }

  private static void sort(long[] keys, long[] spare, int from, int to, int bits) {
    if (to - from < SMALL || bits <= 0) {
      Arrays.sort(keys, from, to);
      return;
    }
    int shift = Math.max(0, bits - DIGIT);
    int[] ends = new int[(1 << DIGIT) + 1];
    int mask = (1 << DIGIT) - 1;
    for (int k = from; k < to; k++) {
      ends[((int) (keys[k] >>> shift) & mask) + 1]++;
    }
    ends[0] = from;
    for (int digit = 1; digit < ends.length; digit++) {
      ends[digit] += ends[digit - 1];
    }
    for (int k = from; k < to; k++) {
      spare[ends[(int) (keys[k] >>> shift) & mask]++] = keys[k];
    }
    System.arraycopy(spare, from, keys, from, to - from);
    for (int digit = 0, start = from; digit <= mask; start = ends[digit++]) {
      if (ends[digit] - start > 1) {
        sort(keys, spare, start, ends[digit], shift);
      }
    }
  }
}

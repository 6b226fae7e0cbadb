package org.iterum.core.render;

import java.util.stream.IntStream;

/** The scale of log density: level 0 is a single sample, and 1 is all but the fullest cells. */
final class Exposure {
  private static final int MOST_EXAMINED = 200_000;

  private final double logHigh;

  Exposure(int[] counts) {
    // An odd stride does not lock on to columns.
    int stride = (counts.length / MOST_EXAMINED) | 1;
    int[] filled =
        IntStream.range(0, counts.length / stride)
            .map(i -> counts[i * stride])
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    logHigh =
        filled.length == 0
            ? 1
            : Math.log(
                Math.max(filled[(int) (0.998 * filled.length)], 4.0 * filled[filled.length / 2]));
  }

  double level(int count) {
    return Math.min(1, Math.log(count) / logHigh);
  }
}

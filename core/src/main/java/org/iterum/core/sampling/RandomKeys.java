package org.iterum.core.sampling;

import java.util.SplittableRandom;

/** Keys for random streams, derived from what a stream is for and never from when it is needed. */
public final class RandomKeys {
  private RandomKeys() {}

  /** Returns the key of the stream reached from {@code seed} by a path of indices. */
  public static long of(long seed, long... path) {
    long key = mix(seed);
    for (long index : path) {
      key = mix(key + index);
    }
    return key;
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }
}

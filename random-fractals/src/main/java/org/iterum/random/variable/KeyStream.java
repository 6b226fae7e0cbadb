package org.iterum.random.variable;

import org.apache.commons.rng.UniformRandomProvider;
import org.iterum.api.Internal;

/** The SplitMix64 stream of a key. Unlike a library's, it starts anew without allocating. */
@Internal
public final class KeyStream implements UniformRandomProvider {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;
  private static final long APART = 0xd1342543de82ef95L;

  private long state;

  /** Returns the key of a child, which is unrelated to the stream of its parent. */
  public static long child(long key, long index) {
    return mix(mix(key ^ APART) + index * GOLDEN);
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Goes to the start of a key's stream. */
  public void restart(long key) {
    state = key;
  }

  @Override
  public long nextLong() {
    state += GOLDEN;
    return mix(state);
  }
}

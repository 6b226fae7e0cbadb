package org.iterum.core.sampling;

import java.io.Serializable;
import java.util.List;

/** Starts independent orbits of the chaos game. Immutable. */
public interface Sampler extends Serializable {
  /** The number of orbits that advance together. */
  int LANES = 512;

  /**
   * Returns {@link #LANES} orbits that have forgotten their start and depend on the key alone.
   *
   * @param steps about how many steps will follow; a hint for speed
   */
  Orbits start(long key, long steps);

  /** Returns how many steps a start costs, which is also a bound on how long an orbit remembers. */
  int settlingSteps();

  /** Returns what this many samples cannot be trusted to show. */
  default List<String> caveats(long samples) {
    return List.of();
  }
}

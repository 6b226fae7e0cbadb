package org.iterum.core.sampling;

import java.io.Serializable;
import java.util.List;

/**
 * Starts independent orbits of the chaos game, whose points have the distribution of a measure.
 *
 * <ul>
 *   <li><b>Lanes.</b> Orbits advance {@link #LANES} at a time, so that loops over them vectorize.
 *       Error bars take the lanes to be independent. Points of one lane may depend on each other.
 *   <li><b>Keys.</b> The key alone decides all points, so a seed gives one result on any number of
 *       threads. Different keys, even neighbours, must give independent orbits, as {@code new
 *       SplittableRandom(key)} does.
 *   <li><b>Settling.</b> Callers discard no points, so {@link #start} itself takes the steps after
 *       which the starting point no longer shows in a double.
 *   <li><b>Serialization.</b> A sampler is immutable, is called from many threads, and is sent to
 *       the workers of a cluster with all that it captures. State belongs in the {@link Orbits}.
 * </ul>
 *
 * <p>{@code MapSystem} has a sampler for any list of contractions, and the testkit checks these
 * rules.
 */
public interface Sampler extends Serializable {
  /** The number of orbits that advance together. */
  int LANES = 512;

  /**
   * Returns {@link #LANES} orbits that have forgotten their start and depend on the key alone.
   *
   * @param steps about how many steps will follow; a hint for speed, which must not change the
   *     points
   */
  Orbits start(long key, long steps);

  /**
   * Returns how many steps a start costs. Points of an orbit that are so far apart must be
   * independent, up to rounding; it is 1 if all points are.
   */
  int settlingSteps();

  /** Returns what this many samples cannot be trusted to show. */
  default List<String> caveats(long samples) {
    return List.of();
  }
}

package org.iterum.random.variable;

import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;

/**
 * How means over a law are taken.
 *
 * @param bits the precision of closed forms
 * @param samples the draws, where a mean has to be sampled
 * @param seed the seed of those draws
 */
@Internal
public record Effort(int bits, int samples, long seed) {
  /** The usual number of draws. */
  public static final int SAMPLES = 100_000;

  /** The most draws. */
  public static final int MAX_SAMPLES = 10_000_000;

  /** Returns the effort for a goal. */
  public static Effort of(Accuracy accuracy, int samples, long seed) {
    InvalidInputException.requireRange("samples", samples, 2, MAX_SAMPLES);
    return new Effort(Math.max(accuracy.bits(), 40) + 96, samples, seed);
  }

  /** Returns the usual effort, for checks that precede a run. */
  public static Effort usual() {
    return of(Accuracy.byDefault(), SAMPLES, 0);
  }
}

package org.iterum.random;

import java.util.List;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.SampleMean;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.ScalingLaw;

/** Means over independent trees, which allow for draws of the law that no root may have made. */
final class TreeSamples {
  /** An outcome that is expected at fewer roots than this is hardly seen below them either. */
  private static final double HARDLY_SEEN = 0.5;

  private final double rarest;
  private final boolean hasJumps;

  /** Takes the laws of the trees. */
  TreeSamples(List<ScalingLaw> laws) {
    rarest = laws.stream().mapToDouble(ScalingLaw::rarestOutcome).reduce(1, Math::min);
    hasJumps = laws.stream().anyMatch(ScalingLaw::hasJumps);
  }

  /** Returns whether some trees may have missed an outcome or a jump of the law. */
  boolean mayMissDraws(int trees) {
    return hasJumps || (rarest < 1 && rarest * trees < SampleMean.UNSEEN_HITS);
  }

  /** Returns the mean of a number in a range, which may be unbounded. */
  TrackedReal mean(double[] samples, Interval range) {
    TrackedReal mean = Samples.mean(samples, range);
    return range.isBounded() || rarest * samples.length >= HARDLY_SEEN
        ? mean
        : mean.widen(Double.POSITIVE_INFINITY, Guarantee.CONFIDENCE);
  }

  /** Returns the mean of a number that is rarely far from typical unless a draw is rare. */
  TrackedReal mean(double[] samples) {
    return mayMissDraws(samples.length) ? mean(samples, Interval.ALL) : Samples.mean(samples);
  }
}

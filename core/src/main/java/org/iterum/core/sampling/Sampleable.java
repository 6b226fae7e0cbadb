package org.iterum.core.sampling;

import org.iterum.api.Capability;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;

/** The capability of a system whose measure can be sampled. */
@Capability("a system that can be sampled")
public interface Sampleable extends Ifs {
  /** Returns the system that an option names, and refuses one that has no measure. */
  @Internal
  static Sampleable require(String key, Ifs system) {
    if (system instanceof Sampleable measure) {
      return measure;
    }
    throw InvalidInputException.at(key, key + " must be points, or a system that can be sampled");
  }

  /** Returns a sampler of the invariant measure. */
  Sampler sampler();

  /** Returns a sampler that visits all of the attractor about evenly, for pictures of the set. */
  default Sampler coveringSampler() {
    return sampler();
  }

  /** Returns whether ∫|x|<sup>order</sup> dμ is known to be finite, as it is on a bounded set. */
  default boolean hasMoments(double order) {
    return true;
  }
}

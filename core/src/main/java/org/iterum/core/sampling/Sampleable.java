package org.iterum.core.sampling;

import org.iterum.api.Capability;
import org.iterum.api.Ifs;

/** The capability of a system whose measure can be sampled. */
@Capability("a system that can be sampled")
public interface Sampleable extends Ifs {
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

package org.iterum.core.affine;

import java.util.List;
import java.util.Optional;
import org.iterum.api.Capability;
import org.iterum.api.Internal;
import org.iterum.core.sampling.Sampler;

/** The capability of a system that is a list of affine maps with weights. */
@Capability("one list of affine maps")
public interface Affine extends StagedAffine {
  /** Returns the maps and weights. */
  AffineIfs affine();

  /**
   * Returns the system that moves all coordinates but the last, if the attractor is a graph over
   * its own.
   */
  @Internal
  default Optional<AffineIfs> base() {
    return Optional.empty();
  }

  @Override
  default boolean isGraph() {
    return base().isPresent();
  }

  @Override
  default List<AffineIfs> stages() {
    return List.of(affine());
  }

  @Override
  default Sampler sampler() {
    return affine().sampler();
  }

  @Override
  default Sampler coveringSampler() {
    return affine().coveringSampler();
  }

  @Override
  default boolean hasMoments(double order) {
    return affine().hasMoments(order);
  }
}

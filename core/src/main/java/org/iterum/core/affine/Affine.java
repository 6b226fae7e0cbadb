package org.iterum.core.affine;

import java.util.List;
import org.iterum.core.sampling.Sampler;

/** The capability of a system that is a list of affine maps with weights. */
public interface Affine extends StagedAffine {
  /** Returns the maps and weights. */
  AffineIfs affine();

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

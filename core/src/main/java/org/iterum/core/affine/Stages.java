package org.iterum.core.affine;

import java.util.List;

/** A staged system that is nothing but its stages. */
record Stages(List<AffineIfs> stages, int opening) implements StagedAffine {
  @Override
  public int dimension() {
    return stages.get(0).dimension();
  }
}

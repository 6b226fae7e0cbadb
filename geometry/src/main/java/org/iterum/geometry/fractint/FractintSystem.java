package org.iterum.geometry.fractint;

import java.util.List;
import org.iterum.core.affine.Affine;
import org.iterum.core.affine.AffineIfs;

/** The maps of an entry, with its file and what was odd about it. */
public record FractintSystem(AffineIfs affine, FractintFile file, List<String> warnings)
    implements Affine {
  @Override
  public int dimension() {
    return affine.dimension();
  }
}

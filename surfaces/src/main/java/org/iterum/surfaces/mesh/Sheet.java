package org.iterum.surfaces.mesh;

import org.iterum.api.Mesh;

/** A mesh that knows its boundary. */
public interface Sheet extends Mesh {
  /** Returns the two vertices of each boundary edge in turn, with the sheet on the left. */
  int[] boundary();
}

package org.iterum.core.affine.separation;

import org.iterum.api.Internal;
import org.iterum.core.cells.CellTree;

/** A tree of cells that knows more of how its pieces meet than boxes around them can show. */
@Internal
public interface LaidOut extends CellTree {
  /** Returns what it knows. If that decides nothing, gaps are sought between its cells. */
  Evidence layout();
}

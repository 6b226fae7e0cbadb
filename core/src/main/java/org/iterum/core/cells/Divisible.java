package org.iterum.core.cells;

import org.iterum.api.Capability;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;

/** The capability of a system whose measure is a tree of parts, which get arbitrarily small. */
@Capability("a system that can be cut into cells")
public interface Divisible extends Sampleable {
  /**
   * Returns the tree. Work that all parts share is charged to the budget, perhaps only when it is
   * first needed; whoever cuts a part pays its {@link Part#cost}.
   */
  CellTree cellTree(Budget budget);

  /** Returns whether the last coordinate of each point is a function of the others. */
  default boolean isGraph() {
    return false;
  }
}

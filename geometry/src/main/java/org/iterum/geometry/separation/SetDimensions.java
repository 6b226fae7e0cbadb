package org.iterum.geometry.separation;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.separation.AffinePressure;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;

/** The dimensions of an affine system's attractor (Borwein–Rose, Theorems 1.30 and 1.32). */
public record SetDimensions(AffineIfs system, Accuracy accuracy) {
  /** Returns the s with Σ rᵢˢ = 1, for maps that are similarities in some Euclidean metric. */
  public Quantity similarity() {
    return system.pressure().value(Request.of(Notion.SIMILARITY, accuracy));
  }

  /**
   * Returns the affinity dimension: proved in the plane and for similarities and triangular
   * matrices, and otherwise estimated.
   */
  public Quantity affinity() {
    return system.pressure().value(Request.of(Notion.AFFINITY, accuracy));
  }

  /**
   * Returns the Hausdorff dimension, whose value and bounds hold for the box dimension too. Where
   * no formula is proved, the value spans all that is still possible.
   */
  public Result hausdorff(List<OpenSet> given, Budget budget) {
    return AffinePressure.hausdorff(system, OpenSet.shapes(given), accuracy, budget);
  }
}

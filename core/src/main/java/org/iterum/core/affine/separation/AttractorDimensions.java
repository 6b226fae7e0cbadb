package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Assumption;
import org.jspecify.annotations.Nullable;

/** The dimensions of an affine system's attractor (Borwein–Rose, Theorems 1.30 and 1.32). */
@Internal
public record AttractorDimensions(AffineIfs system, Accuracy accuracy) {
  /** The bits to which roots are found: those of the goal or of 12 digits, and a guard. */
  static int bits(Accuracy accuracy) {
    return Math.max(accuracy.bits(), 40) + 16;
  }

  /** Returns the s with Σ rᵢˢ = 1, for maps that are similarities in some Euclidean metric. */
  public Quantity similarity(Budget budget) {
    Optional<List<Scalar>> ratios =
        Similarities.plainRatios(system.maps())
            .or(() -> Similarities.ratios(Balance.of(system.maps(), budget), budget));
    if (ratios.isEmpty()) {
      throw new NoResultException(
          "the maps are not all provably similarities; use notion: affinity or hausdorff");
    }
    return Moran.root(ratios.get(), bits(accuracy)).toQuantity(accuracy);
  }

  private void requireAttractor() {
    if (!system.isBounded()) {
      throw new NoResultException(
          "the maps contract only on average, so there may be no bounded attractor");
    }
  }

  /**
   * Returns the affinity dimension: proved in the plane and for similarities and triangular
   * matrices, and otherwise estimated.
   */
  public Quantity affinity(Budget budget) {
    requireAttractor();
    return Affinity.of(system.maps(), accuracy, budget).toQuantity(accuracy);
  }

  /**
   * Returns the Hausdorff dimension, whose value and bounds hold for the box dimension too. Where
   * no formula is proved, the value spans all that is still possible.
   *
   * @param assumed the caller's word that the open set condition holds
   * @throws NoResultException if it is assumed but provably fails
   */
  public Result hausdorff(List<OpenShape> given, @Nullable Assumption assumed, Budget budget) {
    requireAttractor();
    return new DimensionProof(system, accuracy, assumed, budget).result(given);
  }
}

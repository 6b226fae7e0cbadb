package org.iterum.geometry.set;

import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;

/** How well the images of a target set L under some maps cover it (Borwein–Rose, Theorem 1.39). */
public record Collage(AffineIfs system, Sampleable target) {
  /** Checks that the target is points or an affine system, in the maps' space. */
  public Collage {
    Hausdorff.requireOneSpace("target", system, target);
    if (!(target instanceof PointCloud || target instanceof StagedAffine)) {
      throw InvalidInputException.at(
          "target", "the target must be points, an image or an affine system");
    }
    if (target instanceof PointCloud cloud
        && (long) cloud.size() * system.maps().size() > Iterates.MAX_POINTS) {
      throw InvalidInputException.at(
          "target",
          "the target's points times the maps are more than "
              + Iterates.MAX_POINTS
              + "; shrink the target");
    }
  }

  /** Returns h(L, ∪ Sᵢ(L)). */
  public Quantity distance(Accuracy accuracy, Budget budget) {
    return Hausdorff.between(target, Iterates.of(system, target, 1), accuracy, budget, 0);
  }

  /** Returns the greatest Lipschitz constant c of the maps, to 10⁻¹⁴. */
  public double contractivity() {
    return system.cells().stream().mapToDouble(cell -> cell.map().norm()).max().orElseThrow();
  }

  /**
   * Returns the collage distance ε, c, the theorem's bound ε/(1 − c), and the true distance from
   * the attractor.
   */
  public Result.Builder report(Accuracy accuracy, Budget budget) {
    Quantity distance = distance(accuracy, budget.share(0.5));
    double c = contractivity();
    Result.Builder result =
        Result.builder()
            .value(distance)
            .value("contractivity", Quantity.of(c, 1e-14 * (1 + c), Guarantee.BOUND));
    if (c < 1 - 1e-9) {
      result.value(
          "bound",
          Quantity.of(
              distance.doubleValue() / (1 - c),
              (distance.doubleError() + 1e-13 * distance.doubleValue() / (1 - c)) / (1 - c),
              Guarantee.BOUND));
    } else {
      result.warning("a map does not contract, so the collage theorem gives no bound");
    }
    return system.isBounded()
        ? result.value("distance", Hausdorff.between(target, system, accuracy, budget, 0))
        : result;
  }

  /** Returns the collage whose maps are a local best fit, starting from these. */
  public Collage refined(int rounds, Context context) {
    double[] points =
        target instanceof PointCloud cloud
            ? PointTree.support(cloud)
            : CompactSet.sample(target, context.seed(), 256);
    return new Collage(
        new CollageFit(system.dimension(), points).refine(system, rounds, context), target);
  }
}

package org.iterum.geometry.set;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.SingularValues;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;

/** How well the images of a target set L under some maps cover it (Borwein–Rose, Theorem 1.39). */
public record Collage(AffineIfs system, Sampleable target) {
  /** Checks that the target lies in the maps' space, and is not too large. */
  public Collage {
    Hausdorff.requireOneSpace("target", system, target);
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

  /** Returns the greatest Lipschitz constant c of the maps, to about 10⁻¹⁴. */
  public double contractivity() {
    return lipschitzConstant().middle();
  }

  private Interval lipschitzConstant() {
    return system.maps().stream()
        .map(map -> SingularValues.of(RoundedMap.of(map)).get(0))
        .reduce(Interval::max)
        .orElseThrow();
  }

  /**
   * Returns the collage distance ε, c, the theorem's bound ε/(1 − c), and the true distance from
   * the attractor.
   */
  public Result.Builder report(Accuracy accuracy, Budget budget) {
    Quantity distance = distance(accuracy, budget.share(0.5));
    Interval c = lipschitzConstant();
    Result.Builder result =
        Result.builder().value(distance).value("contractivity", c.toQuantity(Guarantee.BOUND));
    if (!distance.hasFiniteError()) {
      result.warning("the collage distance has no error bar, so the theorem gives no bound");
    } else if (c.upper() < 1) {
      Interval epsilon =
          enclosing(distance.value()).widen(enclosing(distance.error()).upper()).max(Interval.ZERO);
      Guarantee guarantee = Collections.max(List.of(distance.guarantee(), Guarantee.BOUND));
      result.value("bound", epsilon.divide(Interval.ONE.subtract(c)).toQuantity(guarantee));
    } else {
      result.warning("a map is not proved to contract, so the collage theorem gives no bound");
    }
    return system.isBounded()
        ? result.value("distance", Hausdorff.between(target, system, accuracy, budget, 0))
        : result;
  }

  private static Interval enclosing(BigDecimal number) {
    return Scalar.of(Exact.of(number)).toInterval();
  }

  /** Returns the collage whose maps are a local best fit, starting from these. */
  public Collage refined(int rounds, Context context) {
    return refined(rounds, Budget.ofSeconds(Budget.DEFAULT_SECONDS), context);
  }

  /** The same, or the fit so far when a budget is spent. */
  @Internal
  public Collage refined(int rounds, Budget budget, Context context) {
    double[] points =
        target instanceof PointCloud cloud
            ? PointTree.support(cloud)
            : SampledSet.sample(target, context.seed(), 256);
    return new Collage(
        new CollageFit(system.dimension(), points).refine(system, rounds, budget, context), target);
  }
}

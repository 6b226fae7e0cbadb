package org.iterum.geometry.separation;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.MoranEquation;
import org.iterum.core.value.Value;

/** The dimensions of an affine system's attractor (Borwein–Rose, Theorems 1.30 and 1.32). */
public record SetDimensions(AffineIfs system, Accuracy accuracy) {
  private int bits() {
    return Math.max(accuracy.bits(), 40) + 16;
  }

  private Optional<List<Scalar>> ratios() {
    List<Scalar> ratios =
        system.maps().stream().flatMap(map -> map.similarityRatio().stream()).toList();
    return ratios.size() == system.maps().size() ? Optional.of(ratios) : Optional.empty();
  }

  private Value moran(List<Scalar> ratios) {
    if (ratios.stream().anyMatch(ratio -> ratio.subtract(Scalar.ONE).signum() >= 0)) {
      throw new NoResultException(
          "a map does not contract, so the equation for the dimension has no root");
    }
    if (ratios.stream().filter(ratio -> ratio.signum() > 0).count() <= 1) {
      return Value.ZERO;
    }
    Value root =
        new MoranEquation(Collections.nCopies(ratios.size(), Scalar.ONE), ratios).root(bits());
    long whole = Math.round(root.doubleValue());
    return whole > 0
            && root.subtract(Value.of(whole)).sign() == 0
            && Scalar.sum(ratios.stream().map(ratio -> ratio.pow(Scalar.of(whole))).toList())
                .equals(Scalar.ONE)
        ? Value.of(whole)
        : root;
  }

  /** Returns the s with Σ rᵢˢ = 1, for similarities. */
  public Quantity similarity() {
    return moran(
            ratios()
                .orElseThrow(
                    () ->
                        new NoResultException(
                            "the maps are not all provably similarities; use notion: affinity or"
                                + " hausdorff")))
        .toQuantity(accuracy);
  }

  private void requireAttractor() {
    if (!system.isBounded()) {
      throw new NoResultException(
          "the maps contract only on average, so there may be no bounded attractor");
    }
  }

  /**
   * Returns the affinity dimension: proved for similarities and triangular matrices, and otherwise
   * estimated.
   */
  public Quantity affinity() {
    requireAttractor();
    return ratios().isPresent() ? similarity() : named(Affinity.of(system, bits()).value());
  }

  private Quantity named(Value value) {
    return value
        .toQuantity(accuracy)
        .withMethod(value.guarantee() == Guarantee.ESTIMATE ? "words" : "formula");
  }

  /** Returns the Hausdorff dimension, whose value or bounds hold for the box dimension too. */
  public Result hausdorff(List<OpenSet> given, Budget budget) {
    requireAttractor();
    List<Scalar> fixed = Vectors.fixedPoint(system.maps().get(0));
    if (system.maps().stream()
        .allMatch(map -> Vectors.isZero(Vectors.minus(map.apply(fixed), fixed)))) {
      return Result.of(Quantity.exact(0).withMethod("formula"));
    }
    if (system.dimension() == 1 && fillsAnInterval()) {
      return Result.of(Quantity.exact(1).withMethod("formula"));
    }
    Separation separation = Separation.of(system, given, budget);
    Result.Builder result = Result.builder();
    String doubt =
        "the open set condition "
            + (separation.kind() == Separation.Kind.OVERLAPPING ? "fails" : "is not established")
            + " ("
            + String.join("; ", separation.evidence())
            + ")";
    if (ratios().isPresent()) {
      Value root = moran(ratios().get());
      Quantity capped =
          named(
              root.subtract(Value.of(system.dimension())).sign() > 0
                  ? Value.of(system.dimension())
                  : root);
      return (separation.hasOpenSet()
              ? result.value(capped)
              : separation.kind() == Separation.Kind.OVERLAPPING
                  ? result
                      .value("upper-bound", capped)
                      .warning(doubt + ", so only an upper bound is known")
                  : result.value(capped).warning(doubt + ", so the dimension may be less"))
          .build();
    }
    Affinity affinity = Affinity.of(system, bits());
    double upper = Math.min(system.dimension(), affinity.upperBound());
    double lower = Math.max(0, Math.min(upper, stretchBound(system.dimension() - 1).lower()));
    result.method("bounds");
    if (separation.isStrong()) {
      result
          .value(
              accuracy.judge(
                  Quantity.of((lower + upper) / 2, (upper - lower) / 2 + 1e-12, Guarantee.BOUND),
                  "no formula holds for affine maps in general"))
          .value("lower-bound", Quantity.of(lower, 1e-12, Guarantee.BOUND))
          .warning(
              "the maps are not similarities, so only bounds are proved; for almost all offsets the"
                  + " dimension is the affinity dimension, if the norms are below 1/2");
    } else {
      result
          .value("conditional-bound", Quantity.of(lower, 1e-12, Guarantee.BOUND))
          .warning(
              (separation.hasOpenSet() ? "the open set is not known to meet the attractor" : doubt)
                  + ", so the lower bound is only conditional");
    }
    result
        .value("upper-bound", Quantity.of(upper, 1e-12, Guarantee.BOUND))
        .value("affinity", affinity.value().toQuantity(Accuracy.byDefault()));
    return (system.cells().stream().allMatch(cell -> cell.map().norm() < 1 - 1e-9)
            ? result.value("lipschitz-bound", stretchBound(0).toQuantity(Accuracy.byDefault()))
            : result)
        .build();
  }

  /**
   * Theorem 1.32's U for the greatest singular values, and L for the least; these are rounded
   * outward.
   */
  private Value stretchBound(int which) {
    return moran(
            system.cells().stream()
                .map(
                    cell ->
                        Scalar.of(
                            Math.max(
                                0,
                                cell.map().singularValues()[which]
                                    + (which == 0 ? 1e-14 : -1e-14) * cell.map().norm())))
                .toList())
        .widen(1e-11, Guarantee.BOUND);
  }

  /** Whether the images of the hull leave no gap in it. */
  private boolean fillsAnInterval() {
    Comparator<Scalar> order = (a, b) -> a.subtract(b).signum();
    List<Scalar> ends =
        new Candidates(system).points().stream().map(point -> point.get(0)).sorted(order).toList();
    Scalar reached = ends.get(0);
    for (List<Scalar> image :
        system.maps().stream()
            .map(
                map ->
                    Stream.of(ends.get(0), ends.get(ends.size() - 1))
                        .map(end -> map.apply(List.of(end)).get(0))
                        .sorted(order)
                        .toList())
            .sorted(Comparator.comparing(image -> image.get(0), order))
            .toList()) {
      reached =
          order.compare(image.get(0), reached) <= 0 && order.compare(image.get(1), reached) > 0
              ? image.get(1)
              : reached;
    }
    return order.compare(reached, ends.get(ends.size() - 1)) >= 0
        && order.compare(reached, ends.get(0)) > 0;
  }
}

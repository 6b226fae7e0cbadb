package org.iterum.expectations.series;

import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.expression.Scalar;
import org.iterum.core.moments.Moments;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Monomial;

/**
 * A system of contracting similarities, moved and scaled so that its attractor is in the unit ball.
 */
final class UnitSystem implements StagedAffine {
  private final StagedAffine original;
  private final List<AffineIfs> stages;
  private final List<Scalar> centre;
  private final Scalar radius;
  private final Symmetry symmetry;

  UnitSystem(StagedAffine original) {
    this.original = original;
    centre = centre(original);
    radius = radius(original, centre);
    Map<AffineIfs, AffineIfs> moved = new HashMap<>();
    stages =
        original.stages().stream()
            .map(
                each ->
                    moved.computeIfAbsent(
                        each,
                        stage ->
                            AffineIfs.normalized(
                                stage.maps().stream()
                                    .map(
                                        map -> AffineMap.of(map.matrix(), moved(map.apply(centre))))
                                    .toList(),
                                stage.weights())))
            .toList();
    symmetry = new Symmetry(stages, original.isExact());
  }

  /** Returns why a system is not of this type, if it is not. */
  static Optional<String> objection(StagedAffine system) {
    Set<List<List<Scalar>>> seen = new HashSet<>();
    for (AffineIfs stage : new LinkedHashSet<>(system.stages())) {
      for (AffineMap map : stage.maps()) {
        double ratio =
            seen.add(map.matrix())
                ? map.similarityRatio().map(Scalar::doubleValue).orElse(0.0)
                : 0.5;
        if (!(ratio > 1e-100 && ratio < 1 - 1e-9)) {
          return Optional.of(
              "the matrix "
                  + Names.quote(map.matrix().toString())
                  + (ratio < 0.5 ? " is not provably a similarity" : " does not contract"));
        }
      }
    }
    return Optional.empty();
  }

  /** The mean under equal weights, which keeps symmetries; rounded unless it is exact and short. */
  private static List<Scalar> centre(StagedAffine system) {
    AffineIfs even = AffineIfs.of(system.stages().get(0).maps());
    Budget budget = Budget.ofSeconds(Budget.DEFAULT_SECONDS);
    Moments<ComplexBall> rough = Moments.inBalls(even, 256, budget);
    Optional<Moments<Exact>> exact =
        even.isExact() ? Optional.of(Moments.exact(even, budget)) : Optional.empty();
    return IntStream.range(0, system.dimension())
        .mapToObj(Monomial::variable)
        .map(
            axis ->
                exact
                    .map(moments -> moments.of(0, axis))
                    .filter(mean -> mean.bitLength() < 256)
                    .orElseGet(
                        () ->
                            Exact.of(
                                rough
                                    .of(0, axis)
                                    .re()
                                    .toBigDecimal()
                                    .round(MathContext.DECIMAL128))))
        .map(Scalar::of)
        .toList();
  }

  /**
   * A short number that is at least each |f(c) − c|/(1 − ratio), so that the ball maps into itself.
   */
  private static Scalar radius(StagedAffine system, List<Scalar> centre) {
    double log2 = Log2.ZERO;
    for (AffineIfs stage : new LinkedHashSet<>(system.stages())) {
      for (AffineMap map : stage.maps()) {
        List<Scalar> image = map.apply(centre);
        double square = Log2.ZERO;
        for (int axis = 0; axis < centre.size(); axis++) {
          square =
              Log2.sum(
                  square,
                  2 * image.get(axis).subtract(centre.get(axis)).toBall(256).log2Magnitude());
        }
        log2 = Math.max(log2, square / 2 - Log2.of(1 - map.toDoubles().norm()));
      }
    }
    if (log2 == Log2.ZERO) {
      return Scalar.ONE;
    }
    int unit = (int) Math.floor(log2) - 7;
    return Scalar.of(
        Exact.of((long) Math.pow(2, log2 - unit + 1e-4) + 1).multiply(Exact.of(2).pow(unit)));
  }

  /** Returns a point of the original space in the coordinates of this system. */
  List<Scalar> moved(List<Scalar> point) {
    return IntStream.range(0, point.size())
        .mapToObj(axis -> point.get(axis).subtract(centre.get(axis)).divide(radius))
        .toList();
  }

  StagedAffine original() {
    return original;
  }

  /** Returns the length, in the original space, of one unit here. */
  Scalar radius() {
    return radius;
  }

  Symmetry symmetry() {
    return symmetry;
  }

  int next(int stage) {
    return stageAt(stage + 1);
  }

  @Override
  public int opening() {
    return original.opening();
  }

  @Override
  public List<AffineIfs> stages() {
    return stages;
  }

  @Override
  public int dimension() {
    return centre.size();
  }
}

package org.iterum.expectations.series;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.Names;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.affine.moments.CentredFrame;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;

/**
 * A system of contracting similarities, moved and scaled so that its attractor is in the unit ball.
 * Each map has |offset| ≤ 1 − ratio, and so takes that ball into itself.
 */
final class UnitSystem implements StagedAffine {
  /** Ratios, their reciprocals and their distances from 1 are bounded in doubles. */
  private static final double LEAST_GAP = 1e-290;

  final StagedAffine original;

  /** Leads from the original space to this one. */
  final CentredFrame frame;

  final Symmetry symmetry;
  private final List<AffineIfs> stages;

  UnitSystem(StagedAffine original, Budget budget) {
    this.original = original;
    Map<List<List<Scalar>>, Double> rooms = new HashMap<>();
    frame =
        CentredFrame.of(
            original,
            map ->
                rooms.computeIfAbsent(
                    map.matrix(), matrix -> belowOne(map.similarityRatio().orElseThrow())),
            budget);
    stages = frame.moved(original).stages();
    symmetry = new Symmetry(stages, original.isExact());
  }

  /** Returns why a system is not of this type, if it is not. */
  static Optional<String> objection(StagedAffine system) {
    Map<List<List<Scalar>>, Optional<String>> flaws = new HashMap<>();
    return system.stages().stream()
        .distinct()
        .flatMap(stage -> stage.maps().stream())
        .flatMap(
            map ->
                flaws
                    .computeIfAbsent(map.matrix(), matrix -> flaw(map))
                    .map(flaw -> "the matrix " + Names.quote(map.matrix().toString()) + flaw)
                    .stream())
        .findFirst();
  }

  private static Optional<String> flaw(AffineMap map) {
    Optional<Scalar> ratio = map.similarityRatio();
    if (ratio.isEmpty()) {
      return Optional.of(" is not provably a similarity");
    }
    if (ratio.get().toInterval().lower() < LEAST_GAP) {
      return Optional.of(" has a ratio below " + LEAST_GAP);
    }
    return belowOne(ratio.get()) < LEAST_GAP ? Optional.of(" does not contract") : Optional.empty();
  }

  /** A lower bound of 1 − ratio. */
  private static double belowOne(Scalar ratio) {
    return Scalar.ONE.subtract(ratio).toInterval().lower();
  }

  /** Returns a coordinate of this system, as accurate as if it had not been moved from afar. */
  ComplexBall toBall(Scalar coordinate, int precision) {
    return coordinate.toBall(precision + frame.cancelledBits()).toBall(precision);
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
    return original.dimension();
  }
}

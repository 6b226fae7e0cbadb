package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;

/**
 * The reflections of an axis, and exchanges of two, that provably leave a centred measure alone.
 */
final class Symmetry {
  private final boolean[] flips;

  /** For each axis, the first one that it can be exchanged with. */
  private final int[] leaders;

  Symmetry(List<AffineIfs> stages, boolean exact) {
    int dimension = stages.get(0).dimension();
    flips = new boolean[dimension];
    leaders = new int[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      int a = axis;
      flips[axis] = exact && preserves(stages, i -> i, i -> i == a);
      leaders[axis] =
          IntStream.range(0, axis)
              .filter(b -> exact && preserves(stages, i -> i == a ? b : i == b ? a : i, i -> false))
              .findFirst()
              .orElse(axis);
    }
  }

  private static boolean preserves(
      List<AffineIfs> stages, IntUnaryOperator source, IntPredicate negated) {
    UnaryOperator<List<Scalar>> mirror =
        vector ->
            IntStream.range(0, vector.size())
                .mapToObj(
                    axis ->
                        negated.test(axis)
                            ? vector.get(axis).negate()
                            : vector.get(source.applyAsInt(axis)))
                .toList();
    UnaryOperator<AffineMap> conjugate =
        map ->
            AffineMap.of(
                Vectors.transpose(
                    Vectors.transpose(map.matrix().stream().map(mirror).toList()).stream()
                        .map(mirror)
                        .toList()),
                mirror.apply(map.offset()));
    return stages.stream()
        .distinct()
        .allMatch(stage -> weightsOf(stage, map -> map).equals(weightsOf(stage, conjugate)));
  }

  private static Map<AffineMap, Scalar> weightsOf(
      AffineIfs stage, UnaryOperator<AffineMap> change) {
    Map<AffineMap, Scalar> weights = new HashMap<>();
    for (int i = 0; i < stage.maps().size(); i++) {
      weights.merge(change.apply(stage.maps().get(i)), stage.weights().get(i), Scalar::add);
    }
    return weights;
  }

  /** Whether a moment is zero because it is odd in a reflected axis. */
  boolean cancels(Monomial monomial) {
    return IntStream.range(0, flips.length)
        .anyMatch(axis -> flips[axis] && monomial.power(axis) % 2 == 1);
  }

  /** The share of the moments that no reflection cancels. */
  double density() {
    return Math.pow(
        0.5, (double) IntStream.range(0, flips.length).filter(axis -> flips[axis]).count());
  }

  /** Returns one vector for all those that the symmetries take into each other. */
  List<Exact> canonical(List<Exact> vector) {
    List<Exact> result = new ArrayList<>(vector);
    for (int axis = 0; axis < flips.length; axis++) {
      if (flips[axis] && result.get(axis).signum() < 0) {
        result.set(axis, result.get(axis).negate());
      }
    }
    for (int axis = 0; axis < flips.length; axis++) {
      for (int later = axis + 1; later < flips.length; later++) {
        if (leaders[later] == leaders[axis]
            && result.get(later).compareReal(result.get(axis)) > 0) {
          Collections.swap(result, axis, later);
        }
      }
    }
    return result;
  }
}

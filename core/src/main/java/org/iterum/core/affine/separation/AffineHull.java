package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/**
 * The maps of a system within the least affine subspace that holds its attractor.
 *
 * <p>With p the fixed point of one map, that subspace is p + V, where V is the least linear
 * subspace that holds all Sᵢ(p) − p and is kept by all matrices. Its basis is taken from these
 * vectors and their images, so the new coordinates lose any far shift, tiny scale or shear of the
 * old, and a lattice's points get rational ones. The attractor changes only by an affine bijection.
 *
 * @param maps the maps in those coordinates; none if the attractor is a point
 */
record AffineHull(List<AffineMap> maps) {
  /** Returns the hull, unless that is too much work. */
  static Optional<AffineHull> of(List<AffineMap> maps, Budget budget) {
    if (maps.get(0).dimension() > Vectors.MOST_AXES) {
      return Optional.empty();
    }
    return Attempt.ofMaps(() -> restrict(maps.stream().map(AffineHull::simplify).toList(), budget))
        .map(AffineHull::new);
  }

  private static AffineMap simplify(AffineMap map) {
    Budget.checkInterrupt();

    return AffineMap.of(
        map.matrix().stream().map(Vectors::simplify).toList(), Vectors.simplify(map.offset()));
  }

  private static List<AffineMap> restrict(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    budget.spend(2 * size * Vectors.costOf(maps));
    List<Scalar> origin = Vectors.fixedPoint(maps.get(0));
    List<List<Scalar>> steps =
        maps.stream().map(map -> Vectors.minus(map.apply(origin), origin)).toList();
    List<List<List<Scalar>>> matrices = maps.stream().map(AffineMap::matrix).distinct().toList();
    Echelon span = new Echelon(budget);
    steps.stream().skip(1).forEach(span::add);
    List<List<Scalar>> basis = new ArrayList<>();
    while (basis.size() < size) {
      Optional<List<Scalar>> next = span.takePivot();
      if (next.isEmpty()) {
        break;
      }
      basis.add(next.get());
      matrices.forEach(matrix -> span.add(Vectors.times(matrix, next.get())));
    }
    if (basis.isEmpty()) {
      return List.of();
    }
    UnaryOperator<List<Scalar>> seen = vector -> span.columns().stream().map(vector::get).toList();
    List<List<Scalar>> inverse =
        Vectors.inverse(Vectors.transpose(basis.stream().map(seen).toList()));
    UnaryOperator<List<Scalar>> coordinates =
        vector -> Vectors.simplify(Vectors.times(inverse, seen.apply(vector)));
    List<AffineMap> restricted = new ArrayList<>();
    for (int k = 0; k < maps.size(); k++) {
      Budget.checkInterrupt();
      List<List<Scalar>> matrix = maps.get(k).matrix();
      Stream<List<Scalar>> images = basis.stream().map(vector -> Vectors.times(matrix, vector));
      restricted.add(
          AffineMap.of(
              Vectors.isScalar(matrix)
                  ? List.of(List.of(Vectors.simplify(matrix.get(0).get(0))))
                  : Vectors.transpose(images.map(coordinates).toList()),
              k == 0 ? Vectors.zero(basis.size()) : coordinates.apply(steps.get(k))));
    }
    return restricted;
  }

  int dimension() {
    return maps.isEmpty() ? 0 : maps.get(0).dimension();
  }

  /** Returns the system of some maps that are known to contract, if that can be shown again. */
  static Optional<AffineIfs> system(List<AffineMap> maps) {
    return Attempt.of(() -> AffineIfs.of(maps)).filter(AffineIfs::isBounded);
  }
}

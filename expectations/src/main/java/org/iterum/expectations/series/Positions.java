package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.NumericMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Numeric;

/**
 * The positions that one integral reaches, each made once.
 *
 * @param <T> the arithmetic
 */
final class Positions<T extends Numeric<T>> {

  private final Coordinates<T> coordinates;
  private final Budget budget;
  private final int maxBits;
  private final Map<List<?>, Position> nodes = new HashMap<>();
  final Position root;

  /** The maps that provably lead from the root back to it, which balls alone could not show. */
  private final IntPredicate fixesRoot;

  /**
   * Starts from the position of the whole measure to a point or, without one, to itself.
   *
   * @param maxBits the longest offset that is cut further
   */
  Positions(
      UnitSystem system,
      Optional<List<Scalar>> point,
      Coordinates<T> coordinates,
      int maxBits,
      Budget budget) {
    this.coordinates = coordinates;
    this.budget = budget;
    this.maxBits = maxBits;
    Shapes<T> shapes = new Shapes<>(system, coordinates, budget);
    List<Scalar> offset =
        point
            .map(about -> Vectors.negate(system.frame.moved(about)))
            .orElse(Vectors.zero(system.dimension()));
    root =
        node(point.isPresent() ? shapes.ofPoint(0) : shapes.ofEqualPieces(), shapes.vector(offset));
    List<AffineMap> maps = system.original.stages().get(0).maps();
    boolean inBalls = root.offset.get(0) instanceof ComplexBall;
    fixesRoot =
        map ->
            map >= 0
                && inBalls
                && system.stages().size() == 1
                && point
                    .map(
                        about ->
                            Vectors.minus(maps.get(map).apply(about), about).stream()
                                .allMatch(Scalar::isZero))
                    .orElse(true);
  }

  private Position node(Shapes<T>.Shape shape, List<T> offset) {
    List<T> canonical = shape.canonical(offset);
    return nodes.computeIfAbsent(
        List.of(shape, coordinates.key().apply(canonical)),
        key -> new Position(shape, canonical, maxBits, whole -> edges(whole, shape, canonical)));
  }

  private List<Position.Edge> edges(Position whole, Shapes<T>.Shape shape, List<T> offset) {
    IdentityHashMap<List<List<T>>, List<T>> images = new IdentityHashMap<>();
    List<Position.Edge> found = new ArrayList<>();
    int before = nodes.size();
    for (Shapes.Cut<T> cut : shape.cuts()) {
      List<T> image =
          images.computeIfAbsent(cut.inverse(), inverse -> NumericMap.times(inverse, offset));
      found.add(
          new Position.Edge(
              cut.factor(),
              whole.equals(root) && fixesRoot.test(cut.map())
                  ? root
                  : node(cut.shape(), Vectors.combine(image, cut.shift(), Numeric::add))));
    }
    budget.record(
        found.size() * offset.size() * (1 + whole.bitLength() / 30.0)
            + 10.0 * (nodes.size() - before));
    return found;
  }
}

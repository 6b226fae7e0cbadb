package org.iterum.random.law;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.Echelon;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.random.variable.Support;

/**
 * An affine subspace that every draw of every map takes into itself, and which therefore holds all
 * realisations. Some draws propose it, and it is then proved invariant; failing that, it is the
 * whole space. Its coordinates are some of those of the space, measured from a point near it.
 */
@Internal
public final class InvariantHull {
  /** Elimination in formulas grows too fast beyond this dimension. */
  private static final int MOST_DIMENSIONS = 8;

  /** The draws that propose the subspace. */
  private static final int MOST_MAPS = 512;

  private final List<Scalar> origin;

  /** For each axis that serves as a coordinate, the direction in which it alone grows by 1. */
  private final Map<Integer, List<Scalar>> directions = new TreeMap<>();

  private InvariantHull(List<Scalar> origin, Echelon span) {
    this.origin = origin;
    int size = origin.size();
    // Outside the pivots, the reduced rows and the vectors at right angles to them are opposite.
    List<List<Scalar>> normals =
        IntStream.range(0, size).mapToObj(k -> span.nullVector(Vectors.unit(k, size))).toList();
    for (int axis : span.columns()) {
      List<Scalar> across = normals.stream().map(normal -> normal.get(axis)).toList();
      directions.put(axis, Vectors.simplify(Vectors.minus(Vectors.unit(axis, size), across)));
    }
  }

  /** Returns the least subspace that can be proved invariant within a budget. */
  public static InvariantHull of(ScalingLaw law, Budget budget) {
    int size = law.dimension();
    List<AffineMap> maps =
        size > MOST_DIMENSIONS || law.base().isPresent() ? List.of() : someMaps(law, budget);
    Optional<List<Scalar>> point =
        maps.stream().flatMap(map -> fixedPoint(map).stream()).findFirst();
    if (point.isEmpty()) {
      return whole(Vectors.zero(size));
    }
    List<Scalar> origin = point.get();
    Echelon span = echelon();
    Queue<List<Scalar>> points = new ArrayDeque<>(List.of(origin));
    while (!points.isEmpty()) {
      List<Scalar> next = points.remove();
      for (int i = 0; i < maps.size() && span.columns().size() < size; i++) {
        List<Scalar> image = maps.get(i).apply(next);
        if (span.extend(Vectors.simplify(Vectors.minus(image, origin)))) {
          points.add(image);
        }
      }
    }
    InvariantHull hull = new InvariantHull(origin, span);
    return hull.dimension() < size
            && MapBounds.Living.in(law, budget).stream().allMatch(hull::isInvariant)
        ? hull
        : whole(origin.stream().map(x -> x.isExact() ? x : Scalar.of(x.doubleValue())).toList());
  }

  /** Its work is bounded by the limits on dimensions and maps, and so is not charged. */
  private static Echelon echelon() {
    return new Echelon(Budget.ofSeconds(Budget.DEFAULT_SECONDS));
  }

  /** The point that a map keeps, if there is just one. */
  static Optional<List<Scalar>> fixedPoint(AffineMap map) {
    int size = map.dimension();
    Echelon equations = echelon();
    List<List<Scalar>> rows = Vectors.rows(map.entries(), size + 1);
    for (int k = 0; k < size; k++) {
      if (!equations.extend(Vectors.minus(rows.get(k), Vectors.unit(k, size + 1)))
          || equations.columns().contains(size)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Vectors.simplify(equations.nullVector(Vectors.unit(size, size + 1)).subList(0, size)));
  }

  private static InvariantHull whole(List<Scalar> origin) {
    Echelon axes = echelon();
    IntStream.range(0, origin.size()).forEach(k -> axes.extend(Vectors.unit(k, origin.size())));
    return new InvariantHull(origin, axes);
  }

  private static List<AffineMap> someMaps(ScalingLaw law, Budget budget) {
    List<AffineMap> maps = new ArrayList<>();
    for (MapBounds.Living each : MapBounds.Living.in(law, budget)) {
      if (maps.size() < MOST_MAPS) {
        for (List<Scalar> entries : each.support().samples(each.map().entries())) {
          maps.add(AffineMap.ofRows(Vectors.rows(entries, law.dimension() + 1)));
        }
      }
    }
    return maps;
  }

  /** Returns the dimension of the subspace. */
  public int dimension() {
    return directions.size();
  }

  /** The origin, and the point one step from it in each direction. */
  private List<List<Scalar>> frame() {
    return Stream.concat(
            Stream.of(origin),
            directions.values().stream().map(step -> Vectors.minus(origin, Vectors.negate(step))))
        .toList();
  }

  private List<Expression> fromOrigin(RandomMap map, List<Scalar> point) {
    return Algebra.minus(Algebra.image(map.entries(), point), origin);
  }

  private boolean isInvariant(MapBounds.Living each) {
    return frame().stream().allMatch(at -> isInside(fromOrigin(each.map(), at), each.support()));
  }

  /** Whether a vector is always the combination of the directions that its coordinates give. */
  private boolean isInside(List<Expression> vector, Support support) {
    for (int k = 0; k < origin.size(); k++) {
      Expression rest = vector.get(k);
      for (Map.Entry<Integer, List<Scalar>> direction : directions.entrySet()) {
        Expression along = Expression.of(direction.getValue().get(k));
        rest = rest.subtract(along.multiply(vector.get(direction.getKey())));
      }
      if (!support.vanishes(rest)) {
        return false;
      }
    }
    return true;
  }

  /** The weight of a map, and then its {@link RandomMap#entries} in the subspace's coordinates. */
  List<Expression> restrict(RandomMap map) {
    List<Expression> entries = map.entries();
    List<Expression> offset = fromOrigin(map, origin);
    int size = origin.size();
    List<Expression> formulas = new ArrayList<>(List.of(map.weight()));
    for (int row : directions.keySet()) {
      List<Expression> linear = entries.subList(row * (size + 1), row * (size + 1) + size);
      directions
          .values()
          .forEach(along -> formulas.add(Algebra.dot(linear, Algebra.constants(along))));
      formulas.add(offset.get(row));
    }
    return formulas;
  }
}

package org.iterum.random.law;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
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
  private final NavigableMap<Integer, List<Scalar>> directions;

  private InvariantHull(List<Scalar> origin, NavigableMap<Integer, List<Scalar>> directions) {
    this.origin = origin;
    this.directions = directions;
  }

  /** Returns the least subspace that can be proved invariant within a budget. */
  public static InvariantHull of(ScalingLaw law, Budget budget) {
    int size = law.dimension();
    List<AffineMap> maps =
        size > MOST_DIMENSIONS || law.base().isPresent() ? List.of() : someMaps(law, budget);
    Optional<List<Scalar>> point =
        maps.stream().flatMap(map -> Echelon.fixedPoint(map).stream()).findFirst();
    if (point.isEmpty()) {
      return whole(Collections.nCopies(size, Scalar.ZERO));
    }
    List<Scalar> origin = point.get();
    Echelon span = new Echelon();
    Queue<List<Scalar>> points = new ArrayDeque<>(List.of(origin));
    while (!points.isEmpty()) {
      List<Scalar> next = points.remove();
      for (int i = 0; i < maps.size() && span.rows().size() < size; i++) {
        List<Scalar> image = maps.get(i).apply(next);
        if (span.add(Echelon.plusMultiple(image, Scalar.of(-1), origin))) {
          points.add(image);
        }
      }
    }
    InvariantHull hull = new InvariantHull(origin, span.rows());
    return hull.dimension() < size && hull.isInvariant(law, budget)
        ? hull
        : whole(origin.stream().map(x -> x.isExact() ? x : Scalar.of(x.doubleValue())).toList());
  }

  private static InvariantHull whole(List<Scalar> origin) {
    NavigableMap<Integer, List<Scalar>> axes = new TreeMap<>();
    for (int k = 0; k < origin.size(); k++) {
      List<Scalar> axis = new ArrayList<>(Collections.nCopies(origin.size(), Scalar.ZERO));
      axis.set(k, Scalar.ONE);
      axes.put(k, axis);
    }
    return new InvariantHull(origin, axes);
  }

  private static List<AffineMap> someMaps(ScalingLaw law, Budget budget) {
    List<AffineMap> maps = new ArrayList<>();
    for (ScalingLaw.Choice choice : law.choices()) {
      Support support = new Support(choice.formulas().variables(), budget);
      for (RandomMap map : choice.formulas().livingMaps()) {
        if (maps.size() < MOST_MAPS) {
          support.samples(map.entries()).forEach(e -> maps.add(Echelon.toMap(e, law.dimension())));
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
            directions.values().stream()
                .map(
                    direction ->
                        IntStream.range(0, origin.size())
                            .mapToObj(k -> origin.get(k).add(direction.get(k)))
                            .toList()))
        .toList();
  }

  private List<Expression> fromOrigin(RandomMap map, List<Scalar> point) {
    List<Expression> image = Algebra.image(map.entries(), point);
    return IntStream.range(0, origin.size())
        .mapToObj(k -> Algebra.minus(image.get(k), Expression.of(origin.get(k))))
        .toList();
  }

  private boolean isInvariant(ScalingLaw law, Budget budget) {
    for (ScalingLaw.Choice choice : law.choices()) {
      Support support = new Support(choice.formulas().variables(), budget);
      for (RandomMap map : choice.formulas().livingMaps()) {
        if (!frame().stream().allMatch(point -> isInside(fromOrigin(map, point), support))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a vector is always the combination of the directions that its coordinates give. */
  private boolean isInside(List<Expression> vector, Support support) {
    for (int k = 0; k < origin.size(); k++) {
      Expression rest = vector.get(k);
      for (Map.Entry<Integer, List<Scalar>> direction : directions.entrySet()) {
        Expression along = Expression.of(direction.getValue().get(k));
        rest = Algebra.minus(rest, along.multiply(vector.get(direction.getKey())));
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

package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.Convex;
import org.iterum.core.affine.separation.Convex.Facet;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.random.law.ScalingLaw.Choice;
import org.iterum.random.variable.Support;
import org.iterum.random.variable.Variables;

/**
 * Proves the open set condition for a law: one open set O such that, in almost every draw, the maps
 * of positive weight take O into itself and their images do not meet.
 *
 * <p>O is the inside of a convex polytope in the {@link InvariantHull}. A map keeps it if each
 * vertex goes below each facet. Two images are apart if, along some direction, no vertex of the
 * first is beyond a vertex of the second. Some draws in doubles choose the polytope and the
 * directions; {@link Support} then proves the inequalities for all draws.
 */
@Internal
public final class RandomOpenSet {
  /** A box has too many vertices beyond this dimension. */
  private static final int MOST_DIMENSIONS = 4;

  /** The directions that are tried for two maps. */
  private static final int MOST_TRIES = 3;

  /** Nominal microseconds for an exact fixed point, and for a vertex in one inequality. */
  private static final double POINT_COST = 200;

  private static final double VERTEX_COST = 5;

  /** One case of the entries of one or two maps, and some of its draws. */
  private record Case(List<List<Expression>> maps, List<List<AffineMap>> draws) {}

  /** An alternative of the law, with its maps in the coordinates of the hull. */
  private final class Alternative {
    final Choice choice;
    final List<RandomMap> maps;
    final List<List<Expression>> restricted;
    final Support support;
    final Map<List<Integer>, Optional<List<Case>>> cases = new HashMap<>();

    Alternative(Choice choice, InvariantHull hull) {
      this.choice = choice;
      maps = choice.formulas().livingMaps();
      restricted = maps.stream().map(hull::restrict).toList();
      support = new Support(choice.formulas().variables(), budget);
    }

    /** Whether a claim holds in all cases in which some maps may have positive weights. */
    boolean always(List<Integer> which, Predicate<Case> claim) {
      return budget.left() > 0
          && cases
              .computeIfAbsent(which, this::findCases)
              .filter(all -> all.stream().allMatch(claim))
              .isPresent();
    }

    private Optional<List<Case>> findCases(List<Integer> which) {
      List<Expression> formulas = new ArrayList<>();
      which.forEach(i -> formulas.add(restricted.get(i).get(0)));
      which.forEach(i -> formulas.addAll(restricted.get(i).subList(1, restricted.get(i).size())));
      Optional<List<Variables.Case>> all = choice.formulas().variables().cases(formulas);
      return all.map(
          found ->
              found.stream()
                  .map(Variables.Case::formulas)
                  .filter(each -> !each.subList(0, which.size()).contains(Expression.ZERO))
                  .map(each -> each.subList(which.size(), each.size()))
                  .distinct()
                  .map(this::toCase)
                  .toList());
    }

    private Case toCase(List<Expression> entries) {
      List<List<AffineMap>> draws = new ArrayList<>();
      for (List<Scalar> draw : support.samples(entries)) {
        draws.add(
            split(draw).stream()
                .map(map -> AffineMap.ofRows(Vectors.rows(map, size + 1)))
                .toList());
      }
      return new Case(split(entries), draws);
    }
  }

  private final int size;
  private final Budget budget;
  private final List<Alternative> alternatives;

  private RandomOpenSet(ScalingLaw law, InvariantHull hull, Budget budget) {
    this.budget = budget;
    size = hull.dimension();
    alternatives = law.choices().stream().map(choice -> new Alternative(choice, hull)).toList();
  }

  /**
   * What was proved.
   *
   * @param holds whether the law satisfies the condition
   * @param part the law with as many of its maps as were proved to satisfy it
   */
  public record Finding(boolean holds, List<Choice> part) {
    /** Nothing was proved. */
    public static final Finding NOTHING = new Finding(false, List.of());

    private int maps() {
      return part.stream().mapToInt(choice -> choice.formulas().maps().size()).sum();
    }
  }

  /** Returns what can be proved of a law within a budget. */
  public static Finding of(ScalingLaw law, InvariantHull hull, Budget budget) {
    if (law.base().isPresent()) {
      return new Finding(true, law.choices());
    }
    return law.choices().isEmpty() || hull.dimension() == 0 || hull.dimension() > MOST_DIMENSIONS
        ? Finding.NOTHING
        : new RandomOpenSet(law, hull, budget).search();
  }

  private <T> List<List<T>> split(List<T> entries) {
    return Vectors.rows(entries, size * (size + 1));
  }

  private Finding search() {
    Set<AffineMap> drawn = new LinkedHashSet<>();
    BiPredicate<Alternative, Case> collect =
        (each, one) -> {
          one.draws().forEach(drawn::addAll);
          return true;
        };
    if (!forAllMaps(collect)) {
      return Finding.NOTHING;
    }
    List<AffineMap> contractions =
        drawn.stream().filter(map -> map.toDoubles().norm() < 1).toList();
    budget.record(POINT_COST * contractions.size());
    if (contractions.isEmpty() || budget.left() <= 0) {
      return Finding.NOTHING;
    }
    List<DoubleMap> near = drawn.stream().map(AffineMap::toDoubles).toList();
    Finding best = Finding.NOTHING;
    for (Convex set : TrialShapes.of(contractions)) {
      if (!best.holds() && seemsKept(set, near)) {
        Finding found = apartMaps(set);
        if (found.maps() > best.maps() && forAllMaps((each, one) -> keeps(each, one, set))) {
          best = found;
        }
      }
    }
    return best;
  }

  private boolean forAllMaps(BiPredicate<Alternative, Case> claim) {
    for (Alternative each : alternatives) {
      for (int i = 0; i < each.maps.size(); i++) {
        if (!each.always(List.of(i), one -> claim.test(each, one))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean seemsKept(Convex set, List<DoubleMap> maps) {
    List<double[]> vertices = set.vertices().stream().map(Vectors::doubles).toList();
    for (Facet facet : set.facets()) {
      double[] normal = Vectors.doubles(facet.normal());
      DoubleSummaryStatistics own = heights(normal, vertices.stream());
      double limit = own.getMax() + TrialShapes.NOISE * (own.getMax() - own.getMin());
      if (maps.stream()
          .anyMatch(map -> heights(normal, vertices.stream().map(map::apply)).getMax() > limit)) {
        return false;
      }
    }
    return true;
  }

  private static DoubleSummaryStatistics heights(double[] direction, Stream<double[]> points) {
    return points.mapToDouble(point -> Vectors.dot(direction, point)).summaryStatistics();
  }

  private List<Expression> heights(List<Scalar> direction, List<Expression> map, Convex set) {
    budget.record(VERTEX_COST * set.vertices().size());
    return set.vertices().stream()
        .map(vertex -> Algebra.dot(Algebra.constants(direction), Algebra.image(map, vertex)))
        .distinct()
        .toList();
  }

  private boolean keeps(Alternative each, Case one, Convex set) {
    for (Facet facet : set.facets()) {
      List<Expression> images = heights(facet.normal(), one.maps().get(0), set);
      if (!isBelow(each.support, images, List.of(Expression.of(facet.height())))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isBelow(Support support, List<Expression> lower, List<Expression> upper) {
    List<Interval> above = upper.stream().map(support::range).toList();
    for (Expression low : lower) {
      double top = support.range(low).upper();
      for (int k = 0; k < upper.size(); k++) {
        if (top > above.get(k).lower()
            && support.isNonNegative(upper.get(k).subtract(low)) != Support.Verdict.PROVED) {
          return false;
        }
      }
    }
    return true;
  }

  /** Keeps each map whose image of a polytope is apart from those of the maps kept before it. */
  private Finding apartMaps(Convex set) {
    List<double[]> vertices = set.vertices().stream().map(Vectors::doubles).toList();
    List<Choice> part = new ArrayList<>();
    boolean holds = true;
    for (Alternative each : alternatives) {
      List<Integer> kept = new ArrayList<>();
      for (int j = 0; j < each.maps.size(); j++) {
        int next = j;
        Predicate<Case> apart = two -> areApart(each, two, set, vertices);
        if (kept.stream().allMatch(i -> each.always(List.of(i, next), apart))) {
          kept.add(j);
        }
      }
      holds &= kept.size() == each.maps.size();
      Formulas rest = each.choice.formulas().keeping(kept.stream().map(each.maps::get).toList());
      part.add(new Choice(each.choice.probability(), rest));
    }
    return new Finding(holds, part);
  }

  private boolean areApart(Alternative each, Case two, Convex set, List<double[]> vertices) {
    List<List<DoubleMap>> draws =
        two.draws().stream().map(draw -> draw.stream().map(AffineMap::toDoubles).toList()).toList();
    Map<List<Scalar>, Double> gaps = new LinkedHashMap<>();
    for (List<Scalar> direction : directions(two, set)) {
      budget.record(1 + 0.1 * draws.size() * vertices.size());
      double[] near = Vectors.doubles(direction);
      DoubleSummaryStatistics own = heights(near, vertices.stream());
      double gap = Double.POSITIVE_INFINITY;
      for (List<DoubleMap> draw : draws) {
        double first = heights(near, vertices.stream().map(draw.get(0)::apply)).getMax();
        gap =
            Math.min(
                gap, heights(near, vertices.stream().map(draw.get(1)::apply)).getMin() - first);
      }
      if (own.getMax() > own.getMin()) {
        gaps.put(direction, gap / (own.getMax() - own.getMin()));
      }
    }
    return gaps.entrySet().stream()
        .filter(gap -> gap.getValue() >= -TrialShapes.NOISE)
        .sorted(Comparator.comparingDouble(gap -> -Math.max(TrialShapes.NOISE, gap.getValue())))
        .limit(MOST_TRIES)
        .map(Map.Entry::getKey)
        .filter(direction -> direction.stream().anyMatch(x -> x.signum() != 0))
        .anyMatch(
            direction ->
                isBelow(
                    each.support,
                    heights(direction, two.maps().get(0), set),
                    heights(direction, two.maps().get(1), set)));
  }

  /** The normals of the polytope and, for a middling draw of two similarities, of its images. */
  private static Set<List<Scalar>> directions(Case two, Convex set) {
    Set<List<Scalar>> directions = new LinkedHashSet<>();
    set.facets().forEach(facet -> directions.add(facet.normal()));
    if (!two.draws().isEmpty() && set.vertices().get(0).size() > 1) {
      for (AffineMap map : two.draws().get(two.draws().size() / 2)) {
        if (!TrialShapes.keepsDirections(map)) {
          set.facets().forEach(side -> directions.add(Vectors.times(map.matrix(), side.normal())));
        }
      }
    }
    List.copyOf(directions).forEach(direction -> directions.add(Vectors.negate(direction)));
    return directions;
  }
}

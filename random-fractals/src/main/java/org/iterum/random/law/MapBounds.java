package org.iterum.random.law;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.cells.Box;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.random.variable.Support;

/**
 * What is proved about how the maps of a law stretch, in every draw. Nothing is proved of a law
 * from a sampler. An instance serves one thread.
 */
@Internal
public final class MapBounds {
  /** The norms that are tried as a bound below 1. */
  private static final List<String> RATIOS = List.of("1/2", "3/4", "9/10", "99/100", "9999/10000");

  private static final int SHRINKING_STEPS = 24;

  /** A map whose weight is not simply 0, with what proves claims about its alternative. */
  record Living(RandomMap map, Support support) {
    static List<Living> in(ScalingLaw law, Budget budget) {
      List<Living> all = new ArrayList<>();
      for (ScalingLaw.Choice choice : law.choices()) {
        Support support = new Support(choice.formulas().variables(), budget);
        choice.formulas().livingMaps().forEach(map -> all.add(new Living(map, support)));
      }
      return all;
    }
  }

  private final List<Living> maps;

  /** Takes a law, and a budget after which no more is proved. */
  public MapBounds(ScalingLaw law, Budget budget) {
    maps = Living.in(law, budget);
  }

  private boolean forAllMatrices(BiPredicate<List<List<Expression>>, Support> claim) {
    Set<List<?>> seen = new HashSet<>();
    return !maps.isEmpty()
        && maps.stream()
            .filter(each -> seen.add(List.of(each.map().matrix(), each.support())))
            .allMatch(each -> claim.test(each.map().matrix(), each.support()));
  }

  /** Returns whether all maps are similarities: AAᵀ is a multiple of the identity. */
  public boolean areSimilarities() {
    return forAllMatrices(
        (matrix, support) -> {
          for (int i = 1; i < matrix.size(); i++) {
            if (!support.vanishes(gram(matrix, i, i).subtract(gram(matrix, 0, 0)))) {
              return false;
            }
            for (int j = 0; j < i; j++) {
              if (!support.vanishes(gram(matrix, i, j))) {
                return false;
              }
            }
          }
          return true;
        });
  }

  /** Returns whether no norm is above a limit, by Gershgorin's discs for AAᵀ. */
  public boolean haveNormsUpTo(Scalar limit) {
    return forAllMatrices(
        (matrix, support) -> {
          for (int i = 0; i < matrix.size(); i++) {
            Expression squares = Expression.sum(matrix.get(i).stream().map(a -> a.pow(2)).toList());
            Expression room = Expression.of(limit.multiply(limit)).subtract(squares);
            for (int j = 0; j < matrix.size(); j++) {
              if (j != i && !support.vanishes(gram(matrix, i, j))) {
                room = room.subtract(Algebra.apply("abs(a)", gram(matrix, i, j)));
              }
            }
            if (support.isNonNegative(room) != Support.Verdict.PROVED) {
              return false;
            }
          }
          return true;
        });
  }

  /** Returns whether each weight is a power of its map's ratio, for similarities. */
  public boolean weighByVolume(int dimension) {
    for (Living each : maps) {
      Expression squaredVolume = gram(each.map().matrix(), 0, 0).pow(dimension);
      if (!each.support().vanishes(each.map().weight().pow(2).subtract(squaredVolume))) {
        return false;
      }
    }
    return true;
  }

  private static Expression gram(List<List<Expression>> matrix, int i, int j) {
    return Algebra.dot(matrix.get(i), matrix.get(j));
  }

  /**
   * Returns a box that holds the images of a point under all words. With norms up to c &lt; 1, they
   * stay within 1/(1 − c) times its longest step; and then within the images of that box. It is the
   * whole space if nothing is proved.
   */
  public Box reach(List<Scalar> start) {
    Optional<Scalar> ratio =
        RATIOS.stream().map(Scalar::parse).filter(this::haveNormsUpTo).findFirst();
    if (ratio.isEmpty()) {
      return Box.everywhere(start.size());
    }
    Interval longest = Interval.ZERO;
    Set<List<Interval>> entries = new HashSet<>();
    for (Living each : maps) {
      Stream<Interval> step = each.map().step(start).stream().map(each.support()::range);
      longest = longest.max(step.reduce(Interval.ZERO, Interval::hypot));
      entries.add(each.map().entries().stream().map(each.support()::range).toList());
    }
    double radius = longest.divide(Interval.ONE.subtract(ratio.get().toInterval())).upper();
    List<Interval> point = start.stream().map(Scalar::toInterval).toList();
    List<Interval> box = point.stream().map(x -> x.widen(radius)).toList();
    for (int step = 0; step < SHRINKING_STEPS; step++) {
      box = shrunk(box, point, entries);
    }
    return box.stream().allMatch(Interval::isBounded)
        ? Box.of(box.toArray(Interval[]::new))
        : Box.everywhere(start.size());
  }

  private static List<Interval> shrunk(
      List<Interval> box, List<Interval> point, Set<List<Interval>> maps) {
    int size = box.size();
    List<Interval> sides = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      Interval side = point.get(row);
      for (List<Interval> entries : maps) {
        Interval image = entries.get(row * (size + 1) + size);
        for (int k = 0; k < size; k++) {
          image = image.add(entries.get(row * (size + 1) + k).multiply(box.get(k)));
        }
        side = side.hull(image);
      }
      sides.add(side.intersect(box.get(row)));
    }
    return sides;
  }
}

package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.SingularValues;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** What maps do to volumes. Intervals decide the clear cases, and exact arithmetic the others. */
@Internal
public final class Volumes {
  private Volumes() {}

  /** The different linear parts in their order, each with the number of maps that have it. */
  static Map<AffineMap, Long> matrices(List<AffineMap> maps) {
    Map<AffineMap, Long> counts = new LinkedHashMap<>();

    Map<List<List<Scalar>>, Long> rows = new LinkedHashMap<>();
    maps.forEach(map -> rows.merge(map.matrix(), 1L, Long::sum));
    rows.forEach((matrix, count) -> counts.put(AffineMap.linear(matrix), count));
    return counts;
  }

  /** Returns whether a map is proved to be one to one. */
  public static boolean isRegular(AffineMap map, Budget budget) {
    return stretches(map, budget).get(map.dimension() - 1).certainSign() > 0
        || Attempt.of(() -> Echelon.of(map.matrix(), budget).columns().size()).orElse(0)
            == map.dimension();
  }

  static boolean areRegular(List<AffineMap> maps, Budget budget) {
    return matrices(maps).keySet().stream().allMatch(map -> isRegular(map, budget));
  }

  /** The singular values, largest first. */
  static List<Interval> stretches(AffineMap map, Budget budget) {
    budget.record(map.dimension() * map.dimension() * (2 + 0.2 * map.dimension()));
    return SingularValues.of(RoundedMap.of(map));
  }

  /** Σ |det Aᵢ|. */
  static Interval total(List<AffineMap> maps, Budget budget) {
    return matrices(maps).entrySet().stream()
        .map(
            each ->
                stretches(each.getKey(), budget).stream()
                    .reduce(Interval.of(each.getValue().doubleValue()), Interval::multiply))
        .reduce(Interval.ZERO, Interval::add);
  }

  /** The sign of Σ |det Aᵢ| − 1, unless it is too near 0 in too many dimensions. */
  static OptionalInt totalVersusOne(List<AffineMap> maps, Budget budget) {
    int sign = total(maps, budget).subtract(Interval.ONE).certainSign();
    if (sign != 0) {
      return OptionalInt.of(sign);
    }
    Map<AffineMap, Long> matrices = matrices(maps);
    if (maps.get(0).dimension() > Vectors.MOST_AXES
        && !matrices.keySet().stream().allMatch(map -> Vectors.isDiagonal(map.matrix()))) {
      return OptionalInt.empty();
    }
    return Attempt.of(() -> OptionalInt.of(exactTotal(matrices).subtract(Scalar.ONE).signum()))
        .orElse(OptionalInt.empty());
  }

  private static Scalar exactTotal(Map<AffineMap, Long> matrices) {
    List<Scalar> terms = new ArrayList<>();
    matrices.forEach(
        (map, count) -> terms.add(Vectors.volume(map.matrix()).multiply(Scalar.of(count))));
    return Scalar.sum(terms);
  }
}

package org.iterum.core.affine.separation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/**
 * Tries the least box that regular diagonal matrices may keep as an open set. The images are boxes
 * too, so this serves any dimension and very many maps: it sorts their ends, and compares the pairs
 * that overlap along the first axis.
 */
@Internal
public final class AlignedBoxes {
  /** The nominal microseconds of comparing two boxes by the ranks of their ends. */
  private static final double COMPARISON = 0.02;

  /** Up to this many reflections of an axis are composed in pairs. */
  private static final int MOST_REFLECTIONS = 64;

  private AlignedBoxes() {}

  /** Returns whether the box is proved to be an open set, with no tie that is only numerical. */
  public static boolean proveOpenSet(List<AffineMap> maps, Budget budget) {
    return Attempt.of(() -> isOpenSet(List.of(maps), AlignedBoxes::provedOrder, budget))
        .orElse(false);
  }

  private static int provedOrder(Scalar first, Scalar second) {
    int sign = Vectors.ORDER.compare(first, second);
    if (sign == 0 && !first.equals(second) && !first.subtract(second).isZero()) {
      throw new LimitExceededException("two ends cannot be told apart");
    }
    return sign;
  }

  /** Returns whether one box is an open set for the maps of each stage. */
  static boolean isOpenSet(List<List<AffineMap>> stages, Comparator<Scalar> order, Budget budget) {
    List<AffineMap> maps = stages.stream().flatMap(List::stream).toList();
    if (!maps.stream().allMatch(map -> Vectors.isDiagonal(map.matrix()))) {
      return false;
    }
    int[][][] ranks = new int[maps.get(0).dimension()][][];
    for (int axis = 0; axis < ranks.length; axis++) {
      Optional<int[][]> sides = sides(maps, axis, order, budget);
      if (sides.isEmpty()) {
        return false;
      }
      ranks[axis] = sides.get();
    }
    int end = 0;
    for (List<AffineMap> stage : stages) {
      end += stage.size();
      if (!areApart(ranks, IntStream.range(end - stage.size(), end), budget)) {
        return false;
      }
    }
    return true;
  }

  private static boolean areApart(int[][][] ranks, IntStream boxes, Budget budget) {
    int[] order =
        boxes
            .boxed()
            .sorted(Comparator.comparingInt(k -> ranks[0][k][0]))
            .mapToInt(k -> k)
            .toArray();
    for (int i = 0; i < order.length; i++) {
      int j = i + 1;
      for (; j < order.length && !areApart(ranks[0][order[i]], ranks[0][order[j]]); j++) {
        if (overlap(ranks, order[i], order[j])) {
          return false;
        }
      }
      budget.record(COMPARISON * (j - i));
      if (budget.left() < 0) {
        return false;
      }
    }
    return true;
  }

  private static boolean overlap(int[][][] ranks, int first, int second) {
    for (int[][] sides : ranks) {
      if (areApart(sides[first], sides[second])) {
        return false;
      }
    }
    return true;
  }

  private static boolean areApart(int[] first, int[] second) {
    return first[1] <= second[0] || second[1] <= first[0];
  }

  /** For each map the ranks of its image's two ends, unless an image reaches out of the box. */
  private static Optional<int[][]> sides(
      List<AffineMap> maps, int axis, Comparator<Scalar> order, Budget budget) {
    List<AffineMap> onAxis =
        maps.stream()
            .map(
                map ->
                    AffineMap.scaling(
                        map.matrix().get(axis).get(axis), List.of(map.offset().get(axis))))
            .toList();
    List<AffineMap> different = onAxis.stream().distinct().toList();
    budget.record(maps.size() + 20 * Vectors.costOf(different));
    if (budget.left() < 0) {
      return Optional.empty();
    }
    List<Scalar> ends = ends(different, budget);
    TreeMap<Scalar, Integer> ranks = new TreeMap<>(order);
    Stream.concat(ends.stream(), different.stream().flatMap(map -> image(map, ends)))
        .forEach(end -> ranks.put(end, 0));
    int rank = 0;
    for (Map.Entry<Scalar, Integer> entry : ranks.entrySet()) {
      entry.setValue(rank++);
    }
    if (Vectors.ORDER.compare(ranks.firstKey(), ends.get(0)) < 0
        || Vectors.ORDER.compare(ranks.lastKey(), ends.get(1)) > 0) {
      return Optional.empty();
    }
    Map<AffineMap, int[]> sides = new HashMap<>();
    different.forEach(
        map -> sides.put(map, image(map, ends).mapToInt(ranks::get).sorted().toArray()));
    return Optional.of(onAxis.stream().map(sides::get).toArray(int[][]::new));
  }

  /** The ends of the hull. A flat side is given a length. */
  private static List<Scalar> ends(List<AffineMap> maps, Budget budget) {
    List<AffineMap> reflections =
        maps.stream()
            .filter(map -> map.matrix().get(0).get(0).signum() < 0)
            .limit(MOST_REFLECTIONS)
            .toList();
    budget.record(reflections.size() * Vectors.costOf(reflections));
    Stream<AffineMap> others =
        maps.stream().filter(map -> map.matrix().get(0).get(0).signum() >= 0);
    LineHull hull = LineHull.of(Stream.concat(others, reflections.stream()).toList());
    return Vectors.ORDER.compare(hull.from(), hull.to()) == 0
        ? List.of(hull.from().subtract(Scalar.ONE), hull.to().add(Scalar.ONE))
        : List.of(hull.from(), hull.to());
  }

  private static Stream<Scalar> image(AffineMap map, List<Scalar> ends) {
    return ends.stream().map(end -> map.apply(List.of(end)).get(0));
  }
}

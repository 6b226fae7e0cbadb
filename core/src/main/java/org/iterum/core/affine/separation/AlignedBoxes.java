package org.iterum.core.affine.separation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;

/**
 * Tries the box of the fixed points as an open set, for regular diagonal matrices. The images are
 * boxes too, so this serves any dimension and very many maps.
 */
final class AlignedBoxes {
  /** The nominal microseconds of comparing two boxes by the ranks of their ends. */
  private static final double COMPARISON = 0.02;

  private AlignedBoxes() {}

  static boolean proveOpenSet(List<AffineMap> maps, Budget budget) {
    int size = maps.get(0).dimension();
    if (!maps.stream().allMatch(map -> Vectors.isDiagonal(map.matrix()))) {
      return false;
    }
    int[][][] ranks = new int[size][][];
    for (int axis = 0; axis < size; axis++) {
      Optional<int[][]> sides = sides(maps, axis, budget);
      if (sides.isEmpty()) {
        return false;
      }
      ranks[axis] = sides.get();
    }
    int[] order =
        IntStream.range(0, maps.size())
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
  private static Optional<int[][]> sides(List<AffineMap> maps, int axis, Budget budget) {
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
    List<Scalar> fixed =
        different.stream()
            .map(map -> Vectors.fixedPoint(map).get(0))
            .sorted(Vectors.ORDER)
            .toList();
    Scalar low = fixed.get(0);
    Scalar last = fixed.get(fixed.size() - 1);
    Scalar margin = Vectors.ORDER.compare(low, last) == 0 ? Scalar.ONE : Scalar.ZERO;
    List<Scalar> ends = List.of(low.subtract(margin), last.add(margin));
    TreeMap<Scalar, Integer> ranks = new TreeMap<>(Vectors.ORDER);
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

  private static Stream<Scalar> image(AffineMap map, List<Scalar> ends) {
    return ends.stream().map(end -> map.apply(List.of(end)).get(0));
  }
}

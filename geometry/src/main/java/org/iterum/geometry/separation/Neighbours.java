package org.iterum.geometry.separation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Box;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/**
 * The positions Sᵤ⁻¹Sᵥ in which two cells of like size from different pieces can meet, for exact
 * similarities. The identity among them is an exact overlap. If they are finitely many without it,
 * the open set condition holds (Bandt–Graf; Schief).
 */
final class Neighbours {
  private static final int MOST = 20_000;
  private static final int MOST_BITS = 400;
  private static final int LOOK_AHEAD = 4;

  /** What the search found. */
  enum Finding {
    OVERLAP,
    TOUCHING,
    APART,
    TOO_MANY
  }

  private final List<AffineMap> maps;
  private final List<AffineMap> inverses;
  private final List<DoubleMap> rough;
  private final List<DoubleMap> roughInverses;
  private final double[] centre;
  private final double radius;
  private final Map<AffineMap, List<AffineMap>> successors = new LinkedHashMap<>();
  private final Budget budget;

  private Neighbours(AffineIfs system, Budget budget) {
    this.budget = budget;
    maps = system.maps();
    inverses = maps.stream().map(Vectors::inverse).toList();
    rough = maps.stream().map(AffineMap::toDoubles).toList();
    roughInverses = inverses.stream().map(AffineMap::toDoubles).toList();
    Box box = Box.around(system, 0);
    centre = IntStream.range(0, system.dimension()).mapToDouble(box::centre).toArray();
    radius =
        MathArrays.safeNorm(
                    IntStream.range(0, system.dimension()).mapToDouble(box::halfWidth).toArray())
                * (1 + 1e-6)
            + 1e-9 * MathArrays.safeNorm(centre);
  }

  static Finding search(AffineIfs system, Budget budget) {
    return new Neighbours(system, budget).search();
  }

  private Finding search() {
    AffineMap identity = inverses.get(0).after(maps.get(0));
    Deque<AffineMap> open = new ArrayDeque<>();
    for (int i = 0; i < maps.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (mayMeet(roughInverses.get(i).after(rough.get(j)), LOOK_AHEAD)) {
          open.add(inverses.get(i).after(maps.get(j)));
        }
      }
    }
    while (!open.isEmpty()) {
      AffineMap position = open.remove();
      if (position.equals(identity)) {
        return Finding.OVERLAP;
      }
      if (successors.size() > MOST
          || budget.left() < 0
          || position.offset().stream()
              .anyMatch(
                  x -> x.exact().map(Exact::bitLength).orElse(Integer.MAX_VALUE) > MOST_BITS)) {
        return Finding.TOO_MANY;
      }
      if (!successors.containsKey(position)) {
        DoubleMap inDoubles = position.toDoubles();
        List<AffineMap> next =
            IntStream.range(0, maps.size())
                .filter(k -> mayMeet(cut(inDoubles, k), LOOK_AHEAD))
                .mapToObj(
                    k ->
                        isLarger(inDoubles)
                            ? position.after(maps.get(k))
                            : inverses.get(k).after(position))
                .toList();
        budget.record(40.0 * (1 + next.size()));
        successors.put(position, next);
        open.addAll(next);
      }
    }
    // Cells meet just if they can be cut for ever.
    boolean hasShrunk = true;
    while (hasShrunk) {
      hasShrunk =
          successors.values().removeIf(next -> next.stream().noneMatch(successors::containsKey));
    }
    return successors.isEmpty() ? Finding.APART : Finding.TOUCHING;
  }

  private static boolean isLarger(DoubleMap position) {
    return ratio(position) > 1 + 1e-12;
  }

  private static double ratio(DoubleMap similarity) {
    return Math.sqrt(
        IntStream.range(0, similarity.dimension())
            .mapToDouble(row -> Math.pow(similarity.entry(row, 0), 2))
            .sum());
  }

  /** The position after the larger of the two cells is replaced by a part. */
  private DoubleMap cut(DoubleMap position, int part) {
    return isLarger(position)
        ? position.after(rough.get(part))
        : roughInverses.get(part).after(position);
  }

  private boolean mayMeet(DoubleMap position, int depth) {
    budget.record(0.3);
    return MathArrays.distance(position.apply(centre), centre) <= radius * (1 + ratio(position))
        && (depth == 0
            || budget.left() < 0
            || IntStream.range(0, maps.size()).anyMatch(k -> mayMeet(cut(position, k), depth - 1)));
  }
}

package org.iterum.core.affine.separation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;

/**
 * The positions Sᵤ⁻¹Sᵥ in which two cells of like size from different pieces can meet, for exact
 * similarities in any one Euclidean metric. The identity among them is an exact overlap. If they
 * are finitely many without it, the open set condition holds (Bandt–Graf; Schief).
 */
final class Neighbours {
  private static final int MOST = 20_000;
  private static final int MOST_BITS = 400;
  private static final int LOOK_AHEAD = 4;

  /** A map with its rounding, and about the logarithm of what it does to volumes. */
  private record Position(RoundedMap map, double logVolume) {
    static Position of(AffineMap map) {
      return new Position(RoundedMap.of(map), Math.log(Vectors.volume(map.matrix()).doubleValue()));
    }

    Position after(Position inner) {
      return new Position(map.after(inner.map), logVolume + inner.logVolume);
    }
  }

  private final List<AffineMap> maps;
  private final List<AffineMap> inverses;
  private final List<Position> rough;
  private final List<Position> roughInverses;
  private final Interval[] box;
  private final Map<AffineMap, List<AffineMap>> successors = new LinkedHashMap<>();
  private final Budget budget;

  private Neighbours(AffineIfs system, Budget budget) {
    this.budget = budget;
    maps = system.maps();
    inverses = maps.stream().map(Vectors::inverse).toList();
    rough = maps.stream().map(Position::of).toList();
    roughInverses = inverses.stream().map(Position::of).toList();
    box = system.cellTree(budget).root().box().sides();
  }

  /** Returns nothing if the positions are too many. */
  static Optional<Evidence> search(AffineIfs system, Budget budget) {
    return Attempt.of(() -> new Neighbours(system, budget).search()).orElse(Optional.empty());
  }

  private Optional<Evidence> search() {
    AffineMap identity = inverses.get(0).after(maps.get(0));
    Deque<AffineMap> open = new ArrayDeque<>();
    for (int i = 0; i < maps.size(); i++) {
      if (budget.left() < 0) {
        return Optional.empty();
      }
      for (int j = 0; j < i; j++) {
        if (mayMeet(roughInverses.get(i).after(rough.get(j)), LOOK_AHEAD)) {
          open.add(inverses.get(i).after(maps.get(j)));
        }
      }
    }
    while (!open.isEmpty()) {
      AffineMap position = open.remove();
      if (position.equals(identity)) {
        return Optional.of(
            Evidence.overlapping("two different compositions of the maps are equal"));
      }
      if (successors.size() > MOST
          || budget.left() < 0
          || Stream.concat(position.offset().stream(), position.matrix().get(0).stream())
              .anyMatch(
                  x -> x.exact().map(Exact::bitLength).orElse(Integer.MAX_VALUE) > MOST_BITS)) {
        return Optional.empty();
      }
      if (!successors.containsKey(position)) {
        Position rounded = Position.of(position);
        // This choice must be exact, or two equal words might never be reached together.
        boolean isLarger = Vectors.ORDER.compare(Vectors.volume(position.matrix()), Scalar.ONE) > 0;
        List<AffineMap> next =
            IntStream.range(0, maps.size())
                .filter(k -> mayMeet(cut(rounded, k, isLarger), LOOK_AHEAD))
                .mapToObj(
                    k -> isLarger ? position.after(maps.get(k)) : inverses.get(k).after(position))
                .toList();
        budget.record((1 + next.size()) * (30 + box.length * Vectors.costOf(List.of(position))));
        successors.put(position, next);
        open.addAll(next);
      }
    }
    // Cells meet just if they can be cut for ever.
    boolean hasShrunk = true;
    while (hasShrunk) {
      Budget.checkInterrupt();
      hasShrunk =
          successors.values().removeIf(next -> next.stream().noneMatch(successors::containsKey));
    }
    Evidence.Meeting kind =
        successors.isEmpty() ? Evidence.Meeting.DISCONNECTED : Evidence.Meeting.JUST_TOUCHING;
    String reason = "cells meet in only finitely many ways, and none coincide";
    return Optional.of(new Evidence(kind, true, true, List.of(reason)));
  }

  /** The position after the second or the first of the two cells is replaced by a part. */
  private Position cut(Position position, int part, boolean cutsSecond) {
    return cutsSecond ? position.after(rough.get(part)) : roughInverses.get(part).after(position);
  }

  private boolean mayMeet(Position position, int depth) {
    budget.record(0.25 * box.length * box.length);
    Interval[] image = position.map().apply(box);
    return IntStream.range(0, box.length).allMatch(axis -> image[axis].meets(box[axis]))
        && (depth == 0
            || budget.left() < 0
            || IntStream.range(0, maps.size())
                .anyMatch(k -> mayMeet(cut(position, k, position.logVolume() > 0), depth - 1)));
  }
}

package org.iterum.cli.truth;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Cell;

/** The chance that two points lie within a distance, by brute force over pairs of discs. */
final class PairCount {
  private static final int CUTS = 30_000;

  /** Far above the rounding of these sums. */
  private static final double ROUNDING = 1e-11;

  private record Pair(Cell first, Cell second) {
    double mass() {
      return first.weight() * second.weight();
    }
  }

  private final List<Cell> cells;
  private final double[] origin;

  /** Every map takes the disc of this radius about the origin into itself. */
  private final double radius;

  PairCount(AffineCase system) {
    cells = AffineIfs.of(system.maps(), system.weights()).cells();
    origin = new double[cells.get(0).map().dimension()];
    radius =
        cells.stream()
            .mapToDouble(
                cell -> MathArrays.safeNorm(cell.map().apply(origin)) / (1 - cell.map().norm()))
            .max()
            .orElseThrow();
  }

  Reading within(double distance) {
    Queue<Pair> open = new PriorityQueue<>(Comparator.comparingDouble(pair -> -pair.mass()));
    open.add(new Pair(Cell.whole(origin.length), Cell.whole(origin.length)));
    double inside = 0;
    for (int cut = 0; cut < CUTS && !open.isEmpty(); cut++) {
      Pair pair = open.remove();
      double first = pair.first().map().norm();
      double second = pair.second().map().norm();
      double apart =
          MathArrays.distance(pair.first().map().apply(origin), pair.second().map().apply(origin));
      double reach = radius * (first + second) + ROUNDING;
      if (apart + reach < distance) {
        inside += pair.mass();
      } else if (apart - reach < distance) {
        for (Cell cell : cells) {
          open.add(
              first > second
                  ? new Pair(pair.first().then(cell), pair.second())
                  : new Pair(pair.first(), pair.second().then(cell)));
        }
      }
    }
    double undecided = open.stream().mapToDouble(Pair::mass).sum();
    return Reading.known(inside + undecided / 2, undecided / 2 + ROUNDING);
  }
}

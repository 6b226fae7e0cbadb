package org.iterum.expectations.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.iterum.core.affine.Cell;
import org.iterum.core.number.Log2;

/**
 * A bound U on E|x − p|<sup>σ</sup> over all points p, for σ &lt; 0. It bounds the integral of any
 * position, and so what an open graph leaves out.
 *
 * <p>Cut the measure into cells of scale r and weight w. A cell farther than 0.05r from p adds at
 * most w·(0.05r)<sup>σ</sup>, and a nearer one at most w·r<sup>σ</sup>·U. If the nearer ones'
 * factors sum to θ &lt; 1 wherever p is, then U ≤ F/(1 − θ), with F the sum of the former terms.
 */
final class PotentialBound {
  private static final double GAP = 0.05;
  private static final int MAX_CELLS = 40_000;

  private PotentialBound() {}

  /** Returns log₂ U, unless no cut into a moderate number of cells proves a bound. */
  static OptionalDouble log2(UnitSystem system, double sigma) {
    int stages = system.stages().size();
    for (double scale = 0.5; scale > 1e-9; scale /= 2) {
      double near = 0;
      double far = 0;
      for (int stage = 0; stage < stages; stage++) {
        List<Disc> discs = discs(system, stage, scale, sigma);
        if (discs.size() > MAX_CELLS / stages) {
          return OptionalDouble.empty();
        }
        near = Math.max(near, heaviestNeighbourhood(discs));
        far = Math.max(far, Math.pow(GAP, sigma) * discs.stream().mapToDouble(Disc::factor).sum());
      }
      if (near < 0.99) {
        return OptionalDouble.of(Log2.of(far / (1 - near)) + 0.01);
      }
    }
    return OptionalDouble.empty();
  }

  private record Disc(RealVector centre, double reach, double factor) {}

  private static List<Disc> discs(UnitSystem system, int stage, double scale, double sigma) {
    List<Disc> discs = new ArrayList<>();
    Deque<Cell> open = new ArrayDeque<>(List.of(Cell.whole(system.dimension())));
    while (!open.isEmpty() && discs.size() <= MAX_CELLS) {
      Cell cell = open.pop();
      double ratio = cell.map().norm();
      if (ratio <= scale * 1.001) {
        discs.add(
            new Disc(
                new ArrayRealVector(cell.map().apply(new double[system.dimension()]), false),
                (1 + GAP) * ratio + 1e-12,
                cell.weight() * Math.pow(ratio, sigma)));
      } else {
        system.cellsBelow(stage + cell.depth()).forEach(inner -> open.push(cell.then(inner)));
      }
    }
    return discs;
  }

  /** Discs that hold one point all meet each other, so the neighbours of one of them bound θ. */
  private static double heaviestNeighbourhood(List<Disc> unsorted) {
    List<Disc> discs =
        unsorted.stream()
            .sorted(Comparator.comparingDouble(disc -> disc.centre().getEntry(0)))
            .toList();
    double widest = discs.stream().mapToDouble(Disc::reach).max().orElse(0);
    double[] sums = discs.stream().mapToDouble(Disc::factor).toArray();
    for (int i = 0; i < sums.length; i++) {
      Disc disc = discs.get(i);
      for (int j = i + 1;
          j < sums.length
              && discs.get(j).centre().getEntry(0) - disc.centre().getEntry(0) <= 2 * widest;
          j++) {
        if (disc.centre().getDistance(discs.get(j).centre())
            <= disc.reach() + discs.get(j).reach()) {
          sums[i] += discs.get(j).factor();
          sums[j] += disc.factor();
        }
      }
      if (sums[i] >= 1) {
        return sums[i];
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }
}

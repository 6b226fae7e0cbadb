package org.iterum.expectations.codespace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AttractorBox;
import org.iterum.core.affine.Cell;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * The measure of a region, between that of the cells wholly inside and that of those not wholly
 * outside. Cells are cut down to a weight that falls from round to round, in constant memory.
 *
 * <p>Sums of weights round outward. A cell's weight is a product of one rounded weight for each
 * level, each within 3 units of 2⁻⁵³ with one more for the product. So at a depth of n it is within
 * 5n units of the truth, and n times the least double if it underflows.
 */
final class CellCount {
  /** The cells that threads share out, unless that takes more levels or there would be too many. */
  private static final int TOP_CELLS = 256;

  private static final int TOP_DEPTH = 8;
  private static final int MAX_TOP_CELLS = 100_000;

  /** Bounds the recursion. */
  private static final int MAX_DEPTH = 2000;

  /** A cell whose matrix has no larger entry is below the rounding of its position. */
  private static final double FINEST_ENTRY = 0x1p-50;

  /** The relative error of a weight, for each level. */
  private static final double WEIGHT_ROUNDING = 5 * Rounding.UNIT;

  /** A share of time with a larger error has no known digit. */
  private static final double LARGEST_USEFUL_ERROR = 0.05;

  /** Cutting on is pointless once the cells that can be cut hold less of the error than this. */
  private static final double LEAST_OPEN_SHARE = 0.01;

  /** The nominal microseconds of a round, apart from its cells. */
  private static final double ROUND_COST = 200;

  /** The count of one round below some cells. */
  private static final class Tally {
    /** Sums of the weights as they were computed. */
    double insideLow;

    double notOutsideHigh;

    /** The weight of the undecided cells that could still be cut. */
    double open;

    long cells;
    int depth;
    boolean isCutShort;

    void add(Tally other) {
      insideLow = Rounding.sumDown(insideLow, other.insideLow);
      notOutsideHigh = Rounding.sumUp(notOutsideHigh, other.notOutsideHigh);
      open += other.open;
      cells += other.cells;
      depth = Math.max(depth, other.depth);
      isCutShort |= other.isCutShort;
    }

    Interval measure() {
      return new Interval(insideLow, notOutsideHigh)
          .multiply(Interval.around(1, WEIGHT_ROUNDING * depth))
          .widen(depth == 0 ? 0 : Double.MIN_NORMAL)
          .intersect(new Interval(0, 1));
    }
  }

  private final StagedAffine system;
  private final ClosedRegion region;
  private final AttractorBox box;

  CellCount(StagedAffine system, ClosedRegion region) {
    this.system = system;
    this.region = region;
    box = AttractorBox.around(system, 0);
  }

  Quantity measure(Accuracy accuracy, Budget budget, Context context) {
    List<Cell> starts = top();
    double cellCost = 0.05 * system.dimension() * (system.dimension() + 1);
    List<Long> earlier = Collections.nCopies(starts.size(), 1L);
    Interval known = new Interval(0, 1);
    for (double least = 1.0 / starts.size(); ; least /= 4) {
      double before = earlier.stream().mapToLong(Long::longValue).sum();
      List<Tally> tallies =
          round(starts, least, earlier, budget.left() / cellCost / before, context);
      Tally total = new Tally();
      tallies.forEach(total::add);
      budget.record(cellCost * total.cells + ROUND_COST);
      known = known.intersect(total.measure());
      Quantity value = known.toQuantity(Guarantee.BOUND).withMethod("cells");
      double growth = Math.min(8, Math.max(2, total.cells / before));
      boolean exhausted = total.isCutShort || cellCost * total.cells * growth > budget.left();
      boolean canNarrow = total.open > LEAST_OPEN_SHARE * known.width();
      if (accuracy.isMetBy(value) || exhausted || !canNarrow) {
        String reason =
            canNarrow
                ? budget.exhausted()
                : "the boundary carries mass, or lies closer to it than doubles can tell";
        return accuracy.isRequired() || known.radius() <= LARGEST_USEFUL_ERROR
            ? accuracy.judge(value, reason)
            : value.incomplete("no digit is known: " + reason);
      }
      earlier = tallies.stream().map(tally -> tally.cells).toList();
    }
  }

  private List<Cell> top() {
    List<Cell> top = List.of(Cell.whole(system.dimension()));
    for (int depth = 0; depth < TOP_DEPTH && top.size() < TOP_CELLS; depth++) {
      List<Cell> parts = system.cellsBelow(depth);
      if ((long) top.size() * parts.size() > MAX_TOP_CELLS) {
        break;
      }
      top = top.stream().flatMap(cell -> parts.stream().map(cell::then)).toList();
    }
    return top;
  }

  /** Each start may visit {@code growth} times its earlier cells, so no round breaks the budget. */
  private List<Tally> round(
      List<Cell> starts, double least, List<Long> earlier, double growth, Context context) {
    List<Tally> tallies = new ArrayList<>();
    context.executeLocally(
        "cells",
        starts.size(),
        i -> {
          Tally tally = new Tally();
          count(starts.get(i), least, earlier.get(i) * growth, tally);
          return tally;
        },
        tallies::add);
    return tallies;
  }

  private static boolean isResolved(DoubleMap map) {
    for (int row = 0; row < map.dimension(); row++) {
      for (int column = 0; column < map.dimension(); column++) {
        if (Math.abs(map.entry(row, column)) >= FINEST_ENTRY) {
          return true;
        }
      }
    }
    return false;
  }

  private void count(Cell cell, double least, double mostCells, Tally tally) {
    tally.cells++;
    ClosedRegion.Side side = region.side(box.in(cell));
    if (side == ClosedRegion.Side.OUTSIDE) {
      return;
    }
    if (side == ClosedRegion.Side.INSIDE) {
      tally.insideLow = Rounding.sumDown(tally.insideLow, cell.weight());
    } else if (cell.depth() < MAX_DEPTH && isResolved(cell.map())) {
      if (cell.weight() > least && tally.cells < mostCells) {
        Budget.checkInterrupt();
        for (Cell inner : system.cellsBelow(cell.depth())) {
          count(cell.then(inner), least, mostCells, tally);
        }
        return;
      }
      tally.isCutShort |= cell.weight() > least;
      tally.open += cell.weight();
    }
    tally.notOutsideHigh = Rounding.sumUp(tally.notOutsideHigh, cell.weight());
    tally.depth = Math.max(tally.depth, cell.depth());
  }
}

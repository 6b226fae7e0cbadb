package org.iterum.expectations.codespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * The measure of a region, between that of the cells wholly inside and that of those not wholly
 * outside. Cells are cut down to a weight that falls from round to round, in constant memory. Sums
 * round outward, so the result is as sure as the tree's boxes and masses.
 */
final class CellCount {
  /** The cells that threads share out, unless that takes more levels or there would be too many. */
  private static final int TOP_CELLS = 256;

  private static final int TOP_DEPTH = 8;
  private static final int MAX_TOP_CELLS = 100_000;

  /** Bounds the recursion. */
  private static final int MAX_DEPTH = 2000;

  /** A share of time with a larger error has no known digit. */
  private static final double LARGEST_USEFUL_ERROR = 0.05;

  /** Cutting on is pointless once the cells that can be cut hold less of the error than this. */
  private static final double LEAST_OPEN_SHARE = 0.01;

  /** The nominal microseconds of a round, apart from its cells. */
  private static final double ROUND_COST = 200;

  /** The count of one round below some cells. */
  private static final class Tally {
    double insideLow;
    double notOutsideHigh;

    /** The mass of the undecided cells that may still be cut, and of those that cannot. */
    double open;

    double stuck;

    /** In nominal microseconds. */
    double cost;

    boolean isCutShort;

    void add(Tally other) {
      insideLow = Rounding.sumDown(insideLow, other.insideLow);
      notOutsideHigh = Rounding.sumUp(notOutsideHigh, other.notOutsideHigh);
      open += other.open;
      stuck += other.stuck;
      cost += other.cost;
      isCutShort |= other.isCutShort;
    }
  }

  private final CellTree tree;
  private final Function<Box, ClosedRegion.Side> region;

  CellCount(CellTree.Centred frame, ClosedRegion region) {
    tree = frame.tree();
    this.region = region.in(frame).test();
  }

  Quantity measure(Accuracy accuracy, Budget budget, Context context) {
    List<Part> starts = top();
    Guarantee guarantee =
        tree.placeGuarantee() == Guarantee.BOUND ? tree.massGuarantee() : Guarantee.ESTIMATE;
    double[] earlier = starts.stream().mapToDouble(Part::cost).toArray();
    Interval known = new Interval(0, 1);
    for (double least = 1.0 / starts.size(); ; least /= 4) {
      double before = Arrays.stream(earlier).sum();
      List<Tally> tallies = round(starts, least, earlier, budget.left() / before, context);
      Tally total = new Tally();
      tallies.forEach(total::add);
      budget.record(total.cost + ROUND_COST);
      Interval counted = new Interval(total.insideLow, total.notOutsideHigh);
      // Only masses that are estimates can contradict those of an earlier round.
      known = known.meets(counted) ? known.intersect(counted) : known.hull(counted);
      Quantity value = known.toQuantity(guarantee).withMethod("cells");
      double growth = Math.min(8, Math.max(2, total.cost / before));
      boolean exhausted = total.isCutShort || total.cost * growth > budget.left();
      boolean canNarrow = total.open > LEAST_OPEN_SHARE * known.width();
      if (accuracy.isMetBy(value) || exhausted || !canNarrow) {
        String reason =
            canNarrow
                ? budget.exhausted()
                : total.stuck < known.radius()
                    ? "the masses of the cells are known no better"
                    : "the boundary carries mass, or lies closer to it than doubles can tell";
        return accuracy.isRequired() || known.radius() <= LARGEST_USEFUL_ERROR
            ? accuracy.judge(value, reason)
            : value.incomplete("no digit is known: " + reason);
      }
      earlier = tallies.stream().mapToDouble(tally -> tally.cost).toArray();
    }
  }

  private List<Part> top() {
    List<Part> top = List.of(tree.root());
    for (int depth = 0; depth < TOP_DEPTH && top.size() < TOP_CELLS; depth++) {
      List<Part> finer = new ArrayList<>();
      for (Part part : top) {
        List<Part> parts = part.parts();
        finer.addAll(parts.isEmpty() ? List.of(part) : parts);
        if (finer.size() > MAX_TOP_CELLS) {
          return top;
        }
      }
      top = finer;
    }
    return top;
  }

  /** Each start may take {@code growth} times its earlier cost, so no round breaks the budget. */
  private List<Tally> round(
      List<Part> starts, double least, double[] earlier, double growth, Context context) {
    List<Tally> tallies = new ArrayList<>();
    context.executeLocally(
        "cells",
        starts.size(),
        i -> {
          Tally tally = new Tally();
          count(starts.get(i), 0, least, earlier[i] * growth, tally);
          return tally;
        },
        tallies::add);
    return tallies;
  }

  private void count(Part cell, int depth, double least, double mostCost, Tally tally) {
    tally.cost += cell.cost();
    ClosedRegion.Side side = region.apply(cell.box());
    if (side == ClosedRegion.Side.OUTSIDE) {
      return;
    }
    Interval mass = cell.mass();
    if (side == ClosedRegion.Side.INSIDE) {
      tally.insideLow = Rounding.sumDown(tally.insideLow, mass.lower());
    } else if (mass.upper() <= least || tally.cost >= mostCost) {
      tally.isCutShort |= mass.upper() > least;
      tally.open += mass.upper();
    } else {
      Budget.checkInterrupt();
      List<Part> parts = depth < MAX_DEPTH ? cell.parts() : List.of();
      for (int k = 0; k < parts.size(); k++) {
        count(parts.get(k), depth + 1, least, mostCost, tally);
      }
      if (!parts.isEmpty()) {
        return;
      }
      tally.stuck += mass.upper();
    }
    tally.notOutsideHigh = Rounding.sumUp(tally.notOutsideHigh, mass.upper());
  }
}

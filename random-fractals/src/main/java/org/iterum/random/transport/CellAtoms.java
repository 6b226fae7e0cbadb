package org.iterum.random.transport;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.iterum.api.Guarantee;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;

/**
 * An atom at the mean of each cell. Moving each cell's mass there costs Σ mass·spreadᵖ, which
 * bounds the distance; the cell that adds most to it is cut first.
 */
final class CellAtoms extends Discretization {
  /** The error is summed anew only after cutting this share of the cells. */
  private static final double GROWTH = 0.02;

  /** The nominal microseconds of a cell's part in that sum. */
  private static final double SUMMING = 0.1;

  /** A cell's mean and spread take about this many times as long as its box, and 1 µs to queue. */
  private static final double BOXES = 3;

  /**
   * An unbounded cell with less mass is not cut. Masses round by nearly as much, and that rounding
   * costs by the distance of the farthest atom, which the cut would raise.
   */
  private static final double LIGHTEST_TAIL = 0x1p-48;

  /**
   * A cell in the tree's coordinates. There are millions, so all that sums read is at hand.
   *
   * @param priority the logarithm of its cost, which no power takes out of range
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(
      Part part,
      double[] mean,
      double offCentre,
      double spread,
      double leastMass,
      double mostMass,
      double priority) {}

  private final double p;
  private final LpPowers powers;
  private final Budget budget;
  private final Guarantee guarantee;
  private final List<Scalar> centre;
  private final Interval unit;
  private final Queue<Entry> cells =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.priority()));

  /** The largest modulus that each coordinate of a mean has had. */
  private final double[] extents;

  /**
   * A running sum of the costs, in units of the one with this priority. It only says when to stop.
   */
  private double reference;

  private double costs;

  CellAtoms(CellTree tree, double p, Budget budget) {
    this.p = p;
    this.budget = budget;
    powers = LpPowers.of(p);
    guarantee = tree.meanGuarantee();
    CellTree.Centred centred = tree.centred();
    centre = centred.origin();
    unit = centred.unit().toInterval();
    extents = new double[centre.size()];
    add(centred.tree().root());
  }

  private void add(Part part) {
    budget.record(1 + BOXES * part.cost());
    Spot mean = part.mean();
    Interval mass = part.mass();
    double spread = part.spread(p);
    // From p = 1 on, a spread is at least the distance to the true mean; below, that is not used.
    double offCentre = Math.min(mean.radius(), spread);
    double priority =
        mass.upper() < LIGHTEST_TAIL && Double.isInfinite(part.box().size())
            ? Double.NEGATIVE_INFINITY
            : Math.log(mass.upper()) + p * (Math.log(spread) + Math.log(unit.upper()));
    Entry entry =
        new Entry(part, mean.point(), offCentre, spread, mass.lower(), mass.upper(), priority);
    cells.add(entry);
    costs += cost(entry);
    for (int axis = 0; axis < extents.length; axis++) {
      extents[axis] = Math.max(extents[axis], Math.abs(mean.point()[axis]));
    }
  }

  private double cost(Entry cell) {
    return Math.exp(cell.priority() - reference);
  }

  @Override
  void refine(double goal, int most) {
    double summedAt = 0;
    for (long step = 0; cells.size() < most && step < 2L * most && budget.left() > 0; step++) {
      // A running sum loses its digits as it shrinks.
      if (step >= 2 * summedAt || (step >= summedAt + GROWTH * cells.size() && isWithin(goal))) {
        summedAt = (double) step;
        budget.record(SUMMING * cells.size());
        reference = cells.element().priority();
        costs = cells.stream().mapToDouble(this::cost).sum();
        if (isWithin(goal)) {
          break;
        }
      }
      List<Part> parts = cells.element().part().parts();
      if (parts.isEmpty() || cells.element().priority() == Double.NEGATIVE_INFINITY) {
        break;
      }
      costs -= cost(cells.remove());
      parts.forEach(this::add);
    }
  }

  private boolean isWithin(double goal) {
    return !(reference + Math.log(costs) > Math.max(1, p) * Math.log(goal));
  }

  @Override
  Errors errors(double[] origin) {
    // Cells are scattered in memory, so each is read once.
    double[] spreads = new double[cells.size()];
    double[] masses = new double[cells.size()];
    double offCentre = 0;
    double misplaced = 0;
    int count = 0;
    for (Entry cell : cells) {
      spreads[count] = cell.spread();
      masses[count++] = cell.mostMass();
      offCentre = Math.max(offCentre, cell.offCentre());
      misplaced = Rounding.sumUp(misplaced, Rounding.sumUp(cell.mostMass(), -cell.leastMass()));
    }
    Interval blur = blur(shift(origin));
    return new Errors(
        distance(spreads, masses).add(powers.distance(blur)).upper(),
        unit.multiply(offCentre).add(blur).upper(),
        misplaced);
  }

  /** Bounds the ℓp distance from cells to their atoms, with spreads in units of the largest. */
  private Interval distance(double[] spreads, double[] masses) {
    Interval largest = Interval.of(Arrays.stream(spreads).max().orElseThrow());
    if (largest.isZero()) {
      return Interval.ZERO;
    }
    double cost = 0;
    for (int cell = 0; cell < spreads.length; cell++) {
      double each = powers.cost(Interval.of(spreads[cell]).divide(largest)).upper();
      cost = Rounding.sumUp(cost, Rounding.productUp(masses[cell], each));
    }
    return powers.root(Interval.of(cost)).multiply(powers.distance(largest.multiply(unit)));
  }

  /** Where the tree's origin lies, seen from another. */
  private Interval[] shift(double[] origin) {
    Interval[] shift = new Interval[origin.length];
    Arrays.setAll(
        shift, axis -> centre.get(axis).subtract(Scalar.exactly(origin[axis])).toInterval());
    return shift;
  }

  /** How far shift + unit·mean in doubles may be from the truth: the inputs, and two roundings. */
  private Interval blur(Interval[] shift) {
    Interval blur = Interval.ZERO;
    for (int axis = 0; axis < shift.length; axis++) {
      double largest = shift[axis].abs().add(unit.multiply(extents[axis])).upper();
      blur =
          blur.widen(shift[axis].radius())
              .widen(Rounding.productUp(unit.radius(), extents[axis]))
              .widen(Math.ulp(largest));
    }
    return Interval.of(blur.upper());
  }

  @Override
  Guarantee guarantee() {
    return guarantee;
  }

  @Override
  WrittenPoints atomsFrom(double[] origin) {
    double[] shift = Arrays.stream(shift(origin)).mapToDouble(Interval::middle).toArray();
    double scale = unit.middle();
    double[][] axes = new double[origin.length][cells.size()];
    double[] masses = new double[cells.size()];
    int atom = 0;
    for (Entry cell : cells) {
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][atom] = shift[axis] + scale * cell.mean()[axis];
      }
      masses[atom++] = Math.max(0, new Interval(cell.leastMass(), cell.mostMass()).middle());
    }
    return WrittenPoints.exact(PointCloud.ofColumns(axes, masses));
  }
}

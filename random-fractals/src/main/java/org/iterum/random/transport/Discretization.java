package org.iterum.random.transport;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Piecewise;

/**
 * Atoms that stand for a measure, with a bound on their ℓp distance from it. The cell that adds
 * most to that bound is cut first. An instance serves one thread.
 */
@Internal
public final class Discretization {
  /** The error is summed anew only after cutting this share of the cells. */
  private static final double GROWTH = 0.02;

  /** The nominal microseconds of a cell's part in that sum. */
  private static final double SUMMING = 0.1;

  /** A cell with the logarithm of its cost, which no power takes out of range. */
  private record Entry(Part part, double priority) {}

  /**
   * Upper bounds of what the atoms miss.
   *
   * @param distance the ℓp distance between them and the measure
   * @param offCentre how far each is from the mean of its cell
   * @param misplaced the share of the mass that their weights may have misplaced
   */
  record Errors(double distance, double offCentre, double misplaced) {}

  private final Ifs system;
  private final double p;
  private final LpPowers exponent;
  private final Budget budget;
  private final Queue<Entry> cells =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.priority()));

  /** The largest modulus that each coordinate of a centre has had. */
  private final double[] extents;

  /**
   * A running sum of the costs, in units of the one with this priority. It only says when to stop.
   */
  private double reference;

  private double costs;

  private Discretization(Ifs system, double p, Budget budget) {
    this.system = system;
    this.p = p;
    this.budget = budget;
    exponent = LpPowers.of(p);
    extents = new double[system.dimension()];
    if (system instanceof StagedAffine affine) {
      add(AffineParts.whole(affine, exponent, budget));
    } else if (system instanceof Piecewise line) {
      add(LinePart.whole(line, p));
    }
  }

  /**
   * Returns one atom for a system, or the atoms of a point measure.
   *
   * @throws NoResultException if the moment of order p is not known to be finite
   */
  public static Discretization of(Ifs system, double p) {
    return of(system, p, Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }

  /** The same, with a budget for all its work. */
  static Discretization of(Ifs system, double p, Budget budget) {
    requireDivisible("system", system);
    return new Discretization(system, p, budget);
  }

  /** Refuses an option whose system can be neither listed nor cut into cells. */
  public static void requireDivisible(String key, Ifs system) {
    if (!(system instanceof PointCloud
        || system instanceof StagedAffine
        || system instanceof Piecewise)) {
      throw InvalidInputException.at(
          key, key + " must be points, an affine system or a measure on the line");
    }
  }

  private void add(Part part) {
    budget.record(part.work());
    Entry entry = new Entry(part, Math.log(part.mass().upper()) + p * Math.log(part.radius()));
    cells.add(entry);
    costs += cost(entry);
    for (int axis = 0; axis < extents.length; axis++) {
      extents[axis] = Math.max(extents[axis], Math.abs(part.centre()[axis]));
    }
  }

  private double cost(Entry cell) {
    return Math.exp(cell.priority() - reference);
  }

  /**
   * Cuts cells until the error is within a goal, there are about {@code most} of them, or the
   * budget is spent.
   */
  public Discretization refine(double goal, int most) {
    double summedAt = 0;
    for (long step = 0;
        !cells.isEmpty() && cells.size() < most && step < 2L * most && budget.left() > 0;
        step++) {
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
      if (parts.isEmpty()) {
        break;
      }
      costs -= cost(cells.remove());
      parts.forEach(this::add);
    }
    return this;
  }

  private boolean isWithin(double goal) {
    return !(reference + Math.log(costs) > Math.max(1, p) * Math.log(goal));
  }

  /** Returns the errors of the atoms from an origin. */
  Errors errors(double[] origin) {
    // Cells are scattered in memory, so each is read once.
    double[] radii = new double[cells.size()];
    double[] masses = new double[cells.size()];
    double offCentre = 0;
    double misplaced = 0;
    int count = 0;
    for (Entry cell : cells) {
      Interval mass = cell.part().mass();
      radii[count] = cell.part().radius();
      masses[count++] = mass.upper();
      offCentre = Math.max(offCentre, cell.part().offCentre());
      misplaced = Rounding.sumUp(misplaced, mass.width());
    }
    double blur = blur(origin);
    return new Errors(
        spread(radii, masses).add(exponent.distance(Interval.of(blur))).upper(),
        Rounding.sumUp(offCentre, blur),
        misplaced);
  }

  /** Bounds the ℓp distance from cells to their centres, with radii in units of the largest. */
  private Interval spread(double[] radii, double[] masses) {
    Interval largest = Interval.of(Arrays.stream(radii).max().orElse(0));
    if (largest.isZero()) {
      return Interval.ZERO;
    }
    double cost = 0;
    for (int cell = 0; cell < radii.length; cell++) {
      double each = exponent.cost(Interval.of(radii[cell]).divide(largest)).upper();
      cost = Rounding.sumUp(cost, Rounding.productUp(masses[cell], each));
    }
    return exponent.root(Interval.of(cost)).multiply(exponent.distance(largest));
  }

  /** How far the two roundings of anchor − origin + centre can move an atom. */
  private double blur(double[] origin) {
    Interval blur = Interval.ZERO;
    for (int axis = 0; axis < origin.length && !cells.isEmpty(); axis++) {
      double shift = Math.abs(cells.element().part().anchor()[axis] - origin[axis]);
      blur = blur.widen(Math.ulp(shift + extents[axis]));
    }
    return blur.upper();
  }

  boolean isProved() {
    return system instanceof StagedAffine || system instanceof PointCloud;
  }

  /** Whether the atoms keep their digits when they are measured from another origin. */
  boolean canMove() {
    return !(system instanceof PointCloud cloud) || cloud.isWritten();
  }

  /** Returns points with the true total mass, which for a system is 1. */
  PointCloud weighed() {
    return system instanceof PointCloud cloud
        ? cloud
        : PointCloud.ofColumns(new double[system.dimension()][1]);
  }

  /** Returns the atoms. */
  public PointCloud atoms() {
    return system instanceof PointCloud cloud ? cloud : cellsFrom(new double[system.dimension()]);
  }

  /** Returns the atoms less an origin, which must be zero unless they {@link #canMove}. */
  WrittenPoints atomsFrom(double[] origin) {
    return system instanceof PointCloud cloud
        ? WrittenPoints.of(WrittenPoints.moved(cloud, origin))
        : WrittenPoints.exact(cellsFrom(origin));
  }

  private PointCloud cellsFrom(double[] origin) {
    double[] anchor = cells.element().part().anchor();
    double[][] axes = new double[origin.length][cells.size()];
    double[] masses = new double[cells.size()];
    int atom = 0;
    for (Entry cell : cells) {
      double[] centre = cell.part().centre();
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][atom] = (anchor[axis] - origin[axis]) + centre[axis];
      }
      masses[atom++] = Math.max(0, cell.part().mass().middle());
    }
    return PointCloud.ofColumns(axes, masses);
  }
}

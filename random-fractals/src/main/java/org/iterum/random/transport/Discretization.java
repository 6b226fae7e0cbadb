package org.iterum.random.transport;

import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Piecewise;

/**
 * Atoms that stand for a measure, with a bound on their ℓp distance from it. The cell that adds
 * most to that bound is cut first. An instance serves one thread.
 */
@Internal
public final class Discretization {
  private record Entry(Part part, double cost) {}

  private final Ifs system;
  private final double p;
  private final Queue<Entry> cells =
      new PriorityQueue<>(Comparator.comparingDouble(entry -> -entry.cost()));

  /** Costs are in units of this length, so that high powers stay within range. */
  private final double length;

  private long cuts;

  private Discretization(Ifs system, double p) {
    this.system = system;
    this.p = p;
    Optional<Part> whole =
        system instanceof StagedAffine affine
            ? Optional.of(AffineParts.whole(affine, p))
            : system instanceof Piecewise line
                ? Optional.of(LinePart.of(line.whole(), p))
                : Optional.empty();
    length = Math.max(1e-300, whole.map(Part::radius).orElse(1.0));
    whole.ifPresent(this::add);
  }

  /**
   * Returns one atom for a system, or the atoms of a point measure.
   *
   * @throws NoResultException if the moment of order p is not known to be finite
   */
  public static Discretization of(Ifs system, double p) {
    requireDivisible("system", system);
    return new Discretization(system, p);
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

  private double add(Part part) {
    double cost = part.mass() * Math.pow(part.radius() / length, p);
    cells.add(new Entry(part, cost));
    return cost;
  }

  /** Cuts cells until the error is within a goal, or there are about {@code most} of them. */
  public Discretization refine(double goal, int most) {
    double limit = Math.pow(goal / Math.pow(length, Math.min(1, p)), Math.max(1, p));
    double cost = 0;
    for (long step = 0; !cells.isEmpty() && cells.size() < most && step < 2L * most; step++) {
      // A running sum loses its digits as it shrinks.
      cost = Long.bitCount(step) <= 1 ? sum(Entry::cost) : cost;
      if (cost <= limit) {
        break;
      }
      Entry worst = cells.remove();
      cost -= worst.cost();
      for (Part part : worst.part().parts()) {
        cost += add(part);
      }
      cuts++;
    }
    return this;
  }

  private double sum(ToDoubleFunction<Entry> term) {
    return cells.stream().mapToDouble(term).sum();
  }

  /** Returns a bound on the ℓp distance between the atoms and the measure. */
  public double error() {
    double largest = cells.stream().mapToDouble(cell -> cell.part().radius()).max().orElse(0);
    return largest == 0
        ? 0
        : Math.pow(
                sum(cell -> cell.part().mass() * Math.pow(cell.part().radius() / largest, p)),
                Math.min(1, 1 / p))
            * Math.pow(largest, Math.min(1, p))
            * (1 + 1e-9);
  }

  /** Returns a bound on how far each atom is from the mean of its cell. */
  double offCentre() {
    return cells.stream().mapToDouble(cell -> cell.part().offCentre()).max().orElse(0);
  }

  /** Returns the share of the mass that the atoms' weights may have misplaced. */
  double massError() {
    return isProved()
        ? 0x1p-51 * (double) Math.min(cuts, 2000)
        : ((Piecewise) system).quadratureError() + 1e-14;
  }

  boolean isProved() {
    return system instanceof StagedAffine || system instanceof PointCloud;
  }

  int size() {
    return cells.size();
  }

  /** Returns the atoms. */
  public PointCloud atoms() {
    if (system instanceof PointCloud cloud) {
      return cloud;
    }
    double[][] axes = new double[system.dimension()][cells.size()];
    double[] masses = new double[cells.size()];
    int atom = 0;
    for (Entry cell : cells) {
      double[] centre = cell.part().centre();
      for (int axis = 0; axis < axes.length; axis++) {
        axes[axis][atom] = centre[axis];
      }
      masses[atom++] = cell.part().mass();
    }
    return PointCloud.of(axes, masses);
  }
}

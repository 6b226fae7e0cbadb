package org.iterum.random.transport;

import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Ifs;
import org.iterum.api.Internal;
import org.iterum.core.cells.Divisible;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;

/**
 * Atoms that stand for a measure, with a bound on their ℓp distance from it: the measure's own
 * points, its cells, or else groups of samples. An instance serves one thread.
 */
@Internal
public abstract class Discretization {
  /**
   * Upper bounds of what the atoms miss.
   *
   * @param distance the ℓp distance between them and the measure
   * @param offCentre how far each is from the mean of the mass that it stands for
   * @param misplaced the share of the mass that their weights may have misplaced
   */
  record Errors(double distance, double offCentre, double misplaced) {}

  Discretization() {}

  /** Returns about so many atoms that stand for a measure, or those of a point measure. */
  public static PointCloud atoms(String key, Ifs system, int most) {
    Budget budget = Budget.ofSeconds(Budget.NUMERICAL_SECONDS);
    Discretization atoms =
        of(Sampleable.require(key, system), MinimalLp.of(1), budget, Context.defaults());
    atoms.refine(0, most);
    return atoms.atomsFrom(new double[system.dimension()]).cloud();
  }

  static Discretization of(Sampleable system, MinimalLp metric, Budget budget, Context context) {
    if (system instanceof PointCloud cloud) {
      return new OwnAtoms(cloud);
    }
    return system instanceof Divisible divisible
        ? new CellAtoms(divisible.cellTree(budget), metric.p(), budget)
        : new SampledAtoms(system, metric, budget, context);
  }

  /**
   * Adds atoms until the error is within a goal, there are about so many, or the budget is spent.
   */
  abstract void refine(double goal, int most);

  /** Returns the atoms less an origin, which must be zero unless they {@link #canMove}. */
  abstract WrittenPoints atomsFrom(double[] origin);

  /** Returns the errors of those atoms. */
  abstract Errors errors(double[] origin);

  abstract Guarantee guarantee();

  /** Whether the atoms keep their digits when they are measured from another origin. */
  boolean canMove() {
    return true;
  }

  private static final class OwnAtoms extends Discretization {
    private final PointCloud cloud;

    OwnAtoms(PointCloud cloud) {
      this.cloud = cloud;
    }

    @Override
    void refine(double goal, int most) {}

    @Override
    WrittenPoints atomsFrom(double[] origin) {
      return WrittenPoints.of(WrittenPoints.moved(cloud, origin));
    }

    @Override
    Errors errors(double[] origin) {
      return new Errors(0, 0, 0);
    }

    @Override
    Guarantee guarantee() {
      return Guarantee.BOUND;
    }

    @Override
    boolean canMove() {
      return cloud.isWritten();
    }
  }
}

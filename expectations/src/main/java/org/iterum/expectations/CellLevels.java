package org.iterum.expectations;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Context;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;

/** The {@link Part#mean}s of all cells of a depth, which are summed as a cloud. */
final class CellLevels implements Levels {
  /** The cells of one depth are held in memory, and this many take about 200 MB. */
  private static final int MOST_CELLS = 600_000;

  /** A part with its mass and mean is taken to cost this many bare ones. */
  private static final double MEAN_IN_PARTS = 4;

  /** The nominal microseconds of a term of the sum, with a short formula. */
  private static final double MICROSECONDS_PER_POINT = 0.02;

  private final Divisible system;
  private final Integrand function;
  private List<Part> cells = List.of();
  private int reached;

  /** The number of cells of the next depth, as the last cut suggests. */
  private double next = 1;

  private double wholeSize;
  private double meanSize;

  CellLevels(Divisible system, Integrand function) {
    this.system = system;
    this.function = function;
  }

  @Override
  public double points(int depth) {
    return Math.pow(depth > reached ? next : cells.size(), function.points());
  }

  @Override
  public double cost(int depth) {
    double count = depth > reached ? next : cells.size();
    return count > MOST_CELLS
        ? Double.POSITIVE_INFINITY
        : MICROSECONDS_PER_POINT * points(depth)
            + (cells.isEmpty() ? 0 : MEAN_IN_PARTS * count * cells.get(0).cost());
  }

  @Override
  public LevelSum.Total sum(int depth, Budget budget, Context context) {
    List<Part> deeper =
        new ArrayList<>(depth == 0 ? List.of(system.cellTree(budget).root()) : List.of());
    for (Part cell : cells) {
      Budget.checkInterrupt();
      List<Part> parts = cell.parts();
      deeper.addAll(parts.isEmpty() ? List.of(cell) : parts);
      if (deeper.size() > MOST_CELLS) {
        throw new LimitExceededException(
            "depth "
                + depth
                + " has over "
                + MOST_CELLS
                + " cells; lower it, or use another method");
      }
    }
    next = (double) deeper.size() * deeper.size() / Math.max(1, cells.size());
    cells = deeper;
    reached = depth;
    double[][] points = new double[cells.size()][];
    double[] masses = new double[cells.size()];
    double massError = 0;
    meanSize = 0;
    for (int i = 0; i < masses.length; i++) {
      Budget.checkInterrupt();
      Interval mass = cells.get(i).mass();
      points[i] = cells.get(i).mean().point();
      masses[i] = mass.middle();
      massError =
          Math.max(massError, masses[i] > Double.MIN_NORMAL ? mass.radius() / masses[i] : 0);
      meanSize += masses[i] * cells.get(i).box().size();
    }
    wholeSize = depth == 0 ? meanSize : wholeSize;
    try {
      LevelSum.Total total =
          new FiniteSum(PointCloud.ofRows(points, masses), function).inDoubles(context);
      double noise = total.noise() + function.points() * massError * total.size();
      return new LevelSum.Total(total.re(), total.im(), total.size(), noise);
    } catch (NoResultException notFinite) {
      return new LevelSum.Total(Double.NaN, Double.NaN, Double.NaN, 0);
    }
  }

  @Override
  public double shrinkage() {
    return meanSize == 0 ? 0 : Math.pow(meanSize / wholeSize, 1.0 / reached);
  }
}

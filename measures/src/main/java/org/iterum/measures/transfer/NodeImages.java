package org.iterum.measures.transfer;

import java.util.Arrays;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.collocation.BranchImages;
import org.iterum.measures.system.IntervalIfs;

/**
 * The images of some points under all maps: how a grid interpolates there, and with what weight.
 */
final class NodeImages {
  /** Stands for 0, so that a logarithm is finite. */
  private static final double LEAST_WEIGHT = 1e-300;

  final Grid grid;
  final double[] points;

  final BranchImages branches;

  /** By map and point. */
  private final double[][] places;

  private final double[][] logWeights;
  private final double[][] logSlopes;

  NodeImages(IntervalIfs system, Grid grid, double[] points, Budget budget) {
    this.grid = grid;
    this.points = points;
    int maps = system.size();
    places = new double[maps][];
    logWeights = new double[maps][];
    logSlopes = new double[maps][];
    for (int j = 0; j < maps; j++) {
      places[j] = system.branch(j).map().at(points);
      logSlopes[j] = logarithms(system.branch(j).slope().at(points));
      logWeights[j] =
          system.isConformal()
              ? new double[points.length]
              : logarithms(system.weights().get(j).at(points));
    }
    branches =
        new BranchImages(
            grid, places.length, points.length, (j, i) -> new double[] {places[j][i]}, budget);
  }

  /** The slope of abs has no value at the kink itself, where any will do. */
  private static double[] logarithms(double[] values) {
    return Arrays.stream(values)
        .map(
            value ->
                Double.isFinite(value)
                    ? StrictMath.log(Math.max(LEAST_WEIGHT, Math.abs(value)))
                    : 0)
        .toArray();
  }

  /** Returns the logarithms of the operator's weights, by map and point. */
  double[][] logarithms(Exponents exponents, Gauge gauge) {
    double[][] logs = new double[places.length][points.length];
    double[] here = Arrays.stream(points).map(x -> gauge.at(grid, grid.panelOf(x), x)).toArray();
    for (int j = 0; j < logs.length; j++) {
      for (int i = 0; i < points.length; i++) {
        logs[j][i] =
            exponents.weight() * logWeights[j][i]
                + exponents.slope() * logSlopes[j][i]
                + exponents.constant()
                + (gauge.at(grid, branches.block(j, i), places[j][i]) - here[i]);
      }
    }
    return logs;
  }
}

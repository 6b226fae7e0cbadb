package org.iterum.measures.transfer;

import java.util.Arrays;
import org.iterum.core.number.Budget;
import org.iterum.measures.system.IntervalIfs;

/**
 * The images of some points under all maps: how a grid interpolates there, and with what weight.
 */
final class NodeImages {
  /** The nominal microseconds of one product and sum in doubles. */
  private static final double PRODUCT_COST = 0.0012;

  /** Setting up, or an exponential for each image, costs about this many applications. */
  static final int SETUP_APPLICATIONS = 12;

  final Grid grid;
  final double[] points;

  /** By map and point: the image, and its panel. */
  private final double[][] places;

  final int[][] panels;

  private final double[][][] bases;
  private final double[][] logWeights;
  private final double[][] logSlopes;

  NodeImages(IntervalIfs system, Grid grid, double[] points, Budget budget) {
    this.grid = grid;
    this.points = points;
    int maps = system.size();
    places = new double[maps][];
    panels = new int[maps][];
    bases = new double[maps][][];
    logWeights = new double[maps][];
    logSlopes = new double[maps][];
    budget.spend(SETUP_APPLICATIONS * cost());
    for (int j = 0; j < maps; j++) {
      places[j] = system.branch(j).map().at(points);
      panels[j] = Arrays.stream(places[j]).mapToInt(grid::panelOf).toArray();
      bases[j] =
          Arrays.stream(places[j])
              .mapToObj(x -> grid.basis(grid.panelOf(x), x))
              .toArray(double[][]::new);
      logSlopes[j] = logarithms(system.branch(j).slope().at(points));
      logWeights[j] =
          system.isConformal()
              ? new double[points.length]
              : logarithms(system.weights().get(j).at(points));
    }
  }

  /** The slope of abs has no value at the kink itself, where any will do. */
  private static double[] logarithms(double[] values) {
    return Arrays.stream(values)
        .map(
            value -> Double.isFinite(value) ? StrictMath.log(Math.max(1e-300, Math.abs(value))) : 0)
        .toArray();
  }

  /** Returns the nominal microseconds of one {@link #apply}. */
  double cost() {
    return PRODUCT_COST * panels.length * points.length * grid.order;
  }

  /** Returns the logarithms of the operator's weights, by map and point. */
  double[][] logarithms(Exponents exponents, Gauge gauge) {
    double[][] logs = new double[panels.length][points.length];
    double[] here = Arrays.stream(points).map(x -> gauge.at(grid, grid.panelOf(x), x)).toArray();
    for (int j = 0; j < logs.length; j++) {
      for (int i = 0; i < points.length; i++) {
        logs[j][i] =
            exponents.weight() * logWeights[j][i]
                + exponents.slope() * logSlopes[j][i]
                + exponents.constant()
                + (gauge.at(grid, panels[j][i], places[j][i]) - here[i]);
      }
    }
    return logs;
  }

  /** Returns the weights that interpolate from the nodes of its panel to the image of a point. */
  double[] basis(int map, int point) {
    return bases[map][point];
  }

  /** Returns, at the image of a point, the function with these values at the grid's nodes. */
  double interpolate(int map, int point, double[] f) {
    double[] basis = bases[map][point];
    int first = panels[map][point] * grid.order;
    double sum = 0;
    for (int k = 0; k < basis.length; k++) {
      sum += basis[k] * f[first + k];
    }
    return sum;
  }

  /** Returns Σ factorⱼ·f∘Sⱼ at the points. */
  double[] apply(double[][] factors, double[] f) {
    double[] image = new double[points.length];
    for (int j = 0; j < panels.length; j++) {
      for (int i = 0; i < image.length; i++) {
        image[i] += factors[j][i] * interpolate(j, i, f);
      }
    }
    return image;
  }

  /** Returns the quadrature on the nodes that equals a rule on the points after {@link #apply}. */
  double[] applyTransposed(double[][] factors, double[] rule) {
    double[] image = new double[grid.nodes.length];
    for (int j = 0; j < panels.length; j++) {
      for (int i = 0; i < rule.length; i++) {
        double[] basis = bases[j][i];
        int first = panels[j][i] * grid.order;
        double mass = factors[j][i] * rule[i];
        for (int k = 0; k < basis.length; k++) {
          image[first + k] += mass * basis[k];
        }
      }
    }
    return image;
  }
}

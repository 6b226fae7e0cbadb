package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A rough solution of Lh = h, found on the logarithm u of h, where no exponent is too large. The
 * step u ↦ log L(exp u) moves u by the pressure, within the spread of that move over the nodes. The
 * derivative of u along the direction of the search is carried along for Newton's method.
 */
final class Pilot {
  /** The gauge and the start of Newton's method need no more than this. */
  private static final double TOLERANCE = 0.02;

  /** A share of the old function is kept, since a periodic orbit may carry nearly all weight. */
  private static final double STEP = 0.75;

  /** Enough for a slope of 0.997, the flattest that a nonlinear map may have. */
  private static final int MAX_STEPS = 4000;

  /** A step costs about this many applications of the operator. */
  private static final int STEP_APPLICATIONS = 4;

  /** The logarithm of the eigenfunction at the nodes. */
  final double[] logs;

  /** Where the eigenvalue is about 1. */
  final Exponents exponents;

  private final NodeImages images;
  private final double[][] fixed;
  private final double[][] rates;
  private final double[] response;
  private double distance;

  /** Starts from nothing, or from the solution on a coarser grid. */
  Pilot(
      NodeImages images,
      Exponents origin,
      Exponents direction,
      @Nullable Pilot coarser,
      Budget budget) {
    this.images = images;
    Exponents start = coarser == null ? origin : coarser.exponents;
    fixed = images.logarithms(start, Gauge.NONE);
    rates = images.logarithms(direction, Gauge.NONE);
    int size = images.points.length;
    logs = coarser == null ? new double[size] : coarser.images.grid.onto(images.grid, coarser.logs);
    response =
        coarser == null
            ? new double[size]
            : coarser.images.grid.onto(images.grid, coarser.response);
    int steps = 0;
    do {
      budget.spend(STEP_APPLICATIONS * images.branches.cost());
    } while (!step() && ++steps < MAX_STEPS);
    exponents = start.plus(distance, direction);
  }

  /** Returns whether the solution is good enough. */
  private boolean step() {
    double[] moves = new double[logs.length];
    double[] slopes = new double[logs.length];
    double[] terms = new double[fixed.length];
    for (int i = 0; i < logs.length; i++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int j = 0; j < terms.length; j++) {
        terms[j] = fixed[j][i] + distance * rates[j][i] + images.branches.interpolate(j, i, logs);
        largest = Math.max(largest, terms[j]);
      }
      double sum = 0;
      double slope = 0;
      for (int j = 0; j < terms.length; j++) {
        double share = StrictMath.exp(terms[j] - largest);
        sum += share;
        slope += share * (rates[j][i] + images.branches.interpolate(j, i, response));
      }
      moves[i] = largest + StrictMath.log(sum) - logs[i];
      slopes[i] = slope / sum - response[i];
    }
    for (int i = 0; i < logs.length; i++) {
      logs[i] += STEP * (moves[i] - moves[0]);
      response[i] += STEP * (slopes[i] - slopes[0]);
    }
    DoubleSummaryStatistics pressure = Arrays.stream(moves).summaryStatistics();
    DoubleSummaryStatistics slope = Arrays.stream(slopes).summaryStatistics();
    double spread = pressure.getMax() - pressure.getMin();
    double steepest = -slope.getMin() > slope.getMax() ? slope.getMin() : slope.getMax();
    double tolerance =
        TOLERANCE * Math.min(1, Math.min(Math.abs(slope.getMin()), Math.abs(slope.getMax())));
    if (spread > Math.max(tolerance, Math.abs(pressure.getAverage()))
        || slope.getMin() * slope.getMax() <= 0) {
      return false;
    }
    double change = -pressure.getAverage() / steepest;
    distance += change;
    DoubleMap.addMultiple(logs, change, response);
    return Math.max(spread, Math.abs(pressure.getAverage())) <= tolerance;
  }
}

package org.iterum.core.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The stretch of a log-log curve that shows its slope best: the fit behind every dimension that is
 * measured.
 *
 * <p>A shifted grid of side ε meets a cube of side L in (L/ε + 1)ᵈ boxes on average, so edges lower
 * a plain slope. Each stretch is therefore fitted by C·(1/ε + a)ᵈ. The error covers the scatter, a
 * share of what a changes, and the slopes of the rival stretches.
 *
 * <p>An edge's effect halves with each octave. A slope may also creep towards its limit, as where
 * the boundary is nearly as large as the set. The curve is therefore also fitted by
 * C·ε⁻ᵈ·log(c/ε)ᵏ, and the error reaches that d too, unless the edge explains the curve much
 * better. If that fit reaches the dimension of the space, the error does so in any case, since a
 * set that fills its space slowly looks just like one with an edge.
 *
 * @param scatter the part of the error that the stretch itself shows
 */
public record ScalingRange(int first, int last, double slope, double scatter, double error) {
  private static final double OCTAVE = Math.log(2);

  /** The coarsest share of the scales shows only the outline, and is left out of that fit. */
  private static final double OUTLINE = 0.3;

  /** The logarithm of c over the largest box. It is near this for the arcsine law. */
  private static final double LOG_OFFSET = 2;

  /** How far the error reaches, in units of the distance between the two fits. */
  private static final double DRIFT_MARGIN = 1.2;

  /**
   * On a self-affine set, the factor C itself moves over all scales that can be counted, and no
   * bend shows that. On carpets it moves by less than this times the slope, in its logarithm.
   */
  private static final double UNSEEN_CHANGE = 0.27;

  /**
   * Takes log(1/side), rising, and the logarithm of the count.
   *
   * @param endsInPixels whether the finest boxes are a few pixels wide. These lower the slope, so
   *     that its fall there is no sign of a lower limit
   */
  public static Optional<ScalingRange> find(
      double[] xs, double[] ys, int dimension, boolean endsInPixels) {
    if (xs.length < 5) {
      return Optional.empty();
    }
    double whole = xs[xs.length - 1] - xs[0];
    List<ScalingRange> candidates = new ArrayList<>();
    for (int last = xs.length - 1; last >= 4 && xs[last] >= xs[xs.length - 1] - whole / 5; last--) {
      for (int first = 0;
          first + 4 <= last
              && (first == 0 || xs[last] - xs[first] >= Math.max(1.5 * OCTAVE, 0.45 * whole));
          first++) {
        candidates.add(fit(xs, ys, first, last));
      }
    }
    candidates.sort(Comparator.comparingDouble(ScalingRange::error));
    ScalingRange best = candidates.get(0);
    double rivals =
        Math.sqrt(
            candidates.stream()
                .mapToDouble(other -> Math.pow(other.slope() - best.slope(), 2))
                .average()
                .orElseThrow());
    double slope = Math.max(0, Math.min(dimension, best.slope()));
    Creep creep = Creep.of(xs, ys);
    double error =
        best.error()
            + 1.5 * rivals
            + (endsInPixels && creep.limit() < slope ? 0 : creep.drift(slope, dimension))
            + 0.003
            + 0.25 * Math.max(1, best.slope()) * Math.pow(2, -whole / OCTAVE);
    double unseen = dimension > 1 ? UNSEEN_CHANGE * best.slope() / whole : 0;
    double room = dimension - slope;
    double filling = DRIFT_MARGIN * (creep.limit() - creep.noise() - slope) >= room ? room : 0;
    return Optional.of(
        new ScalingRange(
            best.first(),
            best.last(),
            slope,
            best.error(),
            Math.max(error, Math.max(unseen, filling))));
  }

  /**
   * The fit with a logarithmic factor.
   *
   * @param limit its d, whose standard error is {@code noise}
   * @param weight 1, or less if an edge explains the curve better
   * @param most what a whole factor log(c/ε) leaves at the finest scale. More is taken for
   *     oscillation
   */
  private record Creep(double limit, double noise, double weight, double most) {
    static Creep of(double[] xs, double[] ys) {
      int first = Math.min((int) (OUTLINE * xs.length), xs.length - 5);
      OLSMultipleLinearRegression creeping = new OLSMultipleLinearRegression();
      creeping.newSampleData(
          Arrays.copyOfRange(ys, first, ys.length),
          Arrays.stream(xs, first, xs.length)
              .mapToObj(x -> new double[] {x - xs[0], Math.log(x - xs[0] + LOG_OFFSET)})
              .toArray(double[][]::new));
      double byEdge = withEdge(xs, ys, first, xs.length - 1).getSumSquaredErrors();
      double byCreep = creeping.calculateResidualSumOfSquares();
      return new Creep(
          creeping.estimateRegressionParameters()[1],
          creeping.estimateRegressionParametersStandardErrors()[1],
          byCreep > byEdge ? byEdge / byCreep : 1,
          1 / (xs[xs.length - 1] - xs[0] + LOG_OFFSET));
    }

    double drift(double slope, int dimension) {
      double distance = Math.abs(Math.min(dimension, limit) - slope);
      return Math.min(most, DRIFT_MARGIN * weight * Math.max(0, distance - noise));
    }
  }

  private static ScalingRange fit(double[] xs, double[] ys, int first, int last) {
    SimpleRegression bent = withEdge(xs, ys, first, last);
    double error =
        5 * Math.sqrt(bent.getMeanSquareError()) / (xs[last] - xs[first])
            + 0.2 * Math.abs(bent.getSlope() - line(xs, ys, first, last, 0).getSlope());
    return new ScalingRange(first, last, bent.getSlope(), error, error);
  }

  private static SimpleRegression withEdge(double[] xs, double[] ys, int first, int last) {
    double edge =
        new BrentOptimizer(1e-6, 1e-7)
            .optimize(
                new MaxEval(1000),
                GoalType.MINIMIZE,
                new SearchInterval(-0.3, 2 * Math.exp(xs[0] - xs[first]) + 0.1),
                new UnivariateObjectiveFunction(
                    trial -> line(xs, ys, first, last, trial).getSumSquaredErrors()))
            .getPoint();
    return line(xs, ys, first, last, edge);
  }

  private static SimpleRegression line(double[] xs, double[] ys, int first, int last, double edge) {
    SimpleRegression regression = new SimpleRegression();
    for (int k = first; k <= last; k++) {
      regression.addData(Math.log(Math.exp(xs[k] - xs[first]) + edge), ys[k]);
    }
    return regression;
  }
}

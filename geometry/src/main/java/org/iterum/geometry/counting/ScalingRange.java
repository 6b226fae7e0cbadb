package org.iterum.geometry.counting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The stretch of a log-log curve that shows its slope best.
 *
 * <p>A shifted grid of side ε meets a cube of side L in (L/ε + 1)ᵈ boxes on average, so edges lower
 * a plain slope. Each stretch is therefore fitted by C·(1/ε + a)ᵈ. The error covers the scatter, a
 * share of what a changes, and the slopes of the rival stretches.
 */
record ScalingRange(int first, int last, double slope, double error) {
  private static final double OCTAVE = Math.log(2);

  /** Takes log(1/side), rising, and the logarithm of the count. */
  static Optional<ScalingRange> find(double[] xs, double[] ys, int dimension) {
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
    double error =
        best.error()
            + 1.5 * rivals
            + 0.003
            + 0.25 * Math.max(1, best.slope()) * Math.pow(2, -whole / OCTAVE);
    return Optional.of(
        new ScalingRange(
            best.first(), best.last(), Math.max(0, Math.min(dimension, best.slope())), error));
  }

  private static ScalingRange fit(double[] xs, double[] ys, int first, int last) {
    DoubleFunction<SimpleRegression> line =
        edge -> {
          SimpleRegression regression = new SimpleRegression();
          IntStream.rangeClosed(first, last)
              .forEach(
                  k -> regression.addData(Math.log(Math.exp(xs[k] - xs[first]) + edge), ys[k]));
          return regression;
        };
    double most = 2 * Math.exp(xs[0] - xs[first]) + 0.1;
    SimpleRegression bent =
        line.apply(
            new BrentOptimizer(1e-6, 1e-7)
                .optimize(
                    new MaxEval(1000),
                    GoalType.MINIMIZE,
                    new SearchInterval(-0.3, most),
                    new UnivariateObjectiveFunction(edge -> line.apply(edge).getSumSquaredErrors()))
                .getPoint());
    double scatter = 5 * Math.sqrt(bent.getMeanSquareError()) / (xs[last] - xs[first]);
    return new ScalingRange(
        first,
        last,
        bent.getSlope(),
        0.2 * Math.abs(bent.getSlope() - line.apply(0).getSlope()) + scatter);
  }
}

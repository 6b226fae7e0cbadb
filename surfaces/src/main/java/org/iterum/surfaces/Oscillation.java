package org.iterum.surfaces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.Samples;
import org.iterum.core.value.Value;
import org.iterum.surfaces.graph.SimplexGraph;

/**
 * The box dimension from how the mean difference in height shrinks with the distance: by the power
 * H for a graph of dimension n + 1 − H over n coordinates.
 */
final class Oscillation {
  private static final int PAIRS = 4000;
  private static final int FIRST = 8;
  private static final int LAST = 32;
  private static final int BATCHES = 8;

  private Oscillation() {}

  /** The error adds the noise between batches to the drift between coarse and fine distances. */
  static Value dimension(SimplexGraph graph, Context context) {
    List<double[]> batches = new ArrayList<>();
    context.executeLocally(
        "measuring",
        BATCHES,
        batch -> meanSteps(graph, RandomKeys.of(context.seed(), batch)),
        batches::add);
    double[] all = new double[LAST + 1];
    batches.forEach(steps -> DoubleMap.addMultiple(all, 1, steps));
    if (Arrays.stream(all, FIRST, LAST + 1).anyMatch(step -> step == 0)) {
      return Value.of(graph.dimension() - 1, 0.05, Guarantee.ESTIMATE);
    }
    int middle = (FIRST + LAST) / 2;
    double noise =
        Samples.mean(
                batches.stream()
                    .mapToDouble(steps -> exponent(steps, FIRST, LAST))
                    .map(h -> Double.isFinite(h) ? h : 1)
                    .toArray())
            .error();
    double exponent = exponent(all, FIRST, LAST);
    // Near H = 1 a logarithm hides the limit.
    double error =
        0.005
            + noise
            + 2 * Math.abs(exponent(all, FIRST, middle) - exponent(all, middle, LAST))
            + (exponent > 0.85 ? 0.05 : 0);
    return Value.of(
        graph.dimension() - Math.max(0, Math.min(1, exponent)), error, Guarantee.ESTIMATE);
  }

  private static double[] meanSteps(SimplexGraph graph, long key) {
    SplittableRandom random = new SplittableRandom(key);
    DoubleBinaryOperator details = graph.details(1e-16);
    boolean isLine = graph.dimension() == 2;
    double[] steps = new double[LAST + 1];
    for (int pair = 0; pair < PAIRS; pair++) {
      double u = random.nextDouble();
      double v = isLine ? 0 : random.nextDouble();
      double here = details.applyAsDouble(u, v);
      for (int k = FIRST; k <= LAST && !Double.isNaN(here); k++) {
        double angle = isLine ? 0 : random.nextDouble(2 * Math.PI);
        double distance = Math.scalb(1 + random.nextDouble(), -k - 1);
        double step =
            Math.abs(
                details.applyAsDouble(
                        u + distance * Math.cos(angle), v + distance * Math.sin(angle))
                    - here);
        steps[k] += Double.isNaN(step) ? 0 : step;
      }
    }
    return steps;
  }

  private static double exponent(double[] steps, int from, int to) {
    SimpleRegression line = new SimpleRegression();
    IntStream.rangeClosed(from, to)
        .forEach(k -> line.addData(-k * Math.log(2), Math.log(steps[k])));
    return line.getSlope();
  }
}

package org.iterum.surfaces.graph;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.RandomKeys;
import org.iterum.core.value.ScalingRange;
import org.iterum.core.value.TrackedReal;

/**
 * The box dimension from how the mean difference in height shrinks with the distance: by the power
 * H for a graph of dimension n + 1 − H over n coordinates.
 */
final class Oscillation {
  private static final int PAIRS = 4000;

  /** Cells whose shares have less entropy make long addresses, and get fewer pairs for the work. */
  private static final double USUAL_ENTROPY = 0.5;

  private static final int FEWEST_PAIRS = 50;

  /** The distances run from 2 to minus the first of these powers, to 2 to minus the last. */
  private static final int FIRST = 8;

  private static final int LAST = 32;
  private static final int BATCHES = 8;

  /** Less error than this is not believed, for the slope of a finite range of scales. */
  private static final double LEAST_ERROR = 0.005;

  private Oscillation() {}

  /**
   * Over ε⁻ⁿ columns of width ε, heights that differ by δ take δ/ε boxes each. No range of scales
   * can show that the slope of that count has settled, so the error also covers a proved interval.
   */
  static TrackedReal dimension(SimplexGraph graph, Interval proved, Context context) {
    double entropy =
        graph.partition().shares().stream()
            .mapToDouble(Scalar::doubleValue)
            .map(share -> -share * Math.log(share))
            .sum();
    int pairs = Math.max(FEWEST_PAIRS, (int) (PAIRS * Math.min(1, entropy / USUAL_ENTROPY)));
    double[] steps = new double[LAST + 1];
    context.executeLocally(
        "measuring",
        BATCHES,
        batch -> meanSteps(graph, pairs, RandomKeys.of(context.seed(), batch)),
        more -> DoubleMap.addMultiple(steps, 1, more));
    int space = graph.dimension();
    if (Arrays.stream(steps, FIRST, LAST + 1).anyMatch(step -> step == 0)) {
      return covering(proved, space - 1, LEAST_ERROR);
    }
    double[] scales =
        IntStream.rangeClosed(FIRST, LAST).mapToDouble(k -> k * Math.log(2)).toArray();
    double[] counts = new double[scales.length];
    Arrays.setAll(counts, k -> Math.log(steps[FIRST + k]) + space * scales[k]);
    ScalingRange fit =
        ScalingRange.find(scales, counts, space, /* endsInPixels= */ false).orElseThrow();
    return covering(proved, Math.max(space - 1, fit.slope()), LEAST_ERROR + fit.scatter());
  }

  private static TrackedReal covering(Interval proved, double value, double error) {
    return TrackedReal.of(
        value,
        Math.max(error, proved.subtract(Interval.of(value)).magnitude()),
        Guarantee.ESTIMATE);
  }

  private static double[] meanSteps(SimplexGraph graph, int pairs, long key) {
    SplittableRandom random = new SplittableRandom(key);
    DoubleBinaryOperator details = graph.details(1e-16);
    boolean isLine = graph.dimension() == 2;
    double[] steps = new double[LAST + 1];
    for (int pair = 0; pair < pairs; pair++) {
      Budget.checkInterrupt();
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
}

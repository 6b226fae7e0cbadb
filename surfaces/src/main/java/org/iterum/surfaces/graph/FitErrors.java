package org.iterum.surfaces.graph;

import java.util.Arrays;
import java.util.List;
import org.iterum.api.Internal;
import org.iterum.surfaces.graph.Fit.Series;

/**
 * Estimates of what doubles have done to a {@link Fit}. A rough graph moves by far more than an ulp
 * when its point is rounded, so this is measured, by moving some of the points.
 *
 * @param usual the root mean square of the errors in height, and {@code largest} the greatest
 * @param linear the former, for scalings of zero
 * @param scaling the error of the best scaling, if there is one for all cells
 */
@Internal
public record FitErrors(double usual, double largest, double linear, double scaling) {
  /** The points that are moved. */
  private static final int PROBED = 1000;

  private static final double SAFETY = 2;

  /** A place of the data, and the height there. */
  record Sample(double x, double y, double height) {}

  /** Takes the data, and the differences of the graph from them as series. */
  static FitErrors of(
      Graph.Bounds box,
      Fit.Expander expander,
      List<Sample> samples,
      List<Series> differences,
      double[] values) {
    double[] zeros = new double[values.length];
    int count = Math.min(PROBED, samples.size());
    double[] errors = new double[count];
    double[] linear = new double[count];
    for (int k = 0; k < count; k++) {
      Sample sample = samples.get((int) ((long) k * samples.size() / count));
      errors[k] =
          PointRounding.error(
                  (x, y) -> expander.at(x, y).at(values),
                  box,
                  PointRounding.SAFETY,
                  sample.x(),
                  sample.y())
              + SAFETY * tail(expander.at(sample.x(), sample.y()), values)
              + Math.ulp(sample.height());
      linear[k] =
          PointRounding.error(
                  (x, y) -> expander.at(x, y).at(zeros),
                  box,
                  PointRounding.SAFETY,
                  sample.x(),
                  sample.y())
              + Math.ulp(sample.height());
    }
    double usual = Fit.rootMeanSquare(errors);
    return new FitErrors(
        usual,
        SAFETY * Arrays.stream(errors).max().orElseThrow(),
        Fit.rootMeanSquare(linear),
        ofScaling(differences, values, usual));
  }

  /** What a series that was cut short may lack. */
  private static double tail(Series series, double[] values) {
    if (series.terms().length < Series.LONGEST) {
      return 0;
    }
    double[] moduli =
        Arrays.stream(series.scalings()).mapToDouble(k -> Math.abs(values[k])).toArray();
    return Arrays.stream(moduli).reduce(1, (a, b) -> a * b)
        * Arrays.stream(series.terms()).skip(1).map(Math::abs).max().orElseThrow()
        / (1 - Arrays.stream(moduli).max().orElseThrow());
  }

  /** The Gauss–Newton step that is left, and the one that the errors in height could cause. */
  private static double ofScaling(List<Series> differences, double[] values, double error) {
    double[] slopes =
        differences.stream()
            .mapToDouble(series -> Arrays.stream(series.slopes(values)).sum())
            .toArray();
    double slope = Fit.rootMeanSquare(slopes);
    double step = 0;
    for (int k = 0; k < slopes.length && Math.abs(values[0]) < Fit.LARGEST_SCALING; k++) {
      step += slopes[k] / slope * differences.get(k).at(values) / slopes.length;
    }
    return (SAFETY * Math.abs(step) + error) / slope;
  }
}

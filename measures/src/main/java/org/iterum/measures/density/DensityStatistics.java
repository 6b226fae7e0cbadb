package org.iterum.measures.density;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.core.sampling.SampleMean;
import org.iterum.measures.system.Verdict;

/** Statistics of h(x, s) over the points of a {@link DensitySample}. Intervals are at 99%. */
final class DensityStatistics {
  /** A mean is dominated by one point that has this share of the squares of the deviations. */
  private static final double DOMINANT_SHARE = 0.05;

  /** Such a point must also be this many times the mean: a bounded h has rare values too. */
  private static final double OUTLIER = 8;

  /** An interval is all but sure to hold one of the points if this many are expected in it. */
  private static final int EXPECTED_POINTS = 20;

  private final DensitySample sample;

  /** Takes a sample of at least two points. */
  DensityStatistics(DensitySample sample) {
    this.sample = sample;
  }

  /** Returns the mean of h: the function ψ, if α is the L² dimension. */
  Plot.Point mean(double s) {
    return mean(s, h -> h, h -> sample.error(h, s) + 2 * h / sample.size());
  }

  /** Returns the mean of log h: the function φ. */
  Plot.Point meanLog(double s) {
    return mean(
        s,
        h -> Math.log(Math.max(h, sample.error(h, s) / 2)),
        h -> Math.min(1, sample.error(h, s) / h) + 2.0 / sample.size());
  }

  /** Returns whether rare points carry the mean of h, so that its interval cannot be trusted. */
  boolean isMeanDominated(double s) {
    SampleMean densities = SampleMean.of(sample.densities(s));
    return densities.most() / densities.mean() - 1 > OUTLIER
        && densities.largestShare() > DOMINANT_SHARE;
  }

  /** Returns whether the heaviest interval at a scale has too much mass to be missed. */
  boolean seesHeaviest(double s) {
    return StatUtils.max(sample.masses(s)) * sample.size() >= EXPECTED_POINTS;
  }

  /**
   * The points are stratified, so the interval for independent ones errs on the safe side. The
   * slices at the two ends may hold values that no point shows, and count in {@code error}.
   */
  private Plot.Point mean(double s, DoubleUnaryOperator function, DoubleUnaryOperator error) {
    double[] densities = sample.densities(s);
    SampleMean values = SampleMean.of(Arrays.stream(densities).map(function).toArray());
    return new Plot.Point(
        s,
        values.mean(),
        values.halfWidth() + Arrays.stream(densities).map(error).average().orElseThrow());
  }

  /**
   * Returns the greatest or the least h. The error is how much that changes when only every fourth
   * point is used; the true extreme lies beyond it.
   */
  Plot.Point extreme(double s, boolean greatest) {
    double[] densities = sample.densities(s);
    DoubleBinaryOperator pick = greatest ? Math::max : Math::min;
    IntToDoubleFunction ofQuarter =
        first ->
            IntStream.iterate(first, i -> i < densities.length, i -> i + 4)
                .mapToDouble(i -> densities[i])
                .reduce(pick)
                .orElse(densities[0]);
    DoubleSummaryStatistics quarters =
        IntStream.range(0, 4).mapToDouble(ofQuarter).summaryStatistics();
    double value = greatest ? quarters.getMax() : quarters.getMin();
    return new Plot.Point(
        s, value, 3 * (quarters.getMax() - quarters.getMin()) + sample.error(value, s));
  }

  /**
   * Estimates the upper or lower limit of a curve by its extreme over the last third. The error
   * adds that point's own, the step to its neighbours, and the drift since the middle third.
   */
  static Quantity limit(List<Plot.Point> curve, boolean upper, DoubleUnaryOperator function) {
    Comparator<Integer> order =
        Comparator.comparingDouble(i -> upper ? curve.get(i).y() : -curve.get(i).y());
    int size = curve.size();
    int last = IntStream.range(2 * size / 3, size).boxed().max(order).orElseThrow();
    int earlier = IntStream.range(size / 3, 2 * size / 3).boxed().max(order).orElseThrow();
    double y = curve.get(last).y();
    double error =
        curve.get(last).error()
            + 3 * Math.abs(y - curve.get(earlier).y())
            + Math.max(
                Math.abs(y - curve.get(last - 1).y()),
                Math.abs(y - curve.get(Math.min(size - 1, last + 1)).y()));
    double value = function.applyAsDouble(y);
    return Verdict.judge(
        Accuracy.byDefault(),
        Quantity.of(value, function.applyAsDouble(y + error) - value, Guarantee.ESTIMATE),
        4 * value,
        "the curve has not settled; take more scales or samples, or check alpha");
  }

  /**
   * Returns the decreasing rearrangement h* of h over the points and a range of scales, at evenly
   * spaced t.
   */
  List<Plot.Point> rearrangement(double from, double to, int scales, int points, Context context) {
    double half = (to - from) / scales / 2;
    double[] all =
        DensitySample.over(from + half, to - half, scales, sample::densities, context).stream()
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .toArray();
    double quantile = SampleMean.quantile(sample.size());
    DoubleUnaryOperator at =
        t -> all[(int) Math.max(0, Math.min(all.length - 1, (1 - t) * all.length))];
    return IntStream.rangeClosed(0, points)
        .mapToObj(
            i -> {
              double t = (double) i / points;
              double spread =
                  quantile * Math.sqrt(t * (1 - t) / sample.size()) + 1.0 / sample.size();
              double h = at.applyAsDouble(t);
              return new Plot.Point(
                  t,
                  h,
                  Math.max(at.applyAsDouble(t - spread) - h, h - at.applyAsDouble(t + spread))
                      + sample.error(h, to));
            })
        .toList();
  }

  /** Returns the distribution function of the section measure ν_s, with Massart's band. */
  List<Plot.Point> section(double s, int points) {
    double[] sorted = Arrays.stream(sample.densities(s)).sorted().toArray();
    double band = Math.sqrt(SampleMean.UNSEEN_HITS / 2 / sorted.length);
    return IntStream.rangeClosed(0, points)
        .mapToObj(
            i ->
                new Plot.Point(
                    sorted[(int) ((long) i * (sorted.length - 1) / points)],
                    (double) i / points,
                    band))
        .toList();
  }
}

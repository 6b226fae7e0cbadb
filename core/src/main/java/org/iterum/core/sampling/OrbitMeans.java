package org.iterum.core.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.number.Rounding;

/** The means of independent orbits of one length, and the interval that they give. */
final class OrbitMeans {

  /**
   * With a finite variance the largest deviation's share of the sum of squares falls like (log
   * n)/n; without, it stays of order one. Normal means reach this share in under one run in 5000 of
   * the smallest size.
   */
  private static final double DOMINANT_SHARE = 0.05;

  /** The roundings of a mean beside those of its sum: of the function, and of merging. */
  private static final int OTHER_ROUNDINGS = 64;

  private final long steps;
  private SampleMean means = new SampleMean(0, 0, 0, 0, 0, 0);

  OrbitMeans(long steps) {
    this.steps = steps;
  }

  void add(double[] sums) {
    SampleMean more = SampleMean.of(Arrays.stream(sums).map(sum -> sum / (double) steps).toArray());
    means = means.count() == 0 ? more : means.and(more);
  }

  boolean isZero() {
    return means.least() == 0 && means.most() == 0;
  }

  double mean() {
    return means.mean();
  }

  /** Whether the means differ by no more than their rounding. */
  boolean isConstant() {
    return means.most() - means.least() <= rounding();
  }

  /** How far the sum along any orbit has strayed: about the most that a visit to a peak added. */
  double largestExcess() {
    return Math.max(means.most() - mean(), mean() - means.least()) * (double) steps;
  }

  boolean isHeavyTailed() {
    return !isConstant() && !(means.largestShare() <= DOMINANT_SHARE);
  }

  private double rounding() {
    return (double) (steps + OTHER_ROUNDINGS) * Rounding.UNIT * Math.abs(means.mean());
  }

  /** Half the width of the interval, with the rounding of the sums. */
  double halfWidth() {
    double error = means.halfWidth() + rounding();
    return Double.isFinite(error) ? error : Double.POSITIVE_INFINITY;
  }

  /** Returns the mean, with the error that a function makes of {@link #halfWidth()}. */
  Quantity toQuantity(DoubleUnaryOperator error) {
    return Quantity.of(mean(), error.applyAsDouble(halfWidth()), Guarantee.CONFIDENCE);
  }
}

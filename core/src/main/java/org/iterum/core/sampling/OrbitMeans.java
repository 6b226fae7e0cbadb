package org.iterum.core.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;

/** The means of independent orbits of one length, and the interval that they give. */
final class OrbitMeans {

  /**
   * With a finite variance the largest deviation's share of the sum of squares falls like (log
   * n)/n; without, it stays of order one. Normal means reach this share in under one run in 5000 of
   * the smallest size.
   */
  private static final double DOMINANT_SHARE = 0.05;

  private final SummaryStatistics means = new SummaryStatistics();
  private final long steps;

  /** A power of two near the first means, which keeps their squares within the range of double. */
  private double unit;

  OrbitMeans(long steps) {
    this.steps = steps;
  }

  void add(double[] sums) {
    if (unit == 0) {
      double largest = Arrays.stream(sums).map(Math::abs).max().orElse(0);
      unit = largest == 0 ? 0 : Math.scalb(1.0, Math.getExponent(largest));
    }
    for (double sum : sums) {
      means.addValue(unit == 0 ? 0 : sum / unit / steps);
    }
  }

  boolean isZero() {
    return unit == 0;
  }

  double mean() {
    return means.getMean() * unit;
  }

  /** Whether the means differ by no more than their rounding. */
  boolean isConstant() {
    return means.getMax() - means.getMin() <= rounding();
  }

  private double farthest() {
    return Math.max(means.getMax() - means.getMean(), means.getMean() - means.getMin());
  }

  /** How far the sum along any orbit has strayed: about the most that a visit to a peak added. */
  double largestExcess() {
    return farthest() * steps * unit;
  }

  boolean isHeavyTailed() {
    double farthest = farthest();
    return !Double.isFinite(means.getVariance())
        || (!isConstant() && farthest * farthest > DOMINANT_SHARE * means.getSecondMoment());
  }

  private double rounding() {
    return (steps + 64) * 0x1p-53 * Math.abs(means.getMean());
  }

  /** Half the width of Student's interval, with the rounding of the sums. */
  double halfWidth() {
    double error =
        ChaosGame.quantile(means.getN()) * Math.sqrt(means.getVariance() / means.getN())
            + rounding();
    return Double.isFinite(error) ? error * unit : Double.POSITIVE_INFINITY;
  }

  /** Returns the mean, with the error that a function makes of {@link #halfWidth()}. */
  Quantity toQuantity(DoubleUnaryOperator error) {
    return Quantity.of(mean(), error.applyAsDouble(halfWidth()), Guarantee.CONFIDENCE);
  }
}

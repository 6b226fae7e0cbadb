package org.iterum.core.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;

/**
 * Σ cᵢ rᵢˢ = 1, for factors cᵢ > 0 and ratios 0 < rᵢ < 1. Its one root is a dimension. Immutable.
 */
public final class MoranEquation {
  /** The factors, summed for each ratio. */
  private final Map<Scalar, Scalar> terms = new LinkedHashMap<>();

  /** Takes the terms; those with a factor or ratio of zero are left out, and one must remain. */
  public MoranEquation(List<Scalar> factors, List<Scalar> ratios) {
    Map<Scalar, List<Scalar>> alike = new LinkedHashMap<>();
    for (int i = 0; i < factors.size(); i++) {
      if (factors.get(i).signum() > 0 && ratios.get(i).signum() > 0) {
        alike.computeIfAbsent(ratios.get(i), unused -> new ArrayList<>()).add(factors.get(i));
      }
    }
    alike.forEach((ratio, list) -> terms.put(ratio, Scalar.sum(list)));
  }

  /** Returns the root, in an interval on whose ends the sum is proved to lie on both sides of 1. */
  public Value root(int bits) {
    int precision = bits + 64;
    List<Ball> factors =
        terms.values().stream().map(factor -> factor.toBall(precision).re()).toList();
    List<Ball> logs =
        terms.keySet().stream().map(ratio -> ratio.toBall(precision).re().log()).toList();
    if (terms.size() == 1) {
      return Value.of(factors.get(0).log().divide(logs.get(0)).negate());
    }
    Ball root = Ball.of(inDoubles(factors, logs)).withPrecision(precision);
    for (int good = 36; good < bits + 32; good *= 2) {
      Ball[] sums = sums(factors, logs, root);
      root = root.subtract(sums[0].divide(sums[1])).midpoint();
    }
    for (int slack = 0; ; slack += 8) {
      Ball around = root.widen(Ball.ONE.scaleByTwo(slack - bits));
      if (sums(factors, logs, around.lower())[0].certainSign() > 0
          && sums(factors, logs, around.upper())[0].certainSign() < 0) {
        return Value.of(around);
      }
    }
  }

  /** Newton's method on the logarithm of the sum, which is convex and falls. */
  private static double inDoubles(List<Ball> factors, List<Ball> logs) {
    double[] weights = factors.stream().mapToDouble(factor -> factor.log().doubleValue()).toArray();
    double[] rates = logs.stream().mapToDouble(Ball::doubleValue).toArray();
    double root = 0;
    for (int step = 0; step < 100; step++) {
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < rates.length; i++) {
        double term = Math.exp(weights[i] + root * rates[i]);
        sum += term;
        slope += term * rates[i];
      }
      root -= Math.log(sum) * sum / slope;
    }
    return root;
  }

  /** The sum less 1, and its derivative. */
  private static Ball[] sums(List<Ball> factors, List<Ball> logs, Ball exponent) {
    Ball[] sums = {Ball.ONE.negate(), Ball.ZERO};
    for (int i = 0; i < logs.size(); i++) {
      Ball term = factors.get(i).multiply(logs.get(i).multiply(exponent).exp());
      sums[0] = sums[0].add(term);
      sums[1] = sums[1].add(term.multiply(logs.get(i)));
    }
    return sums;
  }
}

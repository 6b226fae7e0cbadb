package org.iterum.core.value;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Log2;

/**
 * Σ cᵢ rᵢˢ = 1, for factors cᵢ > 0 and ratios 0 < rᵢ < 1. Its one root is a dimension. Immutable.
 */
public final class MoranEquation {
  /** Sums of up to 10⁵ terms, and the test of the two ends, need fewer spare bits than this. */
  private static final int GUARD_BITS = 64;

  /** Enough to use up the 53 bits of a double at one bit a step. */
  private static final int STEPS_IN_DOUBLES = 100;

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
  public TrackedReal root(int bits) {
    // A ratio of 1 − ε costs its logarithm log₂(1/ε) bits, and may make the root as large as 1/ε.
    double nearest =
        terms.keySet().stream()
            .mapToDouble(
                ratio ->
                    Log2.of(Math.max(Double.MIN_VALUE, Scalar.ONE.subtract(ratio).doubleValue())))
            .min()
            .orElseThrow();
    int precision = bits + GUARD_BITS + 2 * (int) Math.max(0, -nearest);
    List<Ball> factors =
        terms.values().stream().map(factor -> factor.toBall(precision).re()).toList();
    List<Ball> logs =
        terms.keySet().stream().map(ratio -> ratio.toBall(precision).re().log()).toList();
    if (terms.size() == 1) {
      return TrackedReal.of(factors.get(0).log().divide(logs.get(0)).negate());
    }
    Ball root = Ball.of(inDoubles(factors, logs)).withPrecision(precision);
    // Far from the root a step gains about one bit of the sum, so the precision bounds their
    // number.
    for (int steps = 0; steps < precision; steps++) {
      Ball[] sums = sums(factors, logs, root);
      Ball step = sums[0].log().multiply(sums[0]).divide(sums[1]);
      root = root.subtract(step).midpoint();
      if (step.containsZero() || step.log2Magnitude() < -bits / 2.0 - GUARD_BITS / 4.0) {
        break;
      }
    }
    for (int slack = 0; slack < precision; slack += 8) {
      Ball around = root.widen(Ball.ONE.scaleByTwo(slack - bits));
      if (sums(factors, logs, around.lower())[0].subtract(Ball.ONE).certainSign() > 0
          && sums(factors, logs, around.upper())[0].subtract(Ball.ONE).certainSign() < 0) {
        return TrackedReal.of(around);
      }
    }
    throw new NoResultException("the root of the equation for the dimension cannot be enclosed");
  }

  /**
   * Newton's method on the logarithm of the sum, which is convex and falls: after one step it rises
   * to the root.
   */
  private static double inDoubles(List<Ball> factors, List<Ball> logs) {
    double[] weights = factors.stream().mapToDouble(factor -> factor.log().doubleValue()).toArray();
    double[] rates = logs.stream().mapToDouble(Ball::doubleValue).toArray();
    double root = 0;
    for (int step = 0; step < STEPS_IN_DOUBLES; step++) {
      double largest = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < rates.length; i++) {
        largest = Math.max(largest, weights[i] + root * rates[i]);
      }
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < rates.length; i++) {
        double term = Math.exp(weights[i] + root * rates[i] - largest);
        sum += term;
        slope += term * rates[i];
      }
      double next = root - (largest + Math.log(sum)) * sum / slope;
      if (!Double.isFinite(next) || (step > 0 && next <= root)) {
        break;
      }
      root = next;
    }
    return root;
  }

  /** The sum and its derivative. */
  private static Ball[] sums(List<Ball> factors, List<Ball> logs, Ball exponent) {
    Ball[] sums = {Ball.ZERO, Ball.ZERO};
    for (int i = 0; i < logs.size(); i++) {
      Budget.checkInterrupt();
      Ball term = factors.get(i).multiply(logs.get(i).multiply(exponent).exp());
      sums[0] = sums[0].add(term);
      sums[1] = sums[1].add(term.multiply(logs.get(i)));
    }
    return sums;
  }
}

package org.iterum.core.affine.separation;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.iterum.core.number.Budget;

/**
 * Proves on which side of 1 the growth rate of an operator M(s) lies, for s near the root.
 *
 * <p>M must be monotone and homogeneous on vectors that are not negative. If Mx ≥ x for such a
 * vector other than 0, its powers do not shrink; if Mx ≤ x for a positive vector, they do not grow
 * (Collatz–Wielandt). The vector comes from power iteration, and only that last test is a proof.
 */
final class MatrixGrowth {
  /** Entries are kept above this, where underflow in a sum is far below its rounding. */
  private static final double FLOOR = 1e-100;

  /** The share of the old vector in the new one, which ends the cycling of periodic operators. */
  private static final double DAMPING = 0.15;

  private static final int MOST_ITERATIONS = 100;
  private static final int MOST_PRUNINGS = 40;

  /** The factor by which the distance from the root grows after a failed proof. */
  private static final double RETREAT = 4;

  /**
   * The operators, which write the image of their first argument into the second.
   *
   * @param relativeError a bound of what rounding does to each entry of an image
   * @param cost the nominal microseconds of one image
   */
  record Family(
      DoubleFunction<BiConsumer<double[], double[]>> at,
      int size,
      double relativeError,
      double cost) {}

  private final Family family;
  private final double tolerance;
  private final Budget budget;
  private final double[] vector;
  private final double[] image;

  /** Takes the distance from the root at which proofs are first tried. */
  MatrixGrowth(Family family, double tolerance, Budget budget) {
    this.family = family;
    this.tolerance = tolerance;
    this.budget = budget;
    vector = new double[family.size()];
    image = new double[family.size()];
    Arrays.fill(vector, 1);
  }

  /** Returns an s up to {@code most} at which the powers provably do not shrink, or else 0. */
  double rootFromBelow(double most) {
    double root = root(most);
    for (double step = tolerance; step < root; step *= RETREAT) {
      if (keepsUp(settle(root - step, step))) {
        return root - step;
      }
    }
    return 0;
  }

  /** Returns an s at which the powers provably do not grow, or else {@code most}. */
  double rootFromAbove(double most) {
    double root = root(most);
    for (double step = tolerance; root + step < most; step *= RETREAT) {
      apply(settle(root + step, step), vector);
      if (staysBelow()) {
        return root + step;
      }
    }
    return most;
  }

  private double root(double most) {
    double atZero = logRate(family.at().apply(0), tolerance);
    double atMost = logRate(family.at().apply(most), tolerance);
    if (atZero <= 0 || atMost >= 0) {
      return atZero <= 0 ? 0 : most;
    }
    return new BrentSolver(tolerance / 4)
        .solve(
            Integer.MAX_VALUE,
            s -> s == 0 ? atZero : s == most ? atMost : logRate(family.at().apply(s), tolerance),
            0,
            most);
  }

  private BiConsumer<double[], double[]> settle(double s, double step) {
    BiConsumer<double[], double[]> operator = family.at().apply(s);
    logRate(operator, step);
    return operator;
  }

  /** Iterates until the vector moves by far less than a change of s by {@code step} moves it. */
  private double logRate(BiConsumer<double[], double[]> operator, double step) {
    double rate = 0;
    for (int round = 0; round < MOST_ITERATIONS; round++) {
      apply(operator, vector);
      double before = 0;
      double after = 0;
      double largest = FLOOR;
      for (int k = 0; k < vector.length; k++) {
        before += vector[k];
        after += image[k];
        largest = Math.max(largest, image[k]);
      }
      rate = after / before;
      double change = 0;
      for (int k = 0; k < vector.length; k++) {
        double move = image[k] / largest - vector[k];
        change = Math.max(change, Math.abs(move));
        vector[k] = Math.max(FLOOR, vector[k] + (1 - DAMPING) * move);
      }
      if (change < Math.max(step, 1e-3 * Math.abs(rate - 1)) / 32 || budget.left() < 0) {
        break;
      }
    }
    return Math.log(rate + FLOOR);
  }

  private void apply(BiConsumer<double[], double[]> operator, double[] argument) {
    budget.record(family.cost());
    operator.accept(argument, image);
  }

  private boolean staysBelow() {
    for (int k = 0; k < vector.length; k++) {
      if (!(image[k] * (1 + 2 * family.relativeError()) <= vector[k])) {
        return false;
      }
    }
    return true;
  }

  /** Entries that fall behind are set to zero, since they may belong to a part that grows less. */
  private boolean keepsUp(BiConsumer<double[], double[]> operator) {
    double[] kept = vector.clone();
    for (int pruning = 0; pruning < MOST_PRUNINGS; pruning++) {
      apply(operator, kept);
      int dropped = 0;
      int left = 0;
      for (int k = 0; k < kept.length; k++) {
        if (kept[k] > 0 && !(image[k] * (1 - 2 * family.relativeError()) >= kept[k])) {
          kept[k] = 0;
          dropped++;
        }
        left += kept[k] > 0 ? 1 : 0;
      }
      if (dropped == 0 || left == 0 || (pruning > 0 && budget.left() < 0)) {
        return dropped == 0 && left > 0;
      }
    }
    return false;
  }
}

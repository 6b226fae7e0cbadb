package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** The operator f ↦ Σ wⱼ·f∘Sⱼ on a grid and in a gauge, in doubles, for any {@link Exponents}. */
final class Collocation {
  /**
   * A power method that takes this many steps, and one more for each panel, has a second eigenvalue
   * near the first in size. Inverse iteration then takes over.
   */
  private static final int PLAIN_STEPS = 200;

  /** Inverse iteration renews its shift after this many steps, and at most this often. */
  private static final int INVERSE_STEPS = 16;

  /** The shift lies this share above the eigenvalue's upper bound, which is well above rounding. */
  private static final double SHIFT = 1e-10;

  /** Changes that have stopped falling are rounding if they are below this. */
  private static final double POWER_NOISE = 1e-13;

  /** Inverse iteration divides the rounding by the gap to the second eigenvalue. */
  private static final double INVERSE_NOISE = 1e-9;

  /** The eigenvalues of the two vectors agree to this share, if they are the same. */
  private static final double SAME_VALUE = 1e-6;

  final Grid grid;
  final Gauge gauge;
  final NodeImages images;

  /** Roughly the eigenfunction, at the nodes. */
  private final double[] firstGuess;

  Collocation(NodeImages images, Gauge gauge, double[] firstGuess) {
    this.grid = images.grid;
    this.gauge = gauge;
    this.images = images;
    this.firstGuess = firstGuess;
  }

  /**
   * Finds where the eigenvalue is 1 along a direction, by Newton's method on its convex logarithm.
   */
  Eigen solve(Exponents start, Exponents direction, Budget budget) {
    Eigen eigen = new Eigen(start, null, budget);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0;
        step < 100
            && Math.abs(eigen.logValue) > 2e-15
            && (Math.abs(eigen.logValue) < previous / 2 || previous > 1e-9);
        step++) {
      previous = Math.abs(eigen.logValue);
      eigen =
          new Eigen(
              eigen.exponents.plus(-eigen.logValue / eigen.derivative(direction), direction),
              eigen,
              budget);
    }
    if (!(Math.abs(eigen.logValue) < 1e-9)) {
      throw new NoResultException(
          "the eigenvalue of the transfer operator could not be brought to 1");
    }
    return eigen;
  }

  static NoResultException unseparated() {
    return new NoResultException(
        "the transfer operator's leading eigenvalue is not well separated from the next, so the"
            + " measure may not be unique; the analysis uniqueness tests that");
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static double[][] exponentials(double[][] logs, double shift) {
    return Arrays.stream(logs)
        .map(row -> Arrays.stream(row).map(log -> StrictMath.exp(log - shift)).toArray())
        .toArray(double[][]::new);
  }

  /**
   * The leading eigenvalue. Its left vector is a quadrature of total weight 1, in which the right
   * one has mean 1.
   */
  final class Eigen {
    final Exponents exponents;
    final double logValue;
    final double[] right;
    final double[] left;

    /** What the power method may have left: its last change, summed over a slow approach. */
    double slack;

    /** Divided by the eigenvalue. */
    final double[][] weights;

    /** Whether the power method was found to be too slow, or to go astray. */
    private boolean isSlow;

    private Eigen(Exponents exponents, @Nullable Eigen guess, Budget budget) {
      this.exponents = exponents;
      slack = guess == null ? 0 : guess.slack;
      isSlow = guess != null && guess.isSlow;
      budget.spend(NodeImages.SETUP_APPLICATIONS * images.cost());
      double[][] logs = images.logarithms(exponents, gauge);
      double largest = Arrays.stream(logs).flatMapToDouble(Arrays::stream).max().orElseThrow();
      weights = exponentials(logs, largest);
      double[] ones = DoubleStream.generate(() -> 1).limit(grid.nodes.length).toArray();
      double[] start = guess == null ? firstGuess : guess.right;
      double[] h = start.clone();
      double[] rule = (guess == null ? ones : guess.left).clone();
      // Near a fixed point that hardly attracts, collocation may have larger eigenvalues than the
      // true one. Their vectors change sign, and inverse iteration passes them by.
      isSlow =
          isSlow
              || !power(h, false, budget)
              || !power(rule, true, budget)
              || !areLeading(h, rule, budget);
      if (isSlow) {
        h = start.clone();
        rule = (guess == null ? ones : guess.left).clone();
        invert(h, rule, budget);
      }
      double total = Arrays.stream(rule).sum();
      left = Arrays.stream(rule).map(weight -> weight / total).toArray();
      double mean = dot(left, h);
      right = Arrays.stream(h).map(value -> value / mean).toArray();
      double value = dot(left, images.apply(weights, right));
      logValue = largest + StrictMath.log(value);
      Arrays.stream(weights).forEach(row -> Arrays.setAll(row, i -> row[i] / value));
    }

    /** Returns the same operator with another number of nodes on each panel. */
    Collocation withOrder(IntervalIfs system, int order, Budget budget) {
      Grid other = new Grid(grid.edges, order);
      return new Collocation(
          new NodeImages(system, other, other.nodes, budget), gauge, grid.onto(other, right));
    }

    Collocation operator() {
      return Collocation.this;
    }

    private double[] apply(double[] vector, boolean transposed, Budget budget) {
      budget.spend(images.cost());
      return transposed ? images.applyTransposed(weights, vector) : images.apply(weights, vector);
    }

    /** Whether two unit eigenvectors have one eigenvalue, and the right one is positive. */
    private boolean areLeading(double[] h, double[] rule, Budget budget) {
      double value = dot(h, apply(h, false, budget));
      return Arrays.stream(h).allMatch(entry -> entry > 0)
          && Math.abs(dot(rule, apply(rule, true, budget)) - value) < SAME_VALUE * value;
    }

    private boolean power(double[] vector, boolean transposed, Budget budget) {
      return iterate(
          vector, f -> apply(f, transposed, budget), PLAIN_STEPS + grid.panels(), POWER_NOISE);
    }

    /** The shift is the greatest of Lh/h, which is never below the eigenvalue (Noda's method). */
    private void invert(double[] h, double[] rule, Budget budget) {
      for (int round = 0; round < INVERSE_STEPS; round++) {
        double[] image = apply(h, false, budget);
        double shift =
            IntStream.range(0, h.length).mapToDouble(i -> image[i] / h[i]).max().orElseThrow();
        Resolvent resolvent = new Resolvent(images, weights, shift * (1 + SHIFT), budget);
        if (iterate(h, f -> corrected(f, resolvent, false, budget), INVERSE_STEPS, INVERSE_NOISE)
            && iterate(
                rule, f -> corrected(f, resolvent, true, budget), INVERSE_STEPS, INVERSE_NOISE)
            && areLeading(h, rule, budget)) {
          return;
        }
      }
      throw unseparated();
    }

    /** A step of inverse iteration as a correction, so that the elimination's errors drop out. */
    private double[] corrected(double[] f, Resolvent resolvent, boolean transposed, Budget budget) {
      budget.spend(resolvent.cost());
      double[] residual = apply(f, transposed, budget);
      DoubleMap.addMultiple(residual, -dot(f, residual) / dot(f, f), f);
      double[] next = resolvent.solve(residual, transposed);
      DoubleMap.addMultiple(next, 1, f);
      return next;
    }

    /**
     * Repeats a step in place, and returns whether the changes stopped falling, below the noise.
     */
    private boolean iterate(double[] vector, UnaryOperator<double[]> step, int most, double noise) {
      double least = Double.POSITIVE_INFINITY;
      int stalled = 0;
      for (int count = 1; count <= most; count++) {
        double[] next = step.apply(vector);
        double size = Math.copySign(Math.sqrt(dot(next, next)), Arrays.stream(next).sum());
        double change = 0;
        for (int i = 0; i < next.length; i++) {
          change = Math.max(change, Math.abs(next[i] / size - vector[i]));
          vector[i] = next[i] / size;
        }
        stalled = change < least ? 0 : stalled + 1;
        least = Math.min(least, change);
        if (change < 2e-16 || (stalled > 4 && change < noise)) {
          slack = Math.max(slack, Math.max(change, 1e-16) * count / 5);
          return true;
        }
      }
      return false;
    }

    /** Returns the weights, divided by the eigenvalue, at other points than the nodes. */
    double[][] weightsAt(NodeImages others) {
      return exponentials(others.logarithms(exponents, gauge), logValue);
    }

    /** Returns the operator's derivative along a direction, applied to a function. */
    double[] differentiated(Exponents direction, double[] f) {
      double[][] factors = images.logarithms(direction, Gauge.NONE);
      IntStream.range(0, factors.length)
          .forEach(j -> Arrays.setAll(factors[j], i -> factors[j][i] * weights[j][i]));
      return images.apply(factors, f);
    }

    /** Returns the derivative of the eigenvalue's logarithm: a mean in the equilibrium state. */
    double derivative(Exponents direction) {
      return dot(left, differentiated(direction, right));
    }

    /**
     * Returns what solves (1 − L)x = r apart from the leading eigenvector: the geometric series in
     * L or, if that is slow, in the resolvent.
     */
    UnaryOperator<double[]> solver(Budget budget) {
      Resolvent resolvent =
          isSlow ? new Resolvent(images, weights, 1 + SHIFT, budget.withCredit()) : null;
      return residual -> {
        double[] sum = new double[residual.length];
        double[] term = residual.clone();
        double negligible = 1e-28 * dot(residual, residual);
        for (int step = 0;
            step < 2 * (PLAIN_STEPS + grid.panels()) && dot(term, term) > negligible;
            step++) {
          budget.record(images.cost());
          DoubleMap.addMultiple(term, -dot(left, term), right);
          double[] part = resolvent == null ? term : resolvent.solve(term, false);
          DoubleMap.addMultiple(part, resolvent == null ? 0 : -dot(left, part), right);
          DoubleMap.addMultiple(sum, 1, part);
          term =
              resolvent == null
                  ? images.apply(weights, part)
                  : Arrays.stream(part).map(entry -> SHIFT * entry).toArray();
        }
        return sum;
      };
    }
  }
}

package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.measures.system.IntervalIfs;
import org.jspecify.annotations.Nullable;

/** The operator f ↦ Σ wⱼ·f∘Sⱼ on a grid, in doubles, for any {@link Exponents}. */
final class Collocation {
  private static final double MAX_OPERATIONS = 4e9;

  final Grid grid;

  /** By map and node: the panel of the image. */
  final int[][] panels;

  private final double[][][] bases;
  private final double[][] logWeights;
  private final double[][] logSlopes;

  Collocation(IntervalIfs system, Grid grid) {
    this.grid = grid;
    int maps = system.size();
    panels = new int[maps][];
    bases = new double[maps][][];
    logWeights = new double[maps][];
    logSlopes = new double[maps][];
    for (int j = 0; j < maps; j++) {
      double[] images = system.branch(j).map().at(grid.nodes);
      panels[j] = Arrays.stream(images).mapToInt(grid::panelOf).toArray();
      bases[j] =
          Arrays.stream(images)
              .mapToObj(x -> grid.basis(grid.panelOf(x), x))
              .toArray(double[][]::new);
      logSlopes[j] = logarithms(system.branch(j).slope().at(grid.nodes));
      logWeights[j] =
          system.isConformal()
              ? new double[images.length]
              : logarithms(system.weights().get(j).at(grid.nodes));
    }
  }

  private static double[] logarithms(double[] values) {
    return Arrays.stream(values)
        .map(value -> StrictMath.log(Math.max(1e-300, Math.abs(value))))
        .toArray();
  }

  private double[][] logarithms(Exponents exponents) {
    return IntStream.range(0, panels.length)
        .mapToObj(
            j ->
                IntStream.range(0, grid.nodes.length)
                    .mapToDouble(
                        i ->
                            exponents.weight() * logWeights[j][i]
                                + exponents.slope() * logSlopes[j][i]
                                + exponents.constant())
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * Finds where the eigenvalue is 1 along a direction, by Newton's method on its convex logarithm.
   */
  Eigen solve(Exponents start, Exponents direction) {
    Eigen eigen = new Eigen(start, null);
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
              eigen);
    }
    if (!(Math.abs(eigen.logValue) < 1e-9)) {
      throw new NoResultException(
          "the eigenvalue of the transfer operator could not be brought to 1");
    }
    return eigen;
  }

  Eigen eigen(Exponents exponents) {
    return new Eigen(exponents, null);
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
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

    private Eigen(Exponents exponents, @Nullable Eigen guess) {
      this.exponents = exponents;
      double[][] logs = logarithms(exponents);
      double largest = Arrays.stream(logs).flatMapToDouble(Arrays::stream).max().orElseThrow();
      weights =
          Arrays.stream(logs)
              .map(row -> Arrays.stream(row).map(log -> StrictMath.exp(log - largest)).toArray())
              .toArray(double[][]::new);
      double[] ones = DoubleStream.generate(() -> 1).limit(grid.nodes.length).toArray();
      double[] h = iterate(guess == null ? ones : guess.right, f -> apply(weights, f));
      double[] rule = iterate(guess == null ? ones : guess.left, this::applyTransposed);
      double total = Arrays.stream(rule).sum();
      left = Arrays.stream(rule).map(weight -> weight / total).toArray();
      double mean = dot(left, h);
      right = Arrays.stream(h).map(value -> value / mean).toArray();
      double value = dot(left, apply(weights, right));
      logValue = largest + StrictMath.log(value);
      Arrays.stream(weights).forEach(row -> Arrays.setAll(row, i -> row[i] / value));
    }

    private int maxSteps() {
      return (int)
          Math.min(200_000, MAX_OPERATIONS / panels.length / grid.nodes.length / grid.order);
    }

    /** The power method, until the changes stop falling near the rounding. */
    private double[] iterate(double[] start, UnaryOperator<double[]> operator) {
      double[] vector = start;
      double least = Double.POSITIVE_INFINITY;
      int stalled = 0;
      for (int step = 0; step < maxSteps(); step++) {
        double[] next = operator.apply(vector);
        double size = Math.sqrt(dot(next, next));
        double change = 0;
        for (int i = 0; i < next.length; i++) {
          next[i] /= size;
          change = Math.max(change, Math.abs(next[i] - vector[i]));
        }
        vector = next;
        stalled = change < least ? 0 : stalled + 1;
        least = Math.min(least, change);
        if (change < 2e-16 || (stalled > 4 && change < 1e-13)) {
          slack = Math.max(slack, Math.max(change, 1e-16) * step / 5);
          return vector;
        }
      }
      throw new NoResultException(
          "the transfer operator's leading eigenvalue is not well separated from the next, so the"
              + " measure may not be unique; the analysis uniqueness tests that");
    }

    private double[] apply(double[][] factors, double[] f) {
      double[] image = new double[f.length];
      for (int j = 0; j < panels.length; j++) {
        for (int i = 0; i < f.length; i++) {
          double[] basis = bases[j][i];
          int first = panels[j][i] * grid.order;
          double sum = 0;
          for (int k = 0; k < basis.length; k++) {
            sum += basis[k] * f[first + k];
          }
          image[i] += factors[j][i] * sum;
        }
      }
      return image;
    }

    private double[] applyTransposed(double[] rule) {
      double[] image = new double[rule.length];
      for (int j = 0; j < panels.length; j++) {
        for (int i = 0; i < rule.length; i++) {
          double[] basis = bases[j][i];
          int first = panels[j][i] * grid.order;
          double mass = weights[j][i] * rule[i];
          for (int k = 0; k < basis.length; k++) {
            image[first + k] += mass * basis[k];
          }
        }
      }
      return image;
    }

    /** Returns the operator's derivative along a direction, applied to a function. */
    double[] differentiated(Exponents direction, double[] f) {
      double[][] factors = logarithms(direction);
      IntStream.range(0, factors.length)
          .forEach(j -> Arrays.setAll(factors[j], i -> factors[j][i] * weights[j][i]));
      return apply(factors, f);
    }

    /** Returns the derivative of the eigenvalue's logarithm: a mean in the equilibrium state. */
    double derivative(Exponents direction) {
      return dot(left, differentiated(direction, right));
    }

    /** Solves (1 − L)x = r apart from the leading eigenvector, by the geometric series. */
    double[] resolve(double[] residual) {
      double[] sum = new double[residual.length];
      double[] term = residual.clone();
      double negligible = 1e-28 * dot(residual, residual);
      for (int step = 0; step < maxSteps() && dot(term, term) > negligible; step++) {
        DoubleMap.addMultiple(term, -dot(left, term), right);
        DoubleMap.addMultiple(sum, 1, term);
        term = apply(weights, term);
      }
      return sum;
    }
  }
}

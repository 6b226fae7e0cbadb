package org.iterum.random.variable;

import java.util.stream.IntStream;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;

/** A Clenshaw–Curtis rule on [−1, 1], whose nodes run down from 1. Immutable. */
final class ClenshawCurtis {
  private static final int TAIL_COEFFICIENTS = 4;

  private final int order;
  private final double[] nodes;
  private final double[] weights;
  private final double[][] lastCoefficients;

  ClenshawCurtis(int order) {
    this.order = order;
    nodes =
        IntStream.rangeClosed(0, order).mapToDouble(j -> Math.cos(Math.PI * j / order)).toArray();
    weights = new double[order + 1];
    for (int k = 0; k <= order; k += 2) {
      DoubleMap.addMultiple(weights, 2.0 / (1 - k * k), coefficient(k));
    }
    lastCoefficients =
        IntStream.range(0, TAIL_COEFFICIENTS)
            .mapToObj(k -> coefficient(order - k))
            .toArray(double[][]::new);
  }

  /** The weights that give a Chebyshev coefficient from the values at the nodes. */
  private double[] coefficient(int k) {
    return IntStream.rangeClosed(0, order)
        .mapToDouble(
            j -> {
              int turn = j * k % (2 * order);
              return nodes[Math.min(turn, 2 * order - turn)]
                  * (j % order == 0 ? 1 : 2)
                  / order
                  / (k % order == 0 ? 2 : 1);
            })
        .toArray();
  }

  double node(int index) {
    return nodes[index];
  }

  double integral(double[] values) {
    return Vectors.dot(weights, values);
  }

  double integralOfModulus(double[] values) {
    double sum = 0;
    for (int j = 0; j <= order; j++) {
      sum += weights[j] * Math.abs(values[j]);
    }
    return sum;
  }

  /** Estimates the error from the last Chebyshev coefficients, which also covers seen jumps. */
  double error(double[] values) {
    double error = 0;
    for (double[] coefficient : lastCoefficients) {
      error += 2 * Math.abs(Vectors.dot(coefficient, values));
    }
    return error;
  }
}

package org.iterum.core.pressure.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.iterum.core.number.Budget;
import org.junit.jupiter.api.Test;

/** Collocation in the plane. */
class EigenpairTest {
  private static final int ORDER = 16;
  private static final int NODES = 2 * ORDER * ORDER;
  private static final double[] ONES = IntStream.range(0, NODES).mapToDouble(i -> 1).toArray();

  /** Products of Chebyshev polynomials on the left and the right half of the unit square. */
  private static final class Halves implements NodalBasis {
    static double unit(int k) {
      return (1 + Math.cos(Math.PI * (k + 0.5) / ORDER)) / 2;
    }

    static double[] node(int index) {
      int block = index / (ORDER * ORDER);
      return new double[] {(block + unit(index / ORDER % ORDER)) / 2, unit(index % ORDER)};
    }

    static double[] lagrange(double t) {
      double[] values = new double[ORDER];
      Arrays.setAll(
          values,
          k ->
              IntStream.range(0, ORDER)
                  .filter(other -> other != k)
                  .mapToDouble(other -> (t - unit(other)) / (unit(k) - unit(other)))
                  .reduce(1, (a, b) -> a * b));
      return values;
    }

    @Override
    public int blocks() {
      return 2;
    }

    @Override
    public int blockSize() {
      return ORDER * ORDER;
    }

    @Override
    public int blockOf(double[] point) {
      return point[0] < 0.5 ? 0 : 1;
    }

    @Override
    public double[] cardinals(int block, double[] point) {
      double[] across = lagrange(2 * point[0] - block);
      double[] up = lagrange(point[1]);
      return IntStream.range(0, blockSize())
          .mapToDouble(k -> across[k / ORDER] * up[k % ORDER])
          .toArray();
    }
  }

  private static double[][] table(int maps, ToDoubleBiFunction<Integer, double[]> entry) {
    return IntStream.range(0, maps)
        .mapToObj(
            j ->
                IntStream.range(0, NODES)
                    .mapToDouble(i -> entry.applyAsDouble(j, Halves.node(i)))
                    .toArray())
        .toArray(double[][]::new);
  }

  @Test
  void theSquareOfASetOfContinuedFractionsHasItsExponent() {
    Budget budget = Budget.ofSeconds(10);
    BranchImages images =
        new BranchImages(
            new Halves(),
            4,
            NODES,
            (j, i) ->
                new double[] {
                  1 / (1 + (j >> 1) + Halves.node(i)[0]), 1 / (1 + j % 2 + Halves.node(i)[1])
                },
            budget);
    double[][] areas =
        table(4, (j, p) -> -2 * Math.log((1 + (j >> 1) + p[0]) * (1 + j % 2 + p[1])));
    DoubleFunction<double[][]> logs =
        s ->
            Arrays.stream(areas)
                .map(row -> Arrays.stream(row).map(a -> s * a).toArray())
                .toArray(double[][]::new);
    // The dimension of E₂, by Jenkinson and Pollicott.
    assertThat(Eigenpair.root(images, logs, areas, ONES, budget).parameter())
        .isCloseTo(0.5312805062772051, within(1e-11));
  }

  /** A coboundary changes only the vectors, which a slow turn leaves to inverse iteration. */
  @Test
  void aSlowTurnHasTheEigenvalueOfItsWeights() {
    Budget budget = Budget.ofSeconds(10);
    BranchImages.Branches turn =
        (j, i) ->
            j == 0
                ? new double[] {
                  0.5 + 0.97 * (Halves.node(i)[1] - 0.5), 0.5 - 0.97 * (Halves.node(i)[0] - 0.5)
                }
                : new double[] {Halves.node(i)[0] / 2, Halves.node(i)[1] / 2};
    double[][] logs = new double[2][NODES];
    double[] eigenfunction = new double[NODES];
    for (int i = 0; i < NODES; i++) {
      double[] p = Halves.node(i);
      eigenfunction[i] = 1 + p[0] * p[1];
      for (int j = 0; j < 2; j++) {
        double[] q = turn.image(j, i);
        logs[j][i] = Math.log((j == 0 ? 2.99 : 0.01) * eigenfunction[i] / (1 + q[0] * q[1]));
      }
    }
    Eigenpair pair =
        Eigenpair.of(new BranchImages(new Halves(), 2, NODES, turn, budget), logs, ONES, budget);
    assertThat(pair.logValue()).isCloseTo(Math.log(3), within(1e-11));
    assertThat(pair.right()[7] / pair.right()[300])
        .isCloseTo(eigenfunction[7] / eigenfunction[300], within(1e-9));
  }
}

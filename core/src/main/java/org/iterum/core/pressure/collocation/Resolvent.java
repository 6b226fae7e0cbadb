package org.iterum.core.pressure.collocation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.number.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Solves (σ − L)x = b for a collocated operator L and a σ just above its leading eigenvalue, by
 * elimination over the basis's patches. A patch's images meet few patches, so most blocks stay
 * empty.
 */
final class Resolvent {
  /** The nominal microseconds of one product and sum in a block. */
  private static final double PRODUCT_COST = 0.0015;

  private final int order;

  /** The patches in the order of elimination: those that many images meet come last. */
  private final int[] patches;

  /** In that order: multipliers below the diagonal, inverses on it, and what is left above it. */
  private final @Nullable RealMatrix[][] blocks;

  private int blockCount;

  Resolvent(BranchImages images, double[][] weights, double shift, Budget budget) {
    order = images.basis.blockSize();
    int size = images.basis.blocks();
    int[] visits = new int[size];
    Arrays.stream(images.blocks).flatMapToInt(Arrays::stream).forEach(patch -> visits[patch]++);
    patches =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(patch -> visits[patch] / (2 * order)))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] places = new int[size];
    blocks = new RealMatrix[size][size];
    for (int k = 0; k < size; k++) {
      places[patches[k]] = k;
      blocks[k][k] = MatrixUtils.createRealIdentityMatrix(order).scalarMultiply(shift);
    }
    for (int j = 0; j < weights.length; j++) {
      for (int i = 0; i < weights[j].length; i++) {
        RealMatrix block = block(places[i / order], places[images.blocks[j][i]]);
        double[] basis = images.cardinals[j][i];
        for (int k = 0; k < order; k++) {
          block.addToEntry(i % order, k, -weights[j][i] * basis[k]);
        }
      }
    }
    IntStream.range(0, size).forEach(k -> eliminate(k, budget));
  }

  private RealMatrix block(int row, int column) {
    RealMatrix block = blocks[row][column];
    if (block == null) {
      block = new Array2DRowRealMatrix(order, order);
      blocks[row][column] = block;
      blockCount++;
    }
    return block;
  }

  private void eliminate(int k, Budget budget) {
    double cost = PRODUCT_COST * order * order * order;
    budget.spend(3 * cost);
    try {
      blocks[k][k] = new LUDecomposition(block(k, k), Double.MIN_NORMAL).getSolver().getInverse();
    } catch (SingularMatrixException e) {
      throw Eigenpair.unseparated();
    }
    for (int i = k + 1; i < patches.length; i++) {
      if (blocks[i][k] != null) {
        blocks[i][k] = block(i, k).multiply(block(k, k));
        for (int j = k + 1; j < patches.length; j++) {
          if (blocks[k][j] != null) {
            budget.spend(cost);
            blocks[i][j] = block(i, j).subtract(block(i, k).multiply(block(k, j)));
          }
        }
      }
    }
  }

  /** Returns the nominal microseconds of one solution. */
  double cost() {
    return PRODUCT_COST * (patches.length + blockCount) * order * order;
  }

  /** Returns x, for the operator or for its transpose. */
  double[] solve(double[] b, boolean transposed) {
    double[][] x = new double[patches.length][];
    for (int k = 0; k < x.length; k++) {
      x[k] = Arrays.copyOfRange(b, patches[k] * order, (patches[k] + 1) * order);
      subtractKnown(x, k, 0, k, transposed);
      x[k] = transposed ? block(k, k).preMultiply(x[k]) : x[k];
    }
    double[] solution = new double[b.length];
    for (int k = x.length - 1; k >= 0; k--) {
      subtractKnown(x, k, k + 1, x.length, transposed);
      x[k] = transposed ? x[k] : block(k, k).operate(x[k]);
      System.arraycopy(x[k], 0, solution, patches[k] * order, order);
    }
    return solution;
  }

  private void subtractKnown(double[][] x, int k, int from, int to, boolean transposed) {
    for (int j = from; j < to; j++) {
      RealMatrix block = transposed ? blocks[j][k] : blocks[k][j];
      if (block != null) {
        DoubleMap.addMultiple(x[k], -1, transposed ? block.preMultiply(x[j]) : block.operate(x[j]));
      }
    }
  }
}

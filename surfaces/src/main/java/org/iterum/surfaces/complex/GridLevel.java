package org.iterum.surfaces.complex;

import org.iterum.api.Context;
import org.iterum.surfaces.graph.Rows;

/**
 * One halving of a grid's cells: the {@link Bumps#onSides bumps} as a hot path. A new node is the
 * mean of an edge's ends plus the edge's lift, which is plus or minus a bend of its cell, scaled.
 *
 * <p>Which bend and which sign is the same in every cell, and is kept in tables: bit 0 picks the
 * upper face's side, and bit 1 the minus.
 */
final class GridLevel {
  private static final int MINUS = 2;

  /**
   * By direction (horizontal, diagonal, vertical), row and column, of the data and of a cell's
   * edges.
   */
  private final double[][][] bends;

  private final byte[][][] codes;

  private final int side;
  private final double factor;

  private GridLevel(double[][][] bends, byte[][][] codes, double factor) {
    this.bends = bends;
    this.codes = codes;
    this.factor = factor;
    side = codes[1].length;
  }

  static GridLevel first(double[][][] bends, double scaling) {
    return new GridLevel(bends, new byte[][][] {{{0}, {1}}, {{0}}, {{0, 1}}}, scaling);
  }

  /**
   * Halves of an edge keep its code. An edge inside a triangle has that of the parallel side,
   * negated.
   */
  GridLevel next(double scaling) {
    byte[][][] finer = {
      new byte[2 * side + 1][2 * side],
      new byte[2 * side][2 * side],
      new byte[2 * side][2 * side + 1]
    };
    for (int b = 0; b <= 2 * side; b++) {
      for (int a = 0; a < 2 * side; a++) {
        finer[0][b][a] =
            (byte) (b % 2 == 0 ? codes[0][b / 2][a / 2] : codes[0][b / 2 + a % 2][a / 2] ^ MINUS);
      }
    }
    for (int b = 0; b < 2 * side; b++) {
      for (int a = 0; a <= 2 * side; a++) {
        finer[2][b][a] =
            (byte) (a % 2 == 0 ? codes[2][b / 2][a / 2] : codes[2][b / 2][a / 2 + b % 2] ^ MINUS);
      }
      for (int a = 0; a < 2 * side; a++) {
        finer[1][b][a] = (byte) (codes[1][b / 2][a / 2] ^ (a % 2 == b % 2 ? MINUS : 0));
      }
    }
    return new GridLevel(bends, finer, factor * scaling);
  }

  double[][] halve(double[][] coarse, Context context) {
    return Rows.compute(
        2 * coarse.length - 1,
        context,
        row ->
            row % 2 == 0
                ? along(coarse[row / 2], row / 2)
                : between(coarse[row / 2], coarse[row / 2 + 1], row / 2));
  }

  private void fill(double[] lifts, double lower, double upper) {
    lifts[0] = factor * lower;
    lifts[1] = factor * upper;
    lifts[MINUS] = -lifts[0];
    lifts[MINUS + 1] = -lifts[1];
  }

  private double[] along(double[] coarse, int row) {
    double[] fine = new double[2 * coarse.length - 1];
    double[] lower = bends[0][row / side];
    double[] upper = bends[0][Math.min(bends[0].length - 1, row / side + 1)];
    byte[] code = codes[0][row % side];
    double[] lifts = new double[4];
    for (int cell = 0; cell < lower.length - 1; cell++) {
      fill(lifts, lower[cell], upper[cell]);
      double left = coarse[cell * side];
      for (int k = 0, a = cell * side; k < side; k++, a++) {
        double right = coarse[a + 1];
        fine[2 * a] = left;
        fine[2 * a + 1] = (left + right) / 2 + lifts[code[k] & 3];
        left = right;
      }
    }
    fine[fine.length - 1] = coarse[coarse.length - 1];
    return fine;
  }

  private double[] between(double[] below, double[] above, int row) {
    double[] fine = new double[2 * below.length - 1];
    double[] diagonals = bends[1][row / side];
    double[] verticals = bends[2][row / side];
    byte[] slantedCode = codes[1][row % side];
    byte[] uprightCode = codes[2][row % side];
    double[] slanted = new double[4];
    double[] upright = new double[4];
    for (int cell = 0; cell < verticals.length - 1; cell++) {
      fill(slanted, diagonals[cell + 1], 0);
      fill(upright, verticals[cell], verticals[cell + 1]);
      double left = below[cell * side];
      for (int k = 0, a = cell * side; k < side; k++, a++) {
        double right = below[a + 1];
        double top = above[a];
        fine[2 * a] = (left + top) / 2 + upright[uprightCode[k] & 3];
        fine[2 * a + 1] = (right + top) / 2 + slanted[slantedCode[k] & 3];
        left = right;
      }
    }
    fine[fine.length - 1] = (below[below.length - 1] + above[below.length - 1]) / 2 + upright[1];
    return fine;
  }
}

package org.iterum.core.affine;

import java.util.List;
import java.util.stream.IntStream;

/** Weights in proportion to the sizes of the pieces, so that samples cover an attractor evenly. */
final class CoveringWeights {
  /** The share spread equally, for flat pieces such as a fern's stem. */
  private static final double EQUAL_SHARE = 0.04;

  private CoveringWeights() {}

  /** Weighs by Falconer's singular value function, at the order where its sum is 1. */
  static List<Cell> of(List<Cell> cells) {
    List<double[]> values = cells.stream().map(cell -> cell.map().singularValues()).toList();
    double low = 0;
    double high = cells.get(0).map().dimension();
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      if (total(values, middle) > 1) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double order = low;
    double total = total(values, order);
    return IntStream.range(0, cells.size())
        .mapToObj(
            i ->
                new Cell(
                    cells.get(i).map(),
                    (1 - EQUAL_SHARE) * size(values.get(i), order) / total
                        + EQUAL_SHARE / cells.size(),
                    1))
        .toList();
  }

  private static double total(List<double[]> values, double order) {
    return values.stream().mapToDouble(singular -> size(singular, order)).sum();
  }

  private static double size(double[] singular, double order) {
    double product = 1;
    for (int i = 0; i < order; i++) {
      product *= Math.pow(singular[i], Math.min(1, order - i));
    }
    return product;
  }
}

package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.List;
import org.iterum.core.pressure.RootFinder;

/** Weights in proportion to the sizes of the pieces, so that samples cover an attractor evenly. */
final class CoveringWeights {
  /** The share spread equally, for flat pieces such as a fern's stem. */
  private static final double EQUAL_SHARE = 0.04;

  /** Any weights will do, so their order needs few digits. */
  private static final int HALVINGS = 30;

  private CoveringWeights() {}

  /** Weighs by Falconer's singular value function, at the order where its sum is 1. */
  static List<Cell> of(List<Cell> cells) {
    List<double[]> values = cells.stream().map(cell -> cell.map().singularValues()).toList();
    int dimension = cells.get(0).map().dimension();
    double order = RootFinder.bisect(s -> total(values, s) > 1, 0, dimension, HALVINGS);
    double total = total(values, order);
    List<Cell> covering = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      double bySize = (1 - EQUAL_SHARE) * size(values.get(i), order) / total;
      covering.add(new Cell(cells.get(i).map(), bySize + EQUAL_SHARE / cells.size(), 1));
    }
    return covering;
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

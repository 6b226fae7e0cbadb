package org.iterum.core.pressure.collocation;

import org.iterum.core.number.Budget;

/** How a basis interpolates at the images of some points under all branches. Immutable. */
public final class BranchImages {
  /** The branches at the points. */
  @FunctionalInterface
  public interface Branches {
    /** Returns the image of the point with one index under the branch with another. */
    double[] image(int map, int point);
  }

  /** The nominal microseconds of one product and sum in doubles. */
  private static final double PRODUCT_COST = 0.0012;

  /** Setting up, or an exponential for each image, costs about this many applications. */
  public static final int SETUP_APPLICATIONS = 12;

  final NodalBasis basis;

  /** By map and point: the block of the image, and the weights of its nodes there. */
  final int[][] blocks;

  final double[][][] cardinals;

  private final int points;
  private final int size;

  /**
   * Takes the numbers of maps and of points. For an eigenpair, the points are the basis's nodes.
   */
  public BranchImages(NodalBasis basis, int maps, int points, Branches branches, Budget budget) {
    this.basis = basis;
    this.points = points;
    size = basis.blockSize();
    blocks = new int[maps][points];
    cardinals = new double[maps][points][];
    budget.spend(SETUP_APPLICATIONS * cost());
    for (int j = 0; j < maps; j++) {
      for (int i = 0; i < points; i++) {
        double[] image = branches.image(j, i);
        blocks[j][i] = basis.blockOf(image);
        cardinals[j][i] = basis.cardinals(blocks[j][i], image);
      }
    }
  }

  /** Returns the nominal microseconds of one {@link #apply}. */
  public double cost() {
    return PRODUCT_COST * blocks.length * points * size;
  }

  /** Returns the block that interpolates at the image of a point. */
  public int block(int map, int point) {
    return blocks[map][point];
  }

  /** Returns, at the image of a point, the function with these values at the nodes. */
  public double interpolate(int map, int point, double[] f) {
    double[] weights = cardinals[map][point];
    int first = blocks[map][point] * size;
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * f[first + k];
    }
    return sum;
  }

  /** Returns Σ factorⱼ·f∘Sⱼ at the points. */
  public double[] apply(double[][] factors, double[] f) {
    double[] image = new double[points];
    for (int j = 0; j < blocks.length; j++) {
      for (int i = 0; i < image.length; i++) {
        image[i] += factors[j][i] * interpolate(j, i, f);
      }
    }
    return image;
  }

  /** Returns the quadrature on the nodes that equals a rule on the points after {@link #apply}. */
  double[] applyTransposed(double[][] factors, double[] rule) {
    double[] image = new double[basis.blocks() * size];
    for (int j = 0; j < blocks.length; j++) {
      for (int i = 0; i < rule.length; i++) {
        double[] weights = cardinals[j][i];
        int first = blocks[j][i] * size;
        double mass = factors[j][i] * rule[i];
        for (int k = 0; k < weights.length; k++) {
          image[first + k] += mass * weights[k];
        }
      }
    }
    return image;
  }
}

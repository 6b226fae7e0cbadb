package org.iterum.core.pressure.collocation;

/**
 * Functions that are given by their values at nodes. The nodes come in blocks of one size, one
 * block after the other, and each block interpolates on its own patch of the domain.
 */
public interface NodalBasis {
  /** Returns the number of blocks. */
  int blocks();

  /** Returns the number of nodes in each. */
  int blockSize();

  /** Returns the block whose patch holds a point, or is nearest to it. */
  int blockOf(double[] point);

  /** Returns the weights that interpolate from a block's nodes to a point. */
  double[] cardinals(int block, double[] point);
}

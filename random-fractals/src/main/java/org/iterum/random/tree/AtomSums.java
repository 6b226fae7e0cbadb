package org.iterum.random.tree;

import org.iterum.api.NoResultException;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.sampling.Integrand;

/**
 * Adds up masses, and masses times a function, over atoms that come one by one. It serves one
 * thread.
 */
final class AtomSums {
  private static final int LANES = 256;

  final double[][] axes;
  private final double[] masses = new double[LANES];
  private final int[] bins = new int[LANES];
  private final double[] sums;
  private final double[] sizes;
  private final BlockFunction.Evaluator function;
  private int count;

  AtomSums(int dimension, BlockFunction function, int bins) {
    axes = new double[dimension][LANES];
    this.function = function.evaluator(LANES);
    sums = new double[bins];
    sizes = new double[bins];
  }

  void add(Nodes nodes, int node, double[] point, double mass, int bin) {
    nodes.image(node, point, axes, count);
    masses[count] = mass;
    bins[count++] = bin;
    if (count == LANES) {
      flush();
    }
  }

  private void flush() {
    Block values = function.evaluate(axes);
    for (int lane = 0; lane < count; lane++) {
      if (!Double.isFinite(values.re()[lane])) {
        throw Integrand.notFinite(axes, lane);
      }
      if (values.isComplex() && values.im()[lane] != 0) {
        throw new NoResultException(
            "the function is not real on the measure; take re(...) or im(...)");
      }
      sums[bins[lane]] += masses[lane] * values.re()[lane];
      sizes[bins[lane]] += masses[lane] * Math.abs(values.re()[lane]);
    }
    count = 0;
  }

  double[] sums() {
    flush();
    return sums;
  }

  /** The sums of the terms' moduli. */
  double[] sizes() {
    flush();
    return sizes;
  }
}

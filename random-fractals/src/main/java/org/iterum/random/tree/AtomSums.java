package org.iterum.random.tree;

import org.iterum.api.NoResultException;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.number.Interval;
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
  private final BlockFunction formula;
  private int count;

  /** The atoms between two at which rounding is measured; 0 if it is not. */
  private long stride;

  private long untilMeasured;
  private double relativeError;
  private double rounding;

  AtomSums(int dimension, BlockFunction function, int bins) {
    axes = new double[dimension][LANES];
    this.function = function.evaluator(LANES);
    formula = function;
    sums = new double[bins];
    sizes = new double[bins];
  }

  /** Measures at every so many atoms how far a relative error of theirs moves the sums. */
  void measureRounding(long every, double error) {
    stride = every;
    untilMeasured = (every + 1) / 2;
    relativeError = error;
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
      if (stride > 0 && --untilMeasured == 0) {
        untilMeasured = stride;
        Interval[] box = new Interval[axes.length];
        for (int axis = 0; axis < box.length; axis++) {
          box[axis] = Interval.around(axes[axis][lane], relativeError * Math.abs(axes[axis][lane]));
        }
        rounding += stride * masses[lane] * formula.enclose(box).width();
      }
    }
    count = 0;
  }

  double[] sums() {
    flush();
    return sums;
  }

  /** How far the rounding of the atoms and of the function may have moved all sums together. */
  double rounding() {
    flush();
    return rounding;
  }

  /** The sums of the terms' moduli. */
  double[] sizes() {
    flush();
    return sizes;
  }
}

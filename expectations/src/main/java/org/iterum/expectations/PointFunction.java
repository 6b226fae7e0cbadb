package org.iterum.expectations;

import java.io.Serializable;

/**
 * A real function of a point, as code. It is called on many threads at once, and is serialized only
 * if the executor is a cluster.
 */
@FunctionalInterface
public interface PointFunction extends Serializable {
  /** Returns the value at a point. The array is the function's own, to change or keep. */
  double at(double[] point);
}

package org.iterum.expectations;

import java.io.Serializable;

/** A real function of two independent points, which is called as a {@link PointFunction} is. */
@FunctionalInterface
public interface PairFunction extends Serializable {
  /** Returns the value at two points. */
  double at(double[] first, double[] second);
}

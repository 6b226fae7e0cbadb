package org.iterum.core.cells;

import java.io.Serializable;

/** A map of a space into itself, in doubles. It may run on many threads, and on a cluster. */
@FunctionalInterface
public interface PointMap extends Serializable {
  /** Returns the image of a point, and leaves the point as it is. */
  double[] apply(double[] point);
}

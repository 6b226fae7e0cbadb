package org.iterum.core.cells;

import java.util.List;
import java.util.Optional;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * One cell of a measure. The measure of a part is the sum of those of its {@link #parts}; their
 * boxes may overlap. It serves many threads.
 *
 * <p>The four abstract methods are enough for every analysis. The others have safe defaults, and
 * sharper answers make analyses converge faster.
 */
public interface Part {
  /**
   * Points with weights that integrate smooth functions over a part.
   *
   * @param points an array for each axis
   * @param weights they sum to the part's mass, and may be negative
   * @param error an estimate of the weights' relative error
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Quadrature(double[][] points, double[] weights, double error) {}

  /** Returns an interval that holds the mass. */
  Interval mass();

  /** Returns a box that holds the support. Its sides are infinite if that may be unbounded. */
  Box box();

  /**
   * Returns the parts of this one, in the order of the system's maps. There are none if it is a
   * single point, or so small that doubles cannot tell its parts apart. Each call may make them
   * anew.
   */
  List<Part> parts();

  /** Returns the nominal microseconds that it takes to make this part and its box. */
  double cost();

  /**
   * Returns the vertex of the system's graph at which this part's address ends, from 0 at the root.
   * Parts with one state are cut by the same maps. One list of maps has one state.
   */
  default int state() {
    return 0;
  }

  /** Returns a ball that holds some point of the support. The smaller it is, the better. */
  default Spot witness() {
    return box().spot();
  }

  /** Returns a ball that holds the centre of mass; its radius is infinite if there may be none. */
  default Spot mean() {
    return box().spot();
  }

  /**
   * Returns a bound on the mean of order p of the distance from the middle of {@link #mean}: the
   * p-th root of the mean of its p-th power.
   */
  default double spread(double p) {
    return box().reach(mean().point()) * Rounding.slack(box().dimension() + 2);
  }

  /**
   * Returns a quadrature rule for this part, if the system has one. Cubature ignores a rule of a
   * degree below 6.
   */
  default Optional<Quadrature> quadrature() {
    return Optional.empty();
  }
}

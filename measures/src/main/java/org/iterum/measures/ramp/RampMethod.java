package org.iterum.measures.ramp;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** One way to find a measure's ramp function F. */
public interface RampMethod {
  /** However coarse the goal, a value is found to two digits. */
  int FEWEST_BITS = 8;

  /** Values for plots and histograms have nine digits. */
  int PLOT_BITS = 32;

  /** Returns the name, in results, of the method for many points. */
  String name();

  /** Returns the least and the greatest point of the support, about as doubles hold them. */
  Interval hull(Budget budget);

  /** Returns F(x). */
  Quantity at(Scalar x, Accuracy accuracy, Budget budget);

  /** Returns F at many points, to {@link #PLOT_BITS} if that is cheap. */
  List<Ball> at(double[] points, Budget budget);

  /** Returns the least point of the support at which F reaches a level from 0 to 1. */
  Quantity quantile(Scalar level, Accuracy accuracy, Budget budget);

  /** Returns enclosures of F and its integral, of about the width 2^−bits. */
  RampBounds bounds(int bits, Budget budget);

  /** Returns whether another method is seen to have the same system. */
  boolean isSameAs(RampMethod other);
}

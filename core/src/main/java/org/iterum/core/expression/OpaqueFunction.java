package org.iterum.core.expression;

import java.io.Serializable;
import java.util.Arrays;
import org.iterum.api.Internal;
import org.iterum.core.number.Interval;

/** A real function that is given as code, so that nothing is known of it but its values. */
@Internal
@FunctionalInterface
public interface OpaqueFunction extends Serializable {
  /** Returns the value. The array is the function's own, to change or keep. */
  double at(double[] variables);

  /**
   * Returns the values that are seen at the middle of a box and of its faces, which proves nothing.
   * On a box of a few roundings about a point, that shows what the rounding of the point does.
   */
  default Interval seenOn(Interval... box) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int face = 0; face <= 2 * box.length; face++) {
      double[] point = new double[box.length];
      Arrays.setAll(point, i -> box[i].middle());
      if (face < 2 * box.length) {
        point[face / 2] = face % 2 == 0 ? box[face / 2].lower() : box[face / 2].upper();
      }
      double value;
      try {
        value = at(point);
      } catch (RuntimeException offTheAttractor) {
        // The function need not be defined there. Where it must be, this is not the only call.
        continue;
      }
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    return Double.isFinite(least) && Double.isFinite(most)
        ? new Interval(least, most)
        : Interval.ALL;
  }
}

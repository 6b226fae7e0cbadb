package org.iterum.core.number;

import java.util.function.IntFunction;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;

/** Repeats a computation in balls at rising precision until it is accurate enough. */
@Internal
public final class Refinement {
  /** The highest working precision, in bits. */
  public static final int MAX_PRECISION = 1 << 17;

  private static final int MAX_ATTEMPTS = 6;

  private Refinement() {}

  /**
   * Returns the value of {@code computation}, a function of the precision in bits, as a proved
   * bound. It is incomplete if a goal that was asked for is out of reach.
   *
   * @throws NoResultException if the computation stays indeterminate
   */
  public static Quantity toAccuracy(Accuracy accuracy, IntFunction<ComplexBall> computation) {
    int precision = Math.max(accuracy.bits(), 0) + 32;
    for (int attempt = 1; ; attempt++) {
      boolean last = attempt == MAX_ATTEMPTS || precision == MAX_PRECISION;
      int step = precision;
      try {
        ComplexBall value = computation.apply(precision);
        double missing = value.radius().log2Magnitude() + accuracy.bits() + 1;
        if (missing <= 0 || last) {
          return accuracy.judge(
              value.toQuantity(Guarantee.BOUND),
              "a working precision of " + precision + " bits did not narrow it further");
        }
        step = (int) Math.min(MAX_PRECISION, missing + 32 * attempt);
      } catch (IndeterminateException e) {
        if (last) {
          throw new NoResultException(e.getMessage() + ", even with " + precision + " bits");
        }
      }
      precision = Math.min(MAX_PRECISION, precision + step);
    }
  }
}

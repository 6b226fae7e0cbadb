package org.iterum.core.number;

import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.iterum.api.Internal;

/** Searches and sums over a range of indices, which includes its start and not its end. */
@Internal
public final class Halving {
  private Halving() {}

  /** Returns the first index from which on a test holds, or else the end. */
  public static int first(int from, int to, IntPredicate holds) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * Joins one or more terms in order, so that rounding grows with the logarithm of their number.
   */
  public static <T> T reduce(int from, int to, IntFunction<T> term, BinaryOperator<T> join) {
    Budget.checkInterrupt();
    int middle = (from + to) >>> 1;
    return middle == from
        ? term.apply(from)
        : join.apply(reduce(from, middle, term, join), reduce(middle, to, term, join));
  }
}

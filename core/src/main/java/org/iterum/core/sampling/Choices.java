package org.iterum.core.sampling;

import java.util.stream.DoubleStream;
import org.iterum.api.Internal;
import org.iterum.core.number.Halving;

/** Weighted choices, by a search in running sums. */
@Internal
public final class Choices {
  private Choices() {}

  /** Returns the running sums of some weights, added in order. */
  public static double[] cumulative(DoubleStream weights) {
    double[] sums = weights.toArray();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  /** Returns the index that a uniform number from [0, 1) picks. */
  public static int at(double[] cumulative, double uniform) {
    double draw = uniform * cumulative[cumulative.length - 1];
    return Halving.first(0, cumulative.length - 1, index -> cumulative[index] > draw);
  }
}

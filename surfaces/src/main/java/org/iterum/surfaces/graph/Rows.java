package org.iterum.surfaces.graph;

import java.util.function.IntFunction;
import org.iterum.api.Context;
import org.iterum.api.Internal;

/** Fills the rows of a large array on all threads. */
@Internal
public final class Rows {
  private static final int BAND = 64;

  private Rows() {}

  /** Returns rows that are computed independently of each other. */
  public static double[][] compute(int count, Context context, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    int band = count > 8 * BAND ? BAND : 4;
    (count > BAND ? context : context.withThreads(1))
        .executeLocally(
            "refining",
            (count + band - 1) / band,
            first -> {
              for (int index = first * band; index < Math.min(count, (first + 1) * band); index++) {
                rows[index] = row.apply(index);
              }
              return first;
            },
            first -> {});
    return rows;
  }
}

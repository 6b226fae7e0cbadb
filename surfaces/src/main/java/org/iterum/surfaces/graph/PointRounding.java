package org.iterum.surfaces.graph;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.number.Budget;

/** Estimates what the rounding of a point does to a height, which on a rough graph is many ulps. */
@Internal
public final class PointRounding {
  /** Points are moved by multiples of these shares of the coordinates: 4 and 64 roundings. */
  private static final double[] NUDGES = {0x1p-50, 0x1p-46};

  private static final int[] MULTIPLES = {-3, -1, 1, 3};

  /** The least factor, since a few nudges need not find the largest change. */
  static final double SAFETY = 3;

  /** The roundings of the sum that a height is. */
  private static final int ULPS = 8;

  private PointRounding() {}

  /**
   * Returns the factor for {@link #error}. A nudge changes one letter of an address. A true point
   * has endlessly many more than a double, and each counts at most the largest scaling times the
   * one before.
   */
  public static double amplification(Graph graph) {
    SimplexGraph pattern = graph.pattern();
    double largest =
        IntStream.range(0, pattern.partition().size())
            .mapToDouble(pattern::contraction)
            .max()
            .orElseThrow();
    return Math.max(SAFETY, 1 / (1 - largest));
  }

  /**
   * Returns a multiple of the most that a height, which is NaN outside its region, moves close by.
   */
  public static double error(
      DoubleBinaryOperator heights, Graph.Bounds box, double factor, double x, double y) {
    Budget.checkInterrupt();
    double here = heights.applyAsDouble(x, y);
    double most = 0;
    for (double nudge : NUDGES) {
      for (int step : MULTIPLES) {
        double near =
            heights.applyAsDouble(
                moved(x, step * nudge, box.x(), box.width()),
                moved(y, (2 - Math.abs(step)) * nudge, box.y(), box.depth()));
        most = Math.abs(near - here) > most ? Math.abs(near - here) : most;
      }
    }
    return factor * most + ULPS * Math.ulp(here);
  }

  private static double moved(double place, double share, double start, double length) {
    return Math.max(start, Math.min(start + length, place + share * (Math.abs(start) + length)));
  }
}

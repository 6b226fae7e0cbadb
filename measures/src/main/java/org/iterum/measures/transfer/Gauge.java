package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * A function u that is linear on each panel. The operator is conjugated by exp u, which keeps its
 * eigenvalues and divides its eigenfunction by exp u. With u near the logarithm of that, an
 * eigenfunction that spans hundreds of orders of magnitude becomes of order one.
 */
final class Gauge {
  /** Zero on every panel. */
  static final Gauge NONE = new Gauge(new double[0], new double[0]);

  /** An eigenfunction whose logarithm varies by less than this loses under a digit as it is. */
  private static final double MILD = 2;

  private final double[] levels;
  private final double[] tilts;

  private Gauge(double[] levels, double[] tilts) {
    this.levels = levels;
    this.tilts = tilts;
  }

  /** Returns the chords through the outer nodes of each panel, for values at a grid's nodes. */
  static Gauge following(Grid grid, double[] logs) {
    DoubleSummaryStatistics range = Arrays.stream(logs).summaryStatistics();
    if (range.getMax() - range.getMin() < MILD) {
      return NONE;
    }
    double[] levels = new double[grid.panels()];
    double[] tilts = new double[grid.panels()];
    for (int panel = 0; panel < levels.length; panel++) {
      double right = logs[panel * grid.order];
      double left = logs[(panel + 1) * grid.order - 1];
      levels[panel] = (right + left) / 2;
      tilts[panel] = (right - left) / 2;
    }
    return new Gauge(levels, tilts);
  }

  /** Returns u in the middle of a panel. */
  double level(int panel) {
    return levels.length == 0 ? 0 : levels[panel];
  }

  /** Returns how much u grows from there to the panel's right end. */
  double tilt(int panel) {
    return tilts.length == 0 ? 0 : tilts[panel];
  }

  double at(Grid grid, int panel, double x) {
    return levels.length == 0 ? 0 : levels[panel] + tilts[panel] * grid.position(panel, x);
  }

  /** Returns a function, given by its logarithms at a grid's nodes, divided by exp u. */
  double[] remainder(Grid grid, double[] logs) {
    return IntStream.range(0, logs.length)
        .mapToDouble(i -> StrictMath.exp(logs[i] - at(grid, i / grid.order, grid.nodes[i])))
        .toArray();
  }

  /** Returns how far values at a grid's nodes are from u on a panel. */
  double misfit(Grid grid, int panel, double[] logs) {
    return levels.length == 0
        ? 0
        : IntStream.range(panel * grid.order, (panel + 1) * grid.order)
            .mapToDouble(i -> Math.abs(logs[i] - at(grid, panel, grid.nodes[i])))
            .max()
            .orElseThrow();
  }
}

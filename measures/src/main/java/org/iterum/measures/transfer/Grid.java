package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Panels that cover an interval, each with the same number of Chebyshev nodes of the first kind.
 */
final class Grid {
  final int order;
  final double[] edges;
  final double[] nodes;
  private final double[] unit;
  private final double[] barycentric;

  Grid(double[] edges, int order) {
    this.order = order;
    this.edges = edges;
    unit = IntStream.range(0, order).mapToDouble(i -> StrictMath.cos(angle(i))).toArray();
    barycentric =
        IntStream.range(0, order)
            .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) * StrictMath.sin(angle(i)))
            .toArray();
    nodes =
        IntStream.range(0, panels() * order)
            .mapToDouble(k -> middle(k / order) + halfWidth(k / order) * unit[k % order])
            .toArray();
  }

  private double angle(int i) {
    return Math.PI * (i + 0.5) / order;
  }

  int panels() {
    return edges.length - 1;
  }

  private double middle(int panel) {
    return (edges[panel] + edges[panel + 1]) / 2;
  }

  private double halfWidth(int panel) {
    return (edges[panel + 1] - edges[panel]) / 2;
  }

  int panelOf(double x) {
    int found = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(panels() - 1, found >= 0 ? found : -found - 2));
  }

  /** Returns the weights that interpolate from a panel's nodes to a point. */
  double[] basis(int panel, double x) {
    double t = (x - middle(panel)) / halfWidth(panel);
    double[] weights = new double[order];
    double sum = 0;
    for (int i = 0; i < order; i++) {
      weights[i] = barycentric[i] / (t == unit[i] ? 1e-100 : t - unit[i]);
      sum += weights[i];
    }
    for (int i = 0; i < order; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  /**
   * Whether a function's last coefficients on a panel are negligible, or have levelled off as
   * noise.
   */
  boolean resolves(double[] values, int panel) {
    double size = size(values, panel);
    double tail = coefficients(values, panel, order - 2);
    return tail <= 1e-14 * size
        || (tail < 1e-7 * size && coefficients(values, panel, order * 2 / 3 - 1) < 8 * tail);
  }

  /** Returns the panels on which a function strays from its interpolant at one of the probes. */
  BitSet strays(UnaryOperator<double[]> function, double[] probes) {
    double[] values = function.apply(nodes);
    double[] truth = function.apply(probes);
    double[] sizes =
        IntStream.range(0, panels()).mapToDouble(panel -> size(values, panel)).toArray();
    BitSet panels = new BitSet();
    for (int i = 0; i < probes.length; i++) {
      int panel = panelOf(probes[i]);
      if (Math.abs(interpolate(values, probes[i]) - truth[i]) > 1e-6 * sizes[panel]) {
        panels.set(panel);
      }
    }
    return panels;
  }

  /** Returns the value at a point of the function that has these values at the nodes. */
  double interpolate(double[] values, double x) {
    int panel = panelOf(x);
    return Collocation.dot(
        basis(panel, x), Arrays.copyOfRange(values, panel * order, (panel + 1) * order));
  }

  private double size(double[] values, int panel) {
    return Arrays.stream(values, panel * order, (panel + 1) * order)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private double coefficients(double[] values, int panel, int first) {
    return IntStream.of(first, first + 1)
            .mapToDouble(
                k ->
                    Math.abs(
                        IntStream.range(0, order)
                            .mapToDouble(
                                i -> values[panel * order + i] * StrictMath.cos(k * angle(i)))
                            .sum()))
            .sum()
        / order;
  }

  Grid split(IntPredicate which) {
    return new Grid(
        DoubleStream.concat(
                Arrays.stream(edges),
                IntStream.range(0, panels()).filter(which).mapToDouble(this::middle))
            .sorted()
            .toArray(),
        order);
  }
}

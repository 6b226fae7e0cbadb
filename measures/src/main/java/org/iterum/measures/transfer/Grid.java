package org.iterum.measures.transfer;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.pressure.collocation.NodalBasis;

/**
 * Panels that cover an interval, each with the same number of Chebyshev nodes of the first kind.
 */
final class Grid implements NodalBasis {
  /** Coefficients below this share of a function are rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  /** So are those below this one, if they have fallen by less than a factor in the last third. */
  private static final double NOISIEST = 1e-7;

  private static final double LEVEL = 8;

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
            .mapToDouble(k -> point(k / order, unit[k % order]))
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

  double width(int panel) {
    return edges[panel + 1] - edges[panel];
  }

  /** Returns the point at a position in a panel, from −1 to 1. */
  double point(int panel, double position) {
    return middle(panel) + halfWidth(panel) * position;
  }

  /** The inverse of {@link #point}. */
  double position(int panel, double x) {
    return (x - middle(panel)) / halfWidth(panel);
  }

  int panelOf(double x) {
    int found = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(panels() - 1, found >= 0 ? found : -found - 2));
  }

  @Override
  public int blocks() {
    return panels();
  }

  @Override
  public int blockSize() {
    return order;
  }

  @Override
  public int blockOf(double[] point) {
    return panelOf(point[0]);
  }

  /** The barycentric formula; at a node, one huge term takes all the weight. */
  @Override
  public double[] cardinals(int panel, double[] point) {
    double t = position(panel, point[0]);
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
    return tail <= NEGLIGIBLE * size
        || (tail < NOISIEST * size
            && coefficients(values, panel, order * 2 / 3 - 1) < LEVEL * tail);
  }

  /** Returns a function's last coefficients on a panel, over its size there. */
  double tail(double[] values, int panel) {
    return coefficients(values, panel, order - 2) / size(values, panel);
  }

  /** Returns the value at a point of the function that has these values at the nodes. */
  double interpolate(double[] values, double x) {
    int panel = panelOf(x);
    return Vectors.dot(
        cardinals(panel, new double[] {x}),
        Arrays.copyOfRange(values, panel * order, (panel + 1) * order));
  }

  /** Returns the values at another grid's nodes. */
  double[] onto(Grid other, double[] values) {
    return Arrays.stream(other.nodes).map(x -> interpolate(values, x)).toArray();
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

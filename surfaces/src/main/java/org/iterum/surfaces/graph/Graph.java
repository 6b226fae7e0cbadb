package org.iterum.surfaces.graph;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Capability;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;

/** The capability of a surface that has one height over each point of a convex region. */
@Capability("a fractal function, or a surface over a region")
public interface Graph extends Surface {
  /** The box around the region; for a function of x alone, y is 0. */
  record Bounds(double x, double y, double width, double depth) {}

  /** Returns the box around the region. */
  Bounds bounds();

  /** Returns whether a point, of one coordinate fewer than the graph, is in the region. */
  boolean covers(List<Scalar> point);

  /** Returns the height over a point of the region, exactly or with a proved bound. */
  @Internal
  Height height(List<Scalar> point, int bits, Budget budget);

  /** Returns the height over a point that the graph {@link #covers}, with a proved bound. */
  default Quantity height(List<Scalar> point, Accuracy accuracy) {
    Integrand.requirePoint("point", point, dimension() - 1);
    if (!covers(point)) {
      throw InvalidInputException.at("point", point + " is outside the region of the data");
    }
    return accuracy.judge(
        height(point, Math.max(accuracy.bits(), 8) + 6, Budget.ofSeconds(Budget.NUMERICAL_SECONDS))
            .value()
            .toQuantity(Accuracy.aimingFor(accuracy.goal())),
        "the data, the point or the budget allow no more");
  }

  /**
   * Returns fast heights for one thread, and NaN outside the region. Each is the height over some
   * point within rounding of the one asked for.
   */
  DoubleBinaryOperator heights();

  /** Estimates how far the rounding within formulas, if there are any, moves such a height. */
  @Internal
  default double formulaRounding() {
    return 0;
  }

  /** Returns the length or area of the region. */
  @Internal
  TrackedReal area(int bits);

  /** Means over the region, which share their work. It serves one thread. */
  @FunctionalInterface
  @Internal
  interface Means {
    /**
     * Returns the mean of a product of affine forms.
     *
     * @param forms for each its constant, and then its factor of each coordinate, the height last
     */
    TrackedReal of(List<List<Scalar>> forms);
  }

  /** Returns the means, with a precision for those that are not exact. */
  @Internal
  Means means(int bits, Budget budget, Context context);

  /**
   * Returns heights at the nodes of a grid over the {@link #bounds}, with this many along the
   * longer side.
   */
  default HeightGrid sample(int nodes, Context context) {
    Bounds box = bounds();
    double longer = Math.max(box.width(), box.depth());
    double step = longer / (nodes - 1);
    double[][] rows =
        Rows.compute(
            1 + steps(box.depth() / longer, nodes),
            context,
            row -> {
              DoubleBinaryOperator heights = heights();
              return IntStream.rangeClosed(0, steps(box.width() / longer, nodes))
                  .mapToDouble(
                      column ->
                          heights.applyAsDouble(
                              box.x() + longer * column / (nodes - 1),
                              box.y() + longer * row / (nodes - 1)))
                  .toArray();
            });
    return HeightGrid.wrapping(rows, new HeightGrid.Frame(box.x(), box.y(), step, step));
  }

  /** The whole steps in a share of the longer side, which may have been rounded down a little. */
  private static int steps(double share, int nodes) {
    return (int) (share * (nodes - 1) * (1 + 0x1p-50));
  }
}

package org.iterum.surfaces.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.mesh.LatticeMesh;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Topology;

/**
 * The graph of the continuous function over an interval or the standard triangle that maps (Φᵢ, Ψᵢ)
 * take into itself (Theorem 2). It is a plane plus a <em>detail</em> g. Immutable.
 */
public abstract class SimplexGraph implements Graph {
  /** Ψᵢ and its derivative by the detail, in double precision. It serves one thread. */
  @Internal
  public interface Vertical {
    double apply(int cell, double u, double v, double detail);

    double slope(int cell, double u, double v, double detail);
  }

  private final Partition partition;
  private final List<Scalar> weights;

  SimplexGraph(Partition partition, List<Scalar> weights) {
    if (weights.size() != partition.size()
        || weights.stream().anyMatch(weight -> !weight.isReal() || weight.signum() <= 0)
        || Scalar.sum(weights).subtract(Scalar.ONE).signum() != 0) {
      throw InvalidInputException.at(
          "weights",
          "there must be a positive weight for each of the "
              + partition.size()
              + " cells, and they must sum to 1");
    }
    this.partition = partition;
    this.weights = List.copyOf(weights);
  }

  /** Returns the cells. */
  public final Partition partition() {
    return partition;
  }

  /** Returns the probability of each cell in the p-balanced measure. */
  public final List<Scalar> weights() {
    return weights;
  }

  /** Returns a bound below 1 on |∂Ψᵢ/∂z|. */
  abstract double contraction(int cell);

  /** Returns an interval that holds |∂Ψᵢ/∂z|. */
  Interval slope(int cell) {
    return scalings().orElseThrow().get(cell).toInterval().abs();
  }

  /**
   * Returns a number σᵢ ≥ 0 for each cell, such that the heights in any word of cells fill an
   * interval at least a fixed multiple of their product long.
   */
  double[] roughening() {
    boolean isFlat = isFlat();
    return IntStream.range(0, partition.size())
        .mapToDouble(cell -> isFlat ? 0 : slope(cell).lower())
        .toArray();
  }

  /** Returns whether it is proved that neighbouring cells join. */
  boolean isContinuous() {
    return true;
  }

  /** Returns whether the Ψᵢ are known to be Lipschitz in the point. */
  boolean isLipschitz() {
    return true;
  }

  /** Returns a bound on |g|. */
  abstract double bound();

  /** Returns the Ψᵢ for one thread. */
  @Internal
  public abstract Vertical vertical();

  /** Ψᵢ of a point and an interval of details. */
  abstract TrackedReal apply(int cell, List<TrackedReal> point, TrackedReal detail, int bits);

  /** The detail at the place where a descent ends, which mostly is a corner. */
  abstract double atEnd(double u, double v);

  /** Returns the detail over a point of the unit interval or standard triangle. */
  @Internal
  public final Height detail(List<Scalar> point, int bits, Budget budget) {
    return ProvedHeight.of(this, point, bits, budget);
  }

  /** Returns fast details for one thread, over points of the simplex that have some rounding. */
  final DoubleBinaryOperator details(double rounding) {
    CellFinder.Descent descent = partition.descent();
    Vertical vertical = vertical();
    return (u, v) -> {
      if (!(Math.min(Math.min(u, v), 1 - u - v) >= -4 * rounding)) {
        return Double.NaN;
      }
      descent.follow(u, v, rounding);
      double detail = atEnd(descent.us[descent.length - 1], descent.vs[descent.length - 1]);
      for (int k = descent.length - 1; k >= 0; k--) {
        detail = descent.apply(k, vertical, detail);
      }
      return detail;
    };
  }

  /** Returns the detail at the nodes (a, b)/side of a level, by b and then a. */
  @Internal
  public double[][] lattice(int level, Context context) {
    int side = (int) Math.round(Math.pow(partition.factor(), level));
    return Rows.compute(
        side + 1,
        context,
        b -> {
          DoubleBinaryOperator details = details(1e-16);
          return IntStream.rangeClosed(0, side - b)
              .mapToDouble(a -> details.applyAsDouble((double) a / side, (double) b / side))
              .toArray();
        });
  }

  /** Returns whether the boundary of a surface is proved to lie in a plane. */
  @Internal
  public abstract boolean hasFlatRim();

  /** The plane over a point of the standard triangle. */
  abstract double plane(double u, double v);

  @Override
  public final Sheet mesh(int level, Context context) {
    if (partition.dimension() == 1) {
      throw new InvalidInputException("a function of one variable has no mesh; use type: profile");
    }
    double[][] rows = lattice(level, context);
    double side = rows.length - 1;
    return new LatticeMesh(
        Topology.TRIANGLE,
        rows.length - 1,
        (face, a, b, point) -> {
          point[0] = a / side;
          point[1] = b / side;
          point[2] = plane(point[0], point[1]) + rows[b][a];
        });
  }

  @Override
  public final int dimension() {
    return partition.dimension() + 1;
  }

  @Override
  @Internal
  public final SimplexGraph pattern() {
    return this;
  }

  @Override
  public final int patches() {
    return 1;
  }

  @Override
  @Internal
  public Optional<Fit> fit() {
    return Optional.empty();
  }

  static boolean isInSimplex(List<Scalar> point) {
    return Partition.barycentric(point).stream().allMatch(weight -> weight.signum() >= 0);
  }

  /** The product of affine forms, as a formula in the coordinates. */
  final Integrand product(List<List<Scalar>> forms) {
    Expression product = Expression.of(Scalar.ONE);
    for (List<Scalar> form : forms) {
      List<Expression> terms = new ArrayList<>();
      for (int k = 0; k < form.size(); k++) {
        terms.add(Expression.of(form.get(k)).multiply(Expression.parse(k == 0 ? "1" : "x" + k)));
      }
      product = product.multiply(Expression.sum(terms));
    }
    return Integrand.of(product, dimension());
  }
}

package org.iterum.measures.transfer;

import org.iterum.core.number.Budget;
import org.iterum.core.pressure.collocation.Eigenpair;
import org.iterum.measures.system.IntervalIfs;

/** The operator f ↦ Σ wⱼ·f∘Sⱼ on a grid and in a gauge, in doubles, for any {@link Exponents}. */
final class Collocation {
  final Grid grid;
  final Gauge gauge;
  final NodeImages images;

  /** Roughly the eigenfunction, at the nodes. */
  private final double[] guess;

  Collocation(NodeImages images, Gauge gauge, double[] guess) {
    this.grid = images.grid;
    this.gauge = gauge;
    this.images = images;
    this.guess = guess;
  }

  /** Finds where the eigenvalue is 1, by changing the constant or the exponent of the slopes. */
  Eigen solve(Exponents start, Exponents direction, Budget budget) {
    Exponents falling = direction.equals(Exponents.CONSTANT) ? new Exponents(0, 0, -1) : direction;
    Eigenpair.Root root =
        Eigenpair.root(
            images.branches,
            t -> images.logarithms(start.plus(t, falling), gauge),
            images.logarithms(falling, Gauge.NONE),
            guess,
            budget);
    return new Eigen(start.plus(root.parameter(), falling), root.pair());
  }

  /** The leading eigenpair for some exponents. */
  final class Eigen {
    final Exponents exponents;
    final Eigenpair pair;
    final double[] right;
    final double[] left;

    private Eigen(Exponents exponents, Eigenpair pair) {
      this.exponents = exponents;
      this.pair = pair;
      right = pair.right();
      left = pair.left();
    }

    /** Returns the same operator with another number of nodes on each panel. */
    Collocation withOrder(IntervalIfs system, int order, Budget budget) {
      Grid other = new Grid(grid.edges, order);
      return new Collocation(
          new NodeImages(system, other, other.nodes, budget), gauge, grid.onto(other, right));
    }

    Collocation operator() {
      return Collocation.this;
    }

    /** Returns the weights, divided by the eigenvalue, at other points than the nodes. */
    double[][] weightsAt(NodeImages others) {
      return Eigenpair.exponentials(others.logarithms(exponents, gauge), pair.logValue());
    }

    /** Returns the operator's derivative along a direction, applied to a function. */
    double[] differentiated(Exponents direction, double[] f) {
      return pair.differentiated(images.logarithms(direction, Gauge.NONE), f);
    }

    /** Returns the derivative of the eigenvalue's logarithm along a direction. */
    double derivative(Exponents direction) {
      return pair.derivative(images.logarithms(direction, Gauge.NONE));
    }
  }
}

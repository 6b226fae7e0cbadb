package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Halving;
import org.iterum.core.number.Log2;

/** Positions that are apart, cut until each one's series converges within a given order. */
final class FarPositions {
  /** The most positions in a partition, which bounds the memory. */
  private static final int MAX_LEAVES = 500_000;

  /** A position with its coefficient, the degree it needs, and the log₂ of what that leaves out. */
  record Leaf(
      Position position, ComplexBall coefficient, double log2Weight, int degree, double log2Tail) {}

  final int order;
  final List<Leaf> leaves = new ArrayList<>();

  /** The log₂ of the error allowed to each leaf. */
  final double log2Share;

  private final SeriesExponent exponent;
  private final double[] log2Coefficients;

  private double log2Dropped;

  private FarPositions(int order, SeriesExponent exponent, double log2Share, double log2Dropped) {
    this.order = order;
    this.exponent = exponent;
    this.log2Share = log2Share;
    this.log2Dropped = log2Dropped;
    log2Coefficients = exponent.log2Coefficients(order + 1);
  }

  /** Returns the positions as they are, to be refined. */
  static FarPositions of(Map<Position, ComplexBall> coefficients, SeriesExponent exponent) {
    FarPositions start = new FarPositions(0, exponent, Log2.ZERO, Log2.ZERO);
    coefficients.forEach(
        (position, coefficient) -> {
          double weight = start.log2Weight(position, coefficient);
          start.leaves.add(new Leaf(position, coefficient, weight, 0, Log2.ZERO));
        });
    return start;
  }

  /** Bounds the log₂ of all that the series and the dropped positions leave out. */
  double log2Error() {
    return leaves.stream().mapToDouble(Leaf::log2Tail).reduce(log2Dropped, ErrorLogs::sum);
  }

  /** The log₂ of the sum of the leaves' sizes. */
  double log2Weight() {
    return leaves.stream().mapToDouble(Leaf::log2Weight).reduce(Log2.ZERO, Log2::sum);
  }

  /** The log₂ of the largest bound on a coefficient of the series. */
  double log2Growth() {
    return Math.max(0, log2Coefficients[order]);
  }

  /**
   * Returns a finer partition whose error is within the goal, unless it needs more leaves than
   * allowed or would leave less of the budget than the reserve.
   */
  Optional<FarPositions> refined(
      int newOrder,
      double log2Goal,
      double maxLeaves,
      FactorValues values,
      Budget budget,
      double reserve) {
    double log2Negligible = log2Goal - Log2.of(MAX_LEAVES) - 8;
    double room = Math.min(maxLeaves, MAX_LEAVES);
    FarPositions finer = this;
    double expected = 2.0 * leaves.size() + 4;
    do {
      FarPositions coarse = finer;
      finer =
          new FarPositions(newOrder, exponent, log2Goal - Log2.of(expected), coarse.log2Dropped);
      if (!finer.fill(coarse.leaves, log2Negligible, room, values, budget, reserve)) {
        return Optional.empty();
      }
      expected *= 2;
    } while (finer.leaves.stream().mapToDouble(Leaf::log2Tail).reduce(Log2.ZERO, Log2::sum)
        > log2Goal);
    return Optional.of(finer);
  }

  /**
   * Parts lie farther apart than wholes, so the closest go first and equal ones meet before a cut.
   */
  private boolean fill(
      List<Leaf> coarse,
      double log2Negligible,
      double maxLeaves,
      FactorValues values,
      Budget budget,
      double reserve) {
    Map<Position, ComplexBall> open = new HashMap<>();
    Queue<Position> queue =
        new PriorityQueue<>(
            Comparator.comparingDouble((Position each) -> each.log2Closeness).reversed());
    BiConsumer<Position, ComplexBall> offer =
        (position, coefficient) -> {
          if (!open.containsKey(position)) {
            queue.add(position);
          }
          open.merge(position, coefficient, ComplexBall::add);
        };
    coarse.forEach(leaf -> offer.accept(leaf.position(), leaf.coefficient()));
    while (!queue.isEmpty()) {
      if (leaves.size() + queue.size() > maxLeaves || budget.left() < reserve) {
        return false;
      }
      Position position = queue.remove();
      ComplexBall coefficient = Objects.requireNonNull(open.remove(position));
      double bound = coefficient.log2Magnitude() + position.log2Bound(exponent.real);
      double weight = log2Weight(position, coefficient);
      budget.record(2);
      if (bound > log2Negligible && isEnough(order, position, weight)) {
        int degree = Halving.first(0, order, each -> isEnough(each, position, weight));
        leaves.add(
            new Leaf(position, coefficient, weight, degree, weight + log2Tail(degree, position)));
      } else if (bound > log2Negligible && position.canBeCut) {
        for (Position.Edge edge : position.edges()) {
          offer.accept(edge.target(), coefficient.multiply(values.apply(edge.factor())));
        }
        budget.record(position.edges().size() * (0.5 + Budget.ofProduct(coefficient.bitLength())));
      } else {
        log2Dropped = ErrorLogs.sum(log2Dropped, bound);
      }
    }
    return true;
  }

  private double log2Weight(Position position, ComplexBall coefficient) {
    return coefficient.log2Magnitude()
        + exponent.real * (exponent.real < 0 ? position.log2Least : position.log2Most);
  }

  private boolean isEnough(int degree, Position position, double log2Weight) {
    return position.shape.ratio <= Shapes.LARGEST_EQUAL_RATIO
        && position.log2Closeness <= -1
        && log2Weight + log2Tail(degree, position) <= log2Share;
  }

  /** Bounds Σ C(|s| + n − 1, n)·qⁿ beyond a degree by a geometric series. */
  private double log2Tail(int degree, Position position) {
    double log2Q = position.log2Closeness;
    double ratio =
        StrictMath.pow(2, log2Q) * Math.max(1, (exponent.modulus + degree + 1) / (degree + 2));
    return ratio < 0.99
        ? log2Coefficients[degree + 1] + (degree + 1) * log2Q - Log2.of(1 - ratio)
        : Double.POSITIVE_INFINITY;
  }
}

package org.iterum.expectations.series;

import java.util.List;
import java.util.function.Function;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Numeric;
import org.iterum.core.number.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * How two pieces of the measure lie to each other, up to scale. It stands for the integral I = E|T
 * + x − Ly|ˢ, with x and y independent in the unit ball. For B(s), L is zero.
 *
 * <p>Equal positions are one object, so they compare by identity.
 */
final class Position {
  /** Pieces that are closer are cut further, so that 1 − q keeps most of its digits. */
  private static final double LOG2_CLOSEST = -1e-4;

  /** An offset with fewer good bits is not cut, since its parts could not be told apart. */
  private static final int LEAST_SHARP_BITS = 24;

  /** Cutting a piece gives I = Σ weight·ratioˢ·I(target). */
  record Edge(Factor factor, Position target) {}

  /** The weight and the change of scale along an edge. Equal factors are one object. */
  record Factor(Scalar weight, Scalar ratio, double log2Weight, double log2Ratio) {}

  /** The linear part L. */
  final Shapes<?>.Shape shape;

  /** T, in the arithmetic of the {@link Coordinates}. */
  final List<? extends Numeric<?>> offset;

  /** A lower and an upper bound of log₂|T|. */
  final double log2Least;

  final double log2Most;

  /** An upper bound of log₂ q, where q = max|x − Ly|/|T| is the ratio of the series. */
  final double log2Closeness;

  /** Whether T is still accurate enough, and short enough, to cut further. */
  final boolean canBeCut;

  private final Function<Position, List<Edge>> cut;
  private @Nullable List<Edge> edges;

  Position(
      Shapes<?>.Shape shape,
      List<? extends Numeric<?>> offset,
      int maxBits,
      Function<Position, List<Edge>> cut) {
    this.shape = shape;
    this.offset = offset;
    this.cut = cut;
    Ball square = squareLength(offset(64));
    log2Most = square.log2Magnitude() / 2;
    log2Least =
        square.certainSign() > 0 ? -Ball.ONE.divide(square.lower()).log2Magnitude() / 2 : Log2.ZERO;
    log2Closeness = Rounding.sumUp(shape.log2Reach, -log2Least);
    canBeCut =
        square.radius().log2Magnitude() < 2 * Math.max(0, log2Most) - LEAST_SHARP_BITS
            && bitLength() <= maxBits;
  }

  static Ball squareLength(List<Ball> vector) {
    return vector.stream().map(Ball::square).reduce(Ball.ZERO, Ball::add);
  }

  List<Ball> offset(int precision) {
    return offset.stream().map(entry -> entry.toBall(precision).re()).toList();
  }

  int bitLength() {
    return offset.stream().mapToInt(Numeric::bitLength).max().orElse(0);
  }

  List<Edge> edges() {
    if (edges == null) {
      edges = cut.apply(this);
    }
    return edges;
  }

  /** Whether the pieces are provably apart. Then so are all their parts, by a wider margin. */
  boolean isApart() {
    return log2Closeness < LOG2_CLOSEST;
  }

  /**
   * A bound on log₂|I| as in {@link ErrorLogs}, for σ = Re s; infinite if σ is negative and the
   * pieces may meet.
   */
  double log2Bound(double sigma) {
    if (sigma >= 0) {
      return sigma * ErrorLogs.sum(log2Most, shape.log2Reach);
    }
    return isApart()
        ? sigma * (log2Least + Log2.of(1 - StrictMath.pow(2, log2Closeness)))
        : Double.POSITIVE_INFINITY;
  }
}

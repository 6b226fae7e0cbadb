package org.iterum.expectations.series;

import java.util.List;
import java.util.Optional;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Rounding;

/**
 * How two pieces of the measure lie to each other, up to scale. It stands for the integral I = E|T
 * + x − Ly|ˢ, with x and y independent in the unit ball. For B(s), L is zero.
 *
 * <p>Equal positions are one object, so they compare by identity.
 */
interface Position {
  /** Pieces that are closer are cut further, so that 1 − q keeps most of its digits. */
  double LOG2_CLOSEST = -1e-4;

  /** Cutting a piece gives I = Σ weight·ratioˢ·I(target). */
  record Edge(Factor factor, Position target) {}

  /** The weight and the change of scale along an edge. Equal factors are one object. */
  record Factor(Scalar weight, Scalar ratio, double log2Weight, double log2Ratio) {}

  /** The linear part L, and the stages that x and y are drawn from. */
  interface Shape {
    int firstStage();

    int secondStage();

    /** An upper bound of the scale of L; 0 for a point. */
    double ratio();

    /** An upper bound of log₂(1 + ratio), and so of log₂|x − Ly|. */
    double log2Reach();

    /** Whether L reverses the orientation of the plane. */
    boolean isMirrored();

    List<List<ComplexBall>> matrix(int precision);

    /** L as a number, for an exact system on the line. */
    Exact exactScale();
  }

  Shape shape();

  /** Returns T. */
  List<Ball> offset(int precision);

  /** Returns T, if it is exact. */
  Optional<List<Exact>> exactOffset();

  /** A lower bound of log₂|T|. */
  double log2Least();

  /** An upper bound of log₂|T|. */
  double log2Most();

  /** Whether T is still accurate enough, and short enough, to cut further. */
  boolean canBeCut();

  List<Edge> edges();

  /** An upper bound of log₂ q, where q = max|x − Ly|/|T| is the ratio of the series. */
  default double log2Closeness() {
    return Rounding.sumUp(shape().log2Reach(), -log2Least());
  }

  /** Whether the pieces are provably apart. Then so are all their parts, by a wider margin. */
  default boolean isApart() {
    return log2Closeness() < LOG2_CLOSEST;
  }

  /**
   * A bound on log₂|I| as in {@link ErrorLogs}, for σ = Re s; infinite if σ is negative and the
   * pieces may meet.
   */
  default double log2Bound(double sigma) {
    if (sigma >= 0) {
      return sigma * ErrorLogs.sum(log2Most(), shape().log2Reach());
    }
    return isApart()
        ? sigma * (log2Least() + Log2.of(1 - StrictMath.pow(2, log2Closeness())))
        : Double.POSITIVE_INFINITY;
  }
}

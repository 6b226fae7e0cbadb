package org.iterum.core.affine;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.ComplexBall;

/**
 * Coordinates in which a system's shears lose their long transients: those of the norm with matrix
 * Σₙ E[A_wᵀA_w]. The basis is found in doubles, and any basis will do, so only the change to it is
 * made in balls.
 */
final class AdaptedBasis {
  /**
   * A form that outgrows this is too ill-conditioned for doubles, so the change is made in steps.
   */
  private static final double LARGEST_FORM = 1e10;

  /** Each step undoes a shear of about the fourth root of the largest form: 10²⁰ in all. */
  private static final int MAX_STEPS = 8;

  /** The terms of the sum that are taken; in a system that contracts well, the rest are small. */
  private static final int TERMS = 60;

  /** Leaves the accuracy of doubles after the cancellation in all steps. */
  private static final int BITS = 512;

  /** Beyond this many products of entries, a step in balls would take over a second. */
  private static final long MAX_PRODUCTS = 1_000_000;

  private AdaptedBasis() {}

  /** Returns the maps in the adapted basis, or as they are if that would cost too much. */
  static List<RoundedMap> conjugates(List<AffineMap> maps, double[] weights) {
    List<NumericMap<ComplexBall>> precise =
        maps.stream().map(map -> NumericMap.inBalls(map, BITS)).toList();
    List<RoundedMap> rounded = precise.stream().map(NumericMap::rounded).toList();
    int size = maps.get(0).dimension();
    long products = 2L * maps.size() * size * size * size;
    for (int step = 1; step <= MAX_STEPS && step * products <= MAX_PRODUCTS; step++) {
      RealMatrix form = form(rounded, weights);
      double norm = form.getNorm();
      if (!Double.isFinite(norm)) {
        break;
      }
      List<List<Scalar>> basis =
          Arrays.stream(root(form.scalarMultiply(1 / norm)).getData())
              .map(row -> Arrays.stream(row).mapToObj(Scalar::exactly).toList())
              .toList();
      NumericMap<ComplexBall> forth = NumericMap.inBalls(AffineMap.linear(basis), BITS);
      List<List<ComplexBall>> inverse =
          NumericMap.inBalls(AffineMap.scaling(Scalar.ONE, Vectors.zero(size)), BITS)
              .matrix()
              .stream()
              .map(forth::preimage)
              .toList();
      NumericMap<ComplexBall> back =
          new NumericMap<>(Vectors.transpose(inverse), forth.offset(), forth.work());
      precise = precise.stream().map(map -> forth.after(map).after(back)).toList();
      rounded = precise.stream().map(NumericMap::rounded).toList();
      if (norm < LARGEST_FORM) {
        break;
      }
    }
    return rounded;
  }

  /** The triangular root of a form of norm 1, raised by as much as its rounding needs. */
  private static RealMatrix root(RealMatrix form) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(form.getRowDimension());
    for (double floor = 1 / LARGEST_FORM; ; floor *= 2) {
      try {
        return new CholeskyDecomposition(form.add(identity.scalarMultiply(floor)), 1, 0).getLT();
      } catch (NonPositiveDefiniteMatrixException e) {
        // The form is positive at the latest when the floor is above its norm.
      }
    }
  }

  /** Stops early once the sum is too large. */
  private static RealMatrix form(List<RoundedMap> maps, double[] weights) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(maps.get(0).dimension());
    RealMatrix form = identity;
    for (int term = 0; term < TERMS && form.getNorm() < LARGEST_FORM; term++) {
      RealMatrix next = identity;
      for (int i = 0; i < weights.length; i++) {
        RealMatrix matrix = maps.get(i).middle().matrix();
        next =
            next.add(matrix.transpose().multiply(form).multiply(matrix).scalarMultiply(weights[i]));
      }
      form = next.add(next.transpose()).scalarMultiply(0.5);
    }
    return form;
  }
}

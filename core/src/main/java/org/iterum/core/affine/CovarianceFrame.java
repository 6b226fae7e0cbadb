package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/** An exact change of basis in which a measure's covariance is nearly the identity. */
final class CovarianceFrame {
  /**
   * Added to each variance as a share of it, and squared as one of their sum, for flat measures.
   */
  private static final double THICKENING = 1e-12;

  private CovarianceFrame() {}

  /** Returns a lower triangular root of a covariance. */
  static AffineMap of(Interval[][] enclosure) {
    RealMatrix covariance =
        MatrixUtils.createRealMatrix(
            Arrays.stream(enclosure)
                .map(row -> Arrays.stream(row).mapToDouble(Interval::middle).toArray())
                .toArray(double[][]::new));
    double least = THICKENING * THICKENING * (1 + Math.abs(covariance.getTrace()));
    for (int i = 0; i < enclosure.length; i++) {
      covariance.addToEntry(i, i, THICKENING * covariance.getEntry(i, i) + least);
    }
    return AffineMap.linear(
        Arrays.stream(new CholeskyDecomposition(covariance, 0, 0).getL().getData())
            .map(row -> Arrays.stream(row).mapToObj(Scalar::exactly).toList())
            .toList());
  }

  /** Returns the system whose measure such a root takes to that of the given one. */
  static AffineIfs conjugate(AffineIfs system, AffineMap root) {
    AffineMap inverse = inverse(root);
    return AffineIfs.normalized(
        system.maps().stream().map(map -> inverse.after(map).after(root)).toList(),
        system.weights());
  }

  /** By forward substitution, a row at a time. */
  private static AffineMap inverse(AffineMap lower) {
    List<List<Scalar>> rows = new ArrayList<>();
    for (List<Scalar> given : lower.matrix()) {
      Budget.checkInterrupt();
      List<Scalar> row = new ArrayList<>();
      for (int column = 0; column < given.size(); column++) {
        Scalar rest = column == rows.size() ? Scalar.ONE : Scalar.ZERO;
        for (int k = 0; k < rows.size(); k++) {
          rest = rest.subtract(given.get(k).multiply(rows.get(k).get(column)));
        }
        row.add(rest.divide(given.get(rows.size())));
      }
      rows.add(row);
    }
    return AffineMap.of(rows, lower.offset());
  }
}

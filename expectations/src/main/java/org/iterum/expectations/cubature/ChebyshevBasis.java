package org.iterum.expectations.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.cells.Box;
import org.iterum.core.cells.Part;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Polynomial;

/** Products of Chebyshev polynomials on a box around some points, by ascending total degree. */
final class ChebyshevBasis {
  private final int degree;
  private final double[] centre;
  private final double[] halfWidths;
  private final List<Monomial> indices;

  ChebyshevBasis(List<double[]> points, int degree) {
    this.degree = degree;
    int dimension = points.get(0).length;
    centre = new double[dimension];
    halfWidths = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      int a = axis;
      DoubleSummaryStatistics range =
          points.stream().mapToDouble(point -> point[a]).summaryStatistics();
      centre[axis] = (range.getMax() + range.getMin()) / 2;
      // An axis along which only rounding varies must not be blown up to the full box.
      halfWidths[axis] =
          Math.max(
              (range.getMax() - range.getMin()) / 2,
              1e-3 * Math.max(1e-100, 1e-6 * Math.abs(centre[axis])));
    }
    double widest = Arrays.stream(halfWidths).max().orElseThrow();
    Arrays.setAll(halfWidths, axis -> Math.max(halfWidths[axis], 1e-9 * widest));
    indices = Monomial.upTo(degree, dimension);
  }

  List<Monomial> indices() {
    return indices;
  }

  double[] valuesAt(double[] point) {
    double[][] byAxis = new double[centre.length][degree + 1];
    for (int axis = 0; axis < centre.length; axis++) {
      double t = (point[axis] - centre[axis]) / halfWidths[axis];
      for (int n = 0; n <= degree; n++) {
        byAxis[axis][n] =
            n < 2 ? (n == 0 ? 1 : t) : 2 * t * byAxis[axis][n - 1] - byAxis[axis][n - 2];
      }
    }
    double[] values = new double[indices.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1;
      for (int axis = 0; axis < centre.length; axis++) {
        values[i] *= byAxis[axis][indices.get(i).power(axis)];
      }
    }
    return values;
  }

  /** Returns the integrals by a quadrature, in coordinates in which a box is the unit cube. */
  double[] integrals(Part.Quadrature quadrature, Box box) {
    double[] sums = new double[indices.size()];
    double[] point = new double[centre.length];
    for (int k = 0; k < quadrature.weights().length; k++) {
      for (int axis = 0; axis < point.length; axis++) {
        double width = box.high(axis) - box.low(axis);
        double share = width > 0 ? (quadrature.points()[axis][k] - box.low(axis)) / width : 0;
        point[axis] = Math.max(0, Math.min(1, share));
      }
      DoubleMap.addMultiple(sums, quadrature.weights()[k], valuesAt(point));
    }
    return sums;
  }

  /** The bits that turning plain moments into these may cancel. */
  int cancellation() {
    double reach = Arrays.stream(halfWidths).sum();
    double worst = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      worst = Math.max(worst, (reach + Math.abs(centre[axis])) / halfWidths[axis]);
    }
    return (int) (degree * (2 + Log2.of(1 + worst)));
  }

  /** Returns the integrals of the polynomials, from the plain moments. */
  double[] integrals(Function<Monomial, ComplexBall> moments, int precision) {
    Map<Monomial, ComplexBall> table = new HashMap<>();
    indices.forEach(index -> table.put(index, moments.apply(index)));
    for (int axis = 0; axis < centre.length; axis++) {
      Ball slope = Ball.ONE.withPrecision(precision).divide(Ball.of(halfWidths[axis]));
      Polynomial<ComplexBall> t =
          Polynomial.of(Monomial.of(1), ComplexBall.of(slope))
              .add(
                  Polynomial.of(
                      Monomial.ONE, ComplexBall.of(slope.multiply(Ball.of(-centre[axis])))));
      List<Polynomial<ComplexBall>> chebyshev =
          new ArrayList<>(List.of(Polynomial.of(Monomial.ONE, ComplexBall.ONE), t));
      for (int n = 2; n <= degree; n++) {
        chebyshev.add(
            t.multiply(chebyshev.get(n - 1))
                .map(term -> term.scaleByTwo(1))
                .add(chebyshev.get(n - 2).map(ComplexBall::negate)));
      }
      Map<Monomial, ComplexBall> before = Map.copyOf(table);
      for (Monomial index : indices) {
        ComplexBall sum = ComplexBall.ZERO;
        for (Map.Entry<Monomial, ComplexBall> term :
            chebyshev.get(index.power(axis)).terms().entrySet()) {
          Monomial lower = index.times(axis, term.getKey().power(0) - index.power(axis));
          sum = sum.add(term.getValue().multiply(before.getOrDefault(lower, ComplexBall.ZERO)));
        }
        table.put(index, sum);
      }
    }
    return indices.stream()
        .mapToDouble(index -> table.getOrDefault(index, ComplexBall.ZERO).re().doubleValue())
        .toArray();
  }
}

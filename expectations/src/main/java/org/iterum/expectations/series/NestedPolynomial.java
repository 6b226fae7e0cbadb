package org.iterum.expectations.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Monomial;

/** A polynomial in several real variables, as a Horner scheme in each. */
final class NestedPolynomial {
  private final List<NestedPolynomial> byPower = new ArrayList<>();
  private ComplexBall coefficient = ComplexBall.ZERO;

  private NestedPolynomial() {}

  static NestedPolynomial of(Map<Monomial, ComplexBall> terms, int variables) {
    NestedPolynomial root = new NestedPolynomial();
    terms.forEach(
        (monomial, coefficient) -> {
          NestedPolynomial node = root;
          for (int axis = 0; axis < variables; axis++) {
            while (node.byPower.size() <= monomial.power(axis)) {
              node.byPower.add(new NestedPolynomial());
            }
            node = node.byPower.get(monomial.power(axis));
          }
          node.coefficient = coefficient;
        });
    return root;
  }

  /** Returns the sum of the terms up to a total degree. */
  ComplexBall evaluate(List<Ball> point, int degree) {
    return evaluate(point, 0, degree);
  }

  private ComplexBall evaluate(List<Ball> point, int axis, int degree) {
    ComplexBall sum = coefficient;
    for (int power = Math.min(degree, byPower.size() - 1); power >= 0; power--) {
      sum =
          sum.multiply(point.get(axis))
              .add(byPower.get(power).evaluate(point, axis + 1, degree - power));
    }
    return sum;
  }
}

package org.iterum.random.law;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Halving;

/** Builds formulas from others. */
final class Algebra {

  private Algebra() {}

  /** Returns a formula in {@code a}, with another in its place. */
  static Expression apply(String formula, Expression a) {
    return Expression.parse(formula).compose(Map.of("a", a));
  }

  static Expression product(List<Expression> factors) {
    return Halving.reduce(0, factors.size(), factors::get, Expression::multiply);
  }

  static Expression dot(List<Expression> a, List<Expression> b) {
    return Expression.sum(Vectors.combine(a, b, Expression::multiply));
  }

  static List<Expression> constants(List<Scalar> values) {
    return values.stream().map(Expression::of).toList();
  }

  static List<Expression> minus(List<Expression> vector, List<Scalar> point) {
    return Vectors.combine(vector, constants(point), Expression::subtract);
  }

  /** Returns the image of a point under the map with these {@link RandomMap#entries}. */
  static List<Expression> image(List<Expression> entries, List<Scalar> point) {
    List<Expression> extended =
        Stream.concat(constants(point).stream(), Stream.of(Expression.ONE)).toList();
    return Vectors.rows(entries, extended.size()).stream().map(row -> dot(extended, row)).toList();
  }
}

package org.iterum.random.law;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/** Builds formulas from others. */
final class Algebra {

  private Algebra() {}

  /** Returns a formula in {@code a}, with another in its place. */
  static Expression apply(String formula, Expression a) {
    return Expression.parse(formula).compose(Map.of("a", a));
  }

  static Expression product(List<Expression> factors) {
    int half = factors.size() / 2;
    return half == 0
        ? factors.get(0)
        : product(factors.subList(0, half))
            .multiply(product(factors.subList(half, factors.size())));
  }

  static Expression dot(List<Expression> a, List<Expression> b) {
    return Expression.sum(
        IntStream.range(0, a.size()).mapToObj(k -> a.get(k).multiply(b.get(k))).toList());
  }

  static List<Expression> constants(List<Scalar> values) {
    return values.stream().map(Expression::of).toList();
  }

  static List<Expression> minus(List<Expression> vector, List<Scalar> point) {
    return IntStream.range(0, point.size())
        .mapToObj(k -> vector.get(k).subtract(Expression.of(point.get(k))))
        .toList();
  }

  /** Returns the image of a point under the map with these {@link RandomMap#entries}. */
  static List<Expression> image(List<Expression> entries, List<Scalar> point) {
    List<Expression> extended =
        Stream.concat(constants(point).stream(), Stream.of(Expression.ONE)).toList();
    return Vectors.rows(entries, extended.size()).stream().map(row -> dot(extended, row)).toList();
  }
}

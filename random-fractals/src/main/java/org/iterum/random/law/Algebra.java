package org.iterum.random.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;

/** Builds formulas from others. */
final class Algebra {
  static final Expression ZERO = Expression.of(Scalar.ZERO);
  static final Expression ONE = Expression.of(Scalar.ONE);

  private static final Expression MINUS_ONE = Expression.of(Scalar.of(-1));

  private Algebra() {}

  static Expression plus(Expression a, Expression b) {
    return Expression.sum(List.of(a, b));
  }

  static Expression minus(Expression a, Expression b) {
    return plus(a, MINUS_ONE.multiply(b));
  }

  /** Returns a formula in {@code a}, with another in its place. */
  static Expression apply(String formula, Expression a) {
    return Expression.parse(formula).compose(Map.of("a", a));
  }

  static Expression power(Expression base, int k) {
    return k == 1 ? base : apply("a^" + k, base);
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

  /** Returns the image of a point under the map with these {@link RandomMap#entries}. */
  static List<Expression> image(List<Expression> entries, List<Scalar> point) {
    int width = point.size() + 1;
    List<Expression> extended = Stream.concat(constants(point).stream(), Stream.of(ONE)).toList();
    return IntStream.range(0, point.size())
        .mapToObj(row -> dot(extended, entries.subList(row * width, (row + 1) * width)))
        .toList();
  }

  /** Returns the numerator and the denominator of a formula that is a quotient. */
  static Optional<List<Expression>> asQuotient(Expression formula) {
    String text = formula.compose(Map.of()).toString();
    Expression quotient = Expression.parse("a / b");
    for (int at = text.lastIndexOf('/'); at > 0; at = text.lastIndexOf('/', at - 1)) {
      String top = text.substring(0, at);
      if (top.replace("(", "").length() == top.replace(")", "").length()) {
        List<Expression> parts =
            List.of(Expression.parse(top), Expression.parse(text.substring(at + 1)));
        return Optional.of(parts)
            .filter(
                unused ->
                    !parts.get(1).variables().isEmpty()
                        && quotient
                            .compose(Map.of("a", parts.get(0), "b", parts.get(1)))
                            .equals(formula));
      }
    }
    return Optional.empty();
  }
}

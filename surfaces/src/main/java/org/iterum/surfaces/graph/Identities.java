package org.iterum.surfaces.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;

/** Proves that formulas in x are constant for x from 0 to 1. A failure proves nothing. */
final class Identities {
  private static final int HIGHEST_DEGREE = 64;

  private Identities() {}

  static Expression difference(Expression first, Expression second) {
    return Expression.sum(List.of(first, Expression.of(Scalar.of(-1)).multiply(second)));
  }

  /** Returns whether two formulas are proved equal. */
  static boolean areEqual(Expression first, Expression second) {
    Expression left = simplified(first);
    Expression right = simplified(second);
    return left.equals(right)
        || constant(difference(left, right)).filter(Scalar::isZero).isPresent();
  }

  /** Replaces every constant bracket or argument by its value, from the inside out. */
  private static Expression simplified(Expression formula) {
    Deque<StringBuilder> open = new ArrayDeque<>();
    StringBuilder part = new StringBuilder();
    for (char letter : formula.toString().toCharArray()) {
      if (letter == ',' || letter == ')') {
        String text = part.toString();
        part =
            open.pop().append(constant(Expression.parse(text)).map(Scalar::toString).orElse(text));
      }
      part.append(letter);
      if (letter == ',' || letter == '(') {
        open.push(part);
        part = new StringBuilder();
      }
    }
    return Expression.parse(part.toString());
  }

  /** A formula is constant if its enclosure is, or if it has degree n and n + 1 equal values. */
  private static Optional<Scalar> constant(Expression formula) {
    long degree = formula.degree().orElse(Long.MAX_VALUE);
    if (degree > HIGHEST_DEGREE) {
      Enclosure range = formula.compile(name -> 0).enclose(new Interval(0, 1));
      return range.isAnalytic() && range.isReal() && range.re().isZero()
          ? Optional.of(Scalar.ZERO)
          : Optional.empty();
    }
    Scalar first = at(formula, 0);
    return LongStream.rangeClosed(1, degree).allMatch(x -> at(formula, x).subtract(first).isZero())
        ? Optional.of(first)
        : Optional.empty();
  }

  private static Scalar at(Expression formula, long x) {
    return formula.evaluate(Map.of("x", Scalar.of(x)));
  }
}

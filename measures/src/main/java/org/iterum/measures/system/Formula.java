package org.iterum.measures.system;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.IndeterminateException;

/** A real function of x. It may be used by many threads. */
@Internal
public final class Formula {
  private static final int MAX_INTERVALS = 3000;
  private static final int SAMPLES = 512;

  /**
   * What is known of a function's sign on an interval.
   *
   * @param positive a place where it is positive, if one was seen; likewise {@code negative}
   * @param doubt a place where it is zero or undefined, or could not be told from that
   */
  public record Signs(OptionalDouble positive, OptionalDouble negative, OptionalDouble doubt) {}

  private final Expression expression;
  private final BlockFunction compiled;

  /** Takes a formula in x alone. */
  public Formula(Expression expression) {
    expression.variables().stream()
        .filter(name -> !name.equals("x"))
        .findFirst()
        .ifPresent(
            name -> {
              throw new InvalidInputException(
                  "unknown name " + Names.quote(name) + "; use x, or define it under parameters");
            });
    this.expression = expression;
    compiled = expression.compile(name -> 0);
  }

  /** Returns the formula. */
  public Expression expression() {
    return expression;
  }

  /** Returns the derivative. */
  public Formula derivative() {
    return new Formula(expression.derivative("x"));
  }

  /** Returns whether x does not occur. */
  public boolean isConstant() {
    return expression.variables().isEmpty();
  }

  /** Returns the values at some points; NaN where they are not real. */
  public double[] at(double... points) {
    Block values = compiled.evaluator(points.length).evaluate(new double[][] {points});
    double[] real = values.re().clone();
    for (int i = 0; values.isComplex() && i < real.length; i++) {
      // A root of a rounding error below zero is no reason to fail.
      real[i] = Math.abs(values.im()[i]) <= 1e-7 ? real[i] : Double.NaN;
    }
    return real;
  }

  /** Returns the value at a point, exactly if it can be. */
  public Scalar at(Scalar point) {
    return expression.evaluate(Map.of("x", point));
  }

  /** Returns a ball that contains the values on a ball, at its precision. */
  public Ball at(Ball point) {
    return expression.enclose(Map.of("x", ComplexBall.of(point)), point.precision()).re();
  }

  static double[] grid(double from, double to) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> i == SAMPLES ? to : from + (to - from) * i / SAMPLES)
        .toArray();
  }

  /** Looks at sample points, and then tries to prove the sign by bisection. */
  public Signs signs(double from, double to) {
    double[] points = grid(from, to);
    double[] values = at(points);
    Function<DoublePredicate, OptionalDouble> where =
        test ->
            IntStream.range(0, points.length)
                .filter(i -> test.test(values[i]))
                .mapToDouble(i -> points[i])
                .findFirst();
    OptionalDouble positive = where.apply(value -> value > 1e-15);
    OptionalDouble negative = where.apply(value -> value < -1e-15);
    OptionalDouble doubt = where.apply(value -> !Double.isFinite(value) || value == 0);
    Deque<double[]> open = new ArrayDeque<>(List.of(new double[] {from, to}));
    for (int count = 0; !open.isEmpty() && (positive.isEmpty() || negative.isEmpty()); count++) {
      double[] ends = open.remove();
      double middle = (ends[0] + ends[1]) / 2;
      int sign = sign(ends[0], ends[1]);
      positive = sign > 0 && positive.isEmpty() ? OptionalDouble.of(middle) : positive;
      negative = sign < 0 && negative.isEmpty() ? OptionalDouble.of(middle) : negative;
      if (sign == 0 && count < MAX_INTERVALS && ends[1] - ends[0] > 1e-14 * (to - from)) {
        open.addAll(List.of(new double[] {ends[0], middle}, new double[] {middle, ends[1]}));
      } else if (sign == 0 && doubt.isEmpty()) {
        doubt = OptionalDouble.of(middle);
      }
    }
    return new Signs(positive, negative, doubt);
  }

  private int sign(double from, double to) {
    try {
      return at(Ball.hull(Ball.of(from), Ball.of(to))).certainSign();
    } catch (IndeterminateException e) {
      return 0;
    }
  }
}

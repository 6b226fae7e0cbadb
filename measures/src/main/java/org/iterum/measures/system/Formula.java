package org.iterum.measures.system;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;

/** A real function of x. It may be used by many threads. */
@Internal
public final class Formula {
  private static final int MAX_INTERVALS = 3000;
  private static final int SAMPLES = 512;

  /** After this many intervals the formula's terms probably cancel, and Taylor's form is tried. */
  private static final int PLAIN_INTERVALS = 64;

  /** Derivatives of a formula that takes more nominal microseconds than this grow too long. */
  private static final double SHORT_FORMULA = 0.2;

  /** The search for kinks and jumps gives up narrowing them when it has this many candidates. */
  private static final int MAX_SUSPECTS = 1 << 13;

  /** A kink or jump is placed to within this many units in the last place. */
  private static final int BREAK_ULPS = 4;

  /** A map is rewritten only if that divides its rounding by this much. */
  private static final double WORTHWHILE_GAIN = 64;

  /**
   * What is known of a function's sign on an interval.
   *
   * @param positive a place where it is positive, if one was seen; likewise {@code negative}
   * @param doubt a place where it is zero or undefined, or could not be told from that
   */
  public record Signs(OptionalDouble positive, OptionalDouble negative, OptionalDouble doubt) {}

  private final Expression expression;
  private final BlockFunction compiled;
  private final Lazy<Formula> derivative;

  /** Takes a formula in x alone. */
  public Formula(Expression expression) {
    for (String name : expression.variables()) {
      if (!name.equals("x")) {
        throw new InvalidInputException(
            "unknown name " + Names.quote(name) + "; use x, or define it under parameters");
      }
    }
    this.expression = expression;
    compiled = expression.compile(name -> 0);
    derivative = new Lazy<>(unused -> new Formula(expression.derivative("x")));
  }

  /**
   * Returns a map of an interval into itself. It is rewritten about an end of the interval if
   * doubles lose much less of it then.
   */
  static Formula ofMap(Expression expression, Scalar from, Scalar to) {
    Formula given = new Formula(expression);
    Interval domain = from.toInterval().hull(to.toInterval());
    double enough = given.worstRounding(domain) / WORTHWHILE_GAIN;
    return enough <= Math.ulp(domain.magnitude())
        ? given
        : DoubleStream.of(from.doubleValue(), to.doubleValue())
            .mapToObj(end -> expression.about("x", Exact.of(new BigDecimal(end))))
            .flatMap(Optional::stream)
            .map(Formula::new)
            .filter(form -> form.worstRounding(domain) < enough)
            .min(Comparator.comparingDouble(form -> form.worstRounding(domain)))
            .orElse(given);
  }

  private double worstRounding(Interval range) {
    return DoubleStream.of(range.lower(), range.middle(), range.upper())
        .map(this::rounding)
        .reduce(0, Math::max);
  }

  /** Returns the formula. */
  public Expression expression() {
    return expression;
  }

  /** Returns the derivative. */
  public Formula derivative() {
    return derivative.get();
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

  /** Returns what interval arithmetic proves about the formula on an interval. */
  public Enclosure on(Interval range) {
    return compiled.enclose(range);
  }

  /** Returns the nominal microseconds of one value in doubles. */
  public double cost() {
    return compiled.nominalCost();
  }

  /** Returns how far the rounding of a point and of the evaluation may move the value there. */
  public double rounding(double x) {
    return nearly(x).radius();
  }

  /** Encloses the values at the numbers that round to a double. */
  public Interval nearly(double x) {
    return on(Interval.around(x, Math.ulp(x))).re();
  }

  /**
   * Returns intervals, from left to right, outside which the formula is proved to be analytic. They
   * are as short as doubles allow, unless there are thousands of them.
   */
  public List<Interval> breaks(Interval range) {
    double shortest = BREAK_ULPS * Math.ulp(range.magnitude());
    List<Interval> suspects = on(range).isAnalytic() ? List.of() : List.of(range);
    for (double width = range.width();
        width > shortest && !suspects.isEmpty() && suspects.size() < MAX_SUSPECTS;
        width /= 2) {
      Budget.checkInterrupt();
      suspects =
          suspects.stream()
              .flatMap(
                  part ->
                      Stream.of(
                          new Interval(part.lower(), part.middle()),
                          new Interval(part.middle(), part.upper())))
              .filter(part -> !on(part).isAnalytic())
              .toList();
    }
    return joined(suspects, shortest);
  }

  /** Sorts intervals, and joins those that are within a distance of each other. */
  public static List<Interval> joined(List<Interval> intervals, double distance) {
    List<Interval> joined = new ArrayList<>();
    for (Interval next :
        intervals.stream().sorted(Comparator.comparingDouble(Interval::lower)).toList()) {
      int last = joined.size() - 1;
      if (last >= 0 && next.lower() - joined.get(last).upper() <= distance) {
        joined.set(last, joined.get(last).hull(next));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }

  static double[] grid(double from, double to) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> i == SAMPLES ? to : from + (to - from) * i / SAMPLES)
        .toArray();
  }

  /** Returns the first point whose index passes a test. */
  static OptionalDouble first(double[] points, IntPredicate test) {
    return IntStream.range(0, points.length).filter(test).mapToDouble(i -> points[i]).findFirst();
  }

  /** Looks at sample points, and then tries to prove the sign by bisection. */
  public Signs signs(double from, double to) {
    double[] points = grid(from, to);
    double[] values = at(points);

    // A sign that doubles show may be their rounding.
    IntFunction<OptionalDouble> seen =
        sign -> first(points, i -> sign * values[i] > 0 && nearly(points[i]).certainSign() == sign);
    OptionalDouble positive = seen.apply(1);
    OptionalDouble negative = seen.apply(-1);
    OptionalDouble doubt =
        first(
            points,
            i ->
                !Double.isFinite(values[i])
                    || (values[i] == 0 && sign(Interval.of(points[i]), false) == 0));
    Deque<double[]> open = new ArrayDeque<>(List.of(new double[] {from, to}));
    for (int count = 0; !open.isEmpty() && (positive.isEmpty() || negative.isEmpty()); count++) {
      Budget.checkInterrupt();
      double[] ends = open.remove();
      double middle = (ends[0] + ends[1]) / 2;
      int sign = sign(new Interval(ends[0], ends[1]), count > PLAIN_INTERVALS);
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

  private int sign(Interval range, boolean expands) {
    try {
      Ball all = Ball.hull(Ball.of(range.lower()), Ball.of(range.upper())).withPrecision(128);
      int sign = at(all).certainSign();
      if (sign != 0 || !expands || cost() > SHORT_FORMULA || !on(range).isAnalytic()) {
        return sign;
      }
      Ball middle = Ball.of(range.middle()).withPrecision(128);
      Ball step = all.subtract(middle);
      Ball bend = derivative().derivative().at(all).multiply(step).scaleByTwo(-1);
      return at(middle).add(derivative().at(middle).add(bend).multiply(step)).certainSign();
    } catch (IndeterminateException e) {
      return 0;
    }
  }
}

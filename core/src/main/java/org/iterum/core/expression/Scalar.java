package org.iterum.core.expression;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.Accuracy;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Names;
import org.iterum.api.Quantity;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Refinement;
import org.jspecify.annotations.Nullable;

/**
 * A real or complex constant, such as 1/3, √3/4 or cos 1. It is kept exactly where it can be, and
 * otherwise as a formula that gives any number of digits. Immutable.
 */
public final class Scalar {
  /** Zero. */
  public static final Scalar ZERO = of(0);

  /** One. */
  public static final Scalar ONE = of(1);

  /** A formula that is still undecided at this precision is taken to be singular, or zero. */
  @Internal public static final int DECIDING_PRECISION = 2048;

  private final Node tree;

  Scalar(Node tree) {
    this.tree = tree;
  }

  /** Returns an integer. */
  public static Scalar of(long value) {
    return of(Exact.of(value));
  }

  /** Returns the decimal that Java prints for a double, so that 0.85 is 17/20. */
  public static Scalar of(double value) {
    return of(Exact.of(BigDecimal.valueOf(finite(value))));
  }

  /** Returns the binary value of a double, so that 0.85 is a little less than 17/20. */
  public static Scalar exactly(double value) {
    return of(Exact.of(new BigDecimal(finite(value))));
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidInputException("the number is " + value + ", but must be finite");
    }
    return value;
  }

  /** Returns an exact number. */
  public static Scalar of(Exact value) {
    return new Scalar(new Node.Constant(value));
  }

  /** Reads a formula without variables, such as {@code sqrt(3)/4}. */
  public static Scalar parse(String text) {
    return Expression.parse(text).evaluate(Map.of());
  }

  /** Refuses a formula that has no finite value. */
  static Scalar checked(Node tree) {
    Scalar value = new Scalar(tree);
    try {
      return value.isExact() || !value.decided().isZero() ? value : ZERO;
    } catch (IndeterminateException | LimitExceededException e) {
      throw new InvalidInputException(
          Names.quote(value.toString()) + " has no finite value: " + e.getMessage());
    }
  }

  /** Returns the sum of many numbers. */
  public static Scalar sum(List<Scalar> terms) {
    int half = terms.size() / 2;
    if (half == 0) {
      return terms.isEmpty() ? ZERO : terms.get(0);
    }
    return sum(terms.subList(0, half)).add(sum(terms.subList(half, terms.size())));
  }

  Node tree() {
    return tree;
  }

  /** Returns the exact value, if there is one. */
  public Optional<Exact> exact() {
    return tree.exact();
  }

  /** Returns whether there is an exact value. */
  public boolean isExact() {
    return tree instanceof Node.Constant;
  }

  /** Returns a ball that contains the value, computed with at least {@code precision} bits. */
  public ComplexBall toBall(int precision) {
    if (tree instanceof Node.Constant constant) {
      return constant.value().toBall(precision);
    }
    for (int working = precision + 32; ; working *= 2) {
      try {
        return new BallEvaluator(Map.of(), working).value(tree).toBall(precision);
      } catch (IndeterminateException e) {
        if (working >= DECIDING_PRECISION) {
          throw e;
        }
      }
    }
  }

  /** A ball with 60 good bits, unless cancellation takes them even at the deciding precision. */
  private ComplexBall decided() {
    int precision = 128;
    ComplexBall ball = toBall(precision);
    while (precision < DECIDING_PRECISION
        && ball.radius().log2Magnitude() > ball.log2Magnitude() - 60) {
      precision *= 4;
      ball = toBall(precision);
    }
    return ball;
  }

  /** Returns the real part as a double. */
  public double doubleValue() {
    return decided().re().doubleValue();
  }

  /** Returns an interval of doubles that contains the real part. */
  public Interval toInterval() {
    return Interval.of(decided().re());
  }

  /** Returns the sign of the real part; 0 also if 2048 bits cannot tell it from zero. */
  public int signum() {
    return tree instanceof Node.Constant constant
        ? constant.value().signum()
        : decided().re().certainSign();
  }

  /** Returns whether the value is provably real. */
  public boolean isReal() {
    return tree instanceof Node.Constant constant ? constant.value().isReal() : decided().isReal();
  }

  /** Returns whether the value is provably zero. */
  public boolean isZero() {
    return isExact() ? tree.is(Exact.ZERO) : toBall(64).containsZero() && Expansion.vanishes(tree);
  }

  /** Returns the sum. */
  public Scalar add(Scalar other) {
    return new Scalar(tree.plus(other.tree));
  }

  /** Returns the difference. */
  public Scalar subtract(Scalar other) {
    return new Scalar(tree.minus(other.tree));
  }

  /** Returns the product. */
  public Scalar multiply(Scalar other) {
    return new Scalar(tree.times(other.tree));
  }

  /** Returns the quotient. */
  public Scalar divide(Scalar other) {
    return new Scalar(tree.over(other.tree));
  }

  /** Returns the negative. */
  public Scalar negate() {
    return new Scalar(tree.negate());
  }

  /** Returns the square root. */
  public Scalar sqrt() {
    return new Scalar(tree.apply(Op.SQRT));
  }

  /** Returns a power. */
  public Scalar pow(Scalar exponent) {
    return new Scalar(tree.power(exponent.tree));
  }

  /** Returns the modulus. */
  public Scalar abs() {
    return new Scalar(tree.apply(Op.ABS));
  }

  /** Returns the real part. */
  public Scalar re() {
    return new Scalar(tree.apply(Op.RE));
  }

  /** Returns the imaginary part. */
  public Scalar im() {
    return isReal() ? ZERO : multiply(of(Exact.I).negate()).re();
  }

  /** Returns the value to the given accuracy: exact if it can be, and otherwise a proved bound. */
  public Quantity toQuantity(Accuracy accuracy) {
    return exact()
        .map(value -> value.toQuantity(accuracy))
        .orElseGet(() -> Refinement.toAccuracy(accuracy, this::toBall));
  }

  /** Equal exact values are equal; other values are equal if they are written alike. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scalar that && tree.equals(that.tree);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  /** Returns text that {@link #parse} reads as this value; a short decimal is written as one. */
  @Override
  public String toString() {
    return exact()
        .flatMap(Exact::toDecimal)
        .filter(decimal -> decimal.scale() <= 20)
        .map(BigDecimal::toPlainString)
        .orElseGet(() -> Printer.text(tree));
  }
}

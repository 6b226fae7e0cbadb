package org.iterum.core.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Internal;
import org.iterum.api.LimitExceededException;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Numeric;
import org.jspecify.annotations.Nullable;

/**
 * A real number on its way to a result: exact, infinite, or an interval with the weakest guarantee
 * of all that went into it. Immutable.
 */
public final class TrackedReal {
  /** The precision of numbers that come with none: well beyond a double. */
  private static final int USUAL_BITS = 128;

  /** Zero. */
  public static final TrackedReal ZERO = of(Exact.ZERO, USUAL_BITS);

  /** One. */
  public static final TrackedReal ONE = of(Exact.ONE, USUAL_BITS);

  /** Positive infinity. */
  public static final TrackedReal INFINITY =
      new TrackedReal(null, Ball.ZERO, 1, Guarantee.EXACT, false);

  private static final int LONGEST_EXACT = 4096;

  private final @Nullable Exact exact;
  private final Ball ball;
  private final int infinite;
  private final Guarantee guarantee;
  private final boolean isDoubtful;

  private TrackedReal(
      @Nullable Exact exact, Ball ball, int infinite, Guarantee guarantee, boolean isDoubtful) {
    this.exact = exact;
    this.ball = ball;
    this.infinite = infinite;
    this.guarantee = guarantee;
    this.isDoubtful = isDoubtful;
  }

  /** Returns an exact number, which meets inexact ones with this many bits. */
  public static TrackedReal of(Exact value, int bits) {
    return new TrackedReal(value, value.toBall(bits).re(), 0, Guarantee.EXACT, false);
  }

  /** Returns a real constant. */
  public static TrackedReal of(Scalar value, int bits) {
    return value.exact().map(known -> of(known, bits)).orElseGet(() -> of(value.toBall(bits).re()));
  }

  /** Returns a proved interval. */
  public static TrackedReal of(Ball ball) {
    return new TrackedReal(null, ball, 0, Guarantee.BOUND, false);
  }

  /** Returns the real part of an exact number or of a ball. */
  @Internal
  public static TrackedReal realPart(Numeric<?> value, int bits) {
    return value instanceof Exact known ? of(known.realPart(), bits) : of(value.toBall(bits).re());
  }

  /** Returns a whole number. */
  public static TrackedReal of(long value) {
    return of(Exact.of(value), USUAL_BITS);
  }

  /**
   * Returns {@code value ± error}, which may be infinite.
   *
   * @throws NoResultException if the value is NaN
   */
  public static TrackedReal of(double value, double error, Guarantee guarantee) {
    if (Double.isNaN(value)) {
      throw new NoResultException(
          "a mean is undefined: a formula is not real for some values of its variables, or leaves"
              + " double precision");
    }
    if (Double.isInfinite(value)) {
      return new TrackedReal(null, Ball.ZERO, (int) Math.signum(value), guarantee, false);
    }
    Ball radius = Ball.of(Double.isFinite(error) ? error : Math.abs(value));
    Ball ball = Ball.of(value).withPrecision(USUAL_BITS).widen(radius);
    return new TrackedReal(null, ball, 0, guarantee, !Double.isFinite(error));
  }

  /** Returns the sum of many values. */
  public static TrackedReal sum(Stream<TrackedReal> terms) {
    return terms.reduce(ZERO, TrackedReal::add);
  }

  /** Returns the sum of some coefficients, each times the value of its key. */
  @Internal
  public static <K> TrackedReal weightedSum(
      Map<K, TrackedReal> terms, Function<K, TrackedReal> value) {
    return sum(
        terms.entrySet().stream()
            .map(term -> term.getValue().multiply(value.apply(term.getKey()))));
  }

  /** Returns the sum. */
  public TrackedReal add(TrackedReal other) {
    return combine(other, Exact::add, Ball::add, Double::sum);
  }

  /** Returns the difference. */
  public TrackedReal subtract(TrackedReal other) {
    return combine(other, Exact::subtract, Ball::subtract, (a, b) -> a - b);
  }

  /** Returns the product; an exact zero wins over anything. */
  public TrackedReal multiply(TrackedReal other) {
    return isZero() || other.isZero()
        ? ZERO
        : combine(other, Exact::multiply, Ball::multiply, (a, b) -> a * b);
  }

  /** Returns the quotient by a value whose {@link #sign} is not 0. */
  public TrackedReal divide(TrackedReal other) {
    return combine(other, Exact::divide, Ball::divide, (a, b) -> a / b);
  }

  private TrackedReal combine(
      TrackedReal other,
      BinaryOperator<Exact> exactly,
      BinaryOperator<Ball> inBalls,
      DoubleBinaryOperator infinitely) {
    Guarantee weaker = Collections.max(List.of(guarantee, other.guarantee));
    if (infinite != 0 || other.infinite != 0) {
      double limit = infinitely.applyAsDouble(standIn(), other.standIn());
      return limit == 0 ? ZERO.restingOn(this).restingOn(other) : of(limit, 0, weaker);
    }
    int bits = Math.max(ball.precision(), other.ball.precision());
    if (exact != null && other.exact != null) {
      try {
        Exact result = exactly.apply(exact, other.exact);
        return result.bitLength() <= LONGEST_EXACT
            ? of(result, bits)
            : of(result.toBall(bits).re());
      } catch (LimitExceededException tooManyRoots) {
        return of(inBalls.apply(toBall(bits), other.toBall(bits)));
      }
    }
    return new TrackedReal(
        null,
        inBalls.apply(toBall(bits), other.toBall(bits)),
        0,
        weaker,
        isDoubtful || other.isDoubtful);
  }

  /** What meets an infinity: the sign alone, which no underflow or overflow can spoil. */
  private double standIn() {
    return infinite != 0 ? doubleValue() : exact != null ? sign() : ball.midpoint().certainSign();
  }

  /** Returns the greater of two finite values. */
  public TrackedReal max(TrackedReal other) {
    return extreme(other, 1);
  }

  /** Returns the lesser of two finite values. */
  public TrackedReal min(TrackedReal other) {
    return extreme(other, -1);
  }

  private TrackedReal extreme(TrackedReal other, int sign) {
    TrackedReal gap = subtract(other);
    if (gap.sign() != 0 || gap.isZero()) {
      return gap.sign() == sign ? this : other;
    }
    Ball a = toBall(gap.ball.precision());
    Ball b = other.toBall(gap.ball.precision());
    BinaryOperator<Ball> pick = (x, y) -> x.subtract(y).certainSign() == sign ? x : y;
    return gap.within(
        Ball.hull(pick.apply(a.lower(), b.lower()), pick.apply(a.upper(), b.upper())));
  }

  /** Returns a whole power, from 0 up. */
  public TrackedReal pow(int exponent) {
    if (exponent <= 1) {
      return exponent == 0 ? ONE : this;
    }
    return multiply(this).pow(exponent / 2).multiply(pow(exponent % 2));
  }

  /** Returns a positive power of a number that is known not to be negative. */
  public TrackedReal pow(Scalar exponent) {
    if (infinite != 0 || exponent.equals(Scalar.ONE)) {
      return this;
    }
    int bits = ball.precision();
    if (exact != null) {
      return of(Scalar.of(exact).pow(exponent), bits);
    }
    UnaryOperator<Ball> power =
        end ->
            end.certainSign() <= 0
                ? Ball.ZERO
                : end.withPrecision(bits).log().multiply(exponent.toBall(bits).re()).exp();
    return within(Ball.hull(power.apply(ball.lower()), power.apply(ball.upper())));
  }

  /** Returns the logarithm of a value whose {@link #sign} is 1. */
  public TrackedReal log() {
    return versusOne() == 0 && exact != null ? ZERO : within(ball.log());
  }

  /** Returns another interval, which is as trustworthy as this value. */
  public TrackedReal within(Ball interval) {
    return new TrackedReal(
        null, interval, 0, Collections.max(List.of(guarantee, Guarantee.BOUND)), isDoubtful);
  }

  /** Returns this value, less sure by an error of some kind. */
  public TrackedReal widen(double error, Guarantee kind) {
    return add(of(0, error, kind));
  }

  /** Returns this value as the consequence of a decision about another, which may be unproved. */
  public TrackedReal restingOn(TrackedReal evidence) {
    Guarantee weaker = Collections.max(List.of(guarantee, evidence.guarantee));
    return evidence.isProved() ? this : new TrackedReal(null, ball, infinite, weaker, isDoubtful);
  }

  /** Returns whether the guarantee is a proof. */
  public boolean isProved() {
    return guarantee.compareTo(Guarantee.BOUND) <= 0;
  }

  /** Returns the sign, or 0 if the interval holds zero or is {@linkplain #isDoubtful doubtful}. */
  public int sign() {
    if (isDoubtful) {
      return 0;
    }
    return infinite != 0 ? infinite : exact != null ? exact.signum() : ball.certainSign();
  }

  /** Returns the sign of this value minus 1, or 0 if the interval holds 1. */
  public int versusOne() {
    return subtract(ONE).sign();
  }

  /** Returns whether this is exactly zero. */
  public boolean isZero() {
    return exact != null && exact.isZero();
  }

  /** Returns whether the interval is only a stand-in for an error that is not known. */
  public boolean isDoubtful() {
    return isDoubtful;
  }

  /** Returns whether this is finite. */
  public boolean isFinite() {
    return infinite == 0;
  }

  /** Returns the exact value, if there is one. */
  public Optional<Exact> exact() {
    return Optional.ofNullable(exact);
  }

  /** Returns what the interval promises. */
  public Guarantee guarantee() {
    return guarantee;
  }

  /** Returns the interval of a finite value. */
  public Ball toBall(int bits) {
    return exact != null ? exact.toBall(bits).re() : ball.withPrecision(bits);
  }

  /** Returns the middle. */
  public double doubleValue() {
    return infinite != 0 ? infinite * Double.POSITIVE_INFINITY : ball.doubleValue();
  }

  /** Returns the half-width, rounded up. */
  public double error() {
    return exact != null ? 0 : Interval.of(ball.radius()).upper();
  }

  /** Returns the lower end, rounded down. */
  public double lower() {
    return infinite != 0 ? doubleValue() : Interval.of(ball).lower();
  }

  /** Returns the upper end, rounded up. */
  public double upper() {
    return infinite != 0 ? doubleValue() : Interval.of(ball).upper();
  }

  /** Returns a finite or positively infinite value as a result, judged against a goal. */
  public Quantity toQuantity(Accuracy accuracy) {
    if (infinite < 0) {
      throw new NoResultException("the value is minus infinity");
    }
    if (infinite > 0) {
      String doubt =
          "an infinite value rests on a mean that was found numerically; it is not proved";
      return isProved() ? Quantity.infinity() : Quantity.infinity().withWarning(doubt);
    }
    if (exact != null) {
      return exact.toQuantity(accuracy).withMethod("formula");
    }
    boolean isRounded = guarantee == Guarantee.BOUND && !ball.radius().isZero();
    double log2Error = Math.min(0, ball.log2Magnitude()) - Math.max(accuracy.bits(), 40) - 8;
    Quantity quantity =
        ball.widen(isRounded ? Ball.error(log2Error) : Ball.ZERO).toQuantity(guarantee);
    if (guarantee == Guarantee.CONFIDENCE) {
      quantity = quantity.withMethod("sampling");
      return isDoubtful
          ? quantity.withoutErrorBar(
              "rare draws may decide the mean, so no interval can be trusted; raise samples")
          : accuracy.judge(quantity, "the mean is sampled; raise samples");
    }
    quantity = quantity.withMethod(isProved() ? "formula" : "quadrature");
    return isDoubtful
        ? quantity.withoutErrorBar("the quadrature does not settle; the mean may diverge")
        : accuracy.judge(quantity, "the method's precision allows no more");
  }

  /** Returns a few digits, for messages. */
  @Override
  public String toString() {
    return exact != null && exact.bitLength() < 60
        ? Scalar.of(exact).toString()
        : !Double.isFinite(doubleValue())
            ? Double.toString(doubleValue())
            : Double.toString(new BigDecimal(doubleValue(), new MathContext(6)).doubleValue());
  }
}

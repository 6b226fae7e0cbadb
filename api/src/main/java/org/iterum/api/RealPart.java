package org.iterum.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One real number of a {@link Quantity}, and its arithmetic. A missing value or error is infinite.
 *
 * <p>If every input lies within its error, then the result lies within its own, by {@link
 * DecimalBall}. But k intervals of 99% may all hold with as little as 100 − k percent. So each is
 * widened until it misses with probability 1%/k, and by Bonferroni's inequality they then hold
 * together with 99%, however they depend on each other. The factor supposes that an error's tails
 * are those of a normal law. Since k is not known until the last operation, a sampled number is
 * carried at each of a few widths.
 *
 * @param intervals the number of confidence intervals that went into it
 * @param balls the result of arithmetic before it was rounded for show, which would add up to a
 *     tenth to the error at each step: one ball, or one for each width. Otherwise none
 */
record RealPart(
    @Nullable BigDecimal value,
    @Nullable BigDecimal error,
    Guarantee guarantee,
    @Nullable String closedForm,
    int intervals,
    List<DecimalBall> balls) {
  static final RealPart ZERO = exact(BigDecimal.ZERO);
  static final RealPart INFINITY = of(null, BigDecimal.ZERO, Guarantee.EXACT, Decimals.INFINITY);

  private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.UP);

  /** The most intervals k that each width serves. */
  private static final List<Integer> MOST_INTERVALS = List.of(1, 2, 10, 100, 1_000_000);

  /** The normal quantile at 1 − 0.005/k over that at 0.995, rounded up. */
  private static final List<BigDecimal> WIDTHS =
      Stream.of("1", "1.09", "1.28", "1.52", "2.23").map(BigDecimal::new).toList();

  static RealPart of(
      @Nullable BigDecimal value,
      @Nullable BigDecimal error,
      Guarantee guarantee,
      @Nullable String closedForm) {
    return new RealPart(
        value, error, guarantee, closedForm, guarantee == Guarantee.CONFIDENCE ? 1 : 0, List.of());
  }

  static RealPart exact(BigDecimal number) {
    String form = ClosedForm.of(number);
    return of(number, BigDecimal.ZERO, form == null ? Guarantee.BOUND : Guarantee.EXACT, form);
  }

  /** Rounds the value to the place of the error's second digit, and adds that to the error. */
  static RealPart rounded(
      BigDecimal value, BigDecimal error, Guarantee guarantee, @Nullable String closedForm) {
    if (error.signum() < 0) {
      throw new IllegalArgumentException("error is " + error + ", but must not be negative");
    }
    if (error.signum() == 0) {
      return of(value, BigDecimal.ZERO, guarantee, closedForm);
    }
    int places = error.scale() - error.precision() + 2;
    BigDecimal shown =
        value.setScale(
            closedForm == null ? places : Math.min(places, value.scale()), RoundingMode.HALF_EVEN);
    BigDecimal total = error.add(shown.subtract(value).abs()).round(ERROR_DIGITS);
    return of(shown, total, guarantee, closedForm);
  }

  RealPart unbounded() {
    return of(value, null, guarantee == Guarantee.EXACT ? Guarantee.ESTIMATE : guarantee, null);
  }

  /** Returns this number under a guarantee that is no stronger than the given one. */
  RealPart atMost(Guarantee other) {
    return other.compareTo(guarantee) <= 0
        ? this
        : new RealPart(value, error, other, null, intervals, balls);
  }

  boolean isZero() {
    return value != null && shown().isZero();
  }

  boolean mayBeNegative() {
    return value != null && (error == null ? value.signum() < 0 : shown().mayBeNegative());
  }

  private int sign() {
    return value == null ? (error == null ? 0 : 1) : shown().sign();
  }

  private DecimalBall shown() {
    if (value == null) {
      throw new ArithmeticException("the result is negative infinity, or may be undefined");
    }
    return new DecimalBall(value, error);
  }

  private DecimalBall ball(int width) {
    if (!balls.isEmpty()) {
      return balls.get(Math.min(width, balls.size() - 1));
    }
    return intervals == 0 ? shown() : shown().widenedBy(WIDTHS.get(width));
  }

  /** Gives a fraction so many digits that it does not limit an operation with another number. */
  private RealPart asFineAs(RealPart other) {
    BigDecimal theirs = other.shown().middle();
    int digits = Math.min(Accuracy.MAX_DIGITS, Math.max(theirs.precision(), theirs.scale())) + 2;
    return closedForm == null || digits <= shown().middle().precision()
        ? this
        : ClosedForm.decimal(closedForm, digits)
            .map(ball -> of(ball.middle(), ball.radius(), guarantee, closedForm))
            .orElse(this);
  }

  private RealPart map(UnaryOperator<DecimalBall> operation, UnaryOperator<@Nullable String> form) {
    return combine(ZERO, (a, unused) -> operation.apply(a), (a, unused) -> form.apply(a));
  }

  private RealPart combine(
      RealPart other,
      BinaryOperator<DecimalBall> operation,
      BinaryOperator<@Nullable String> forms) {
    int count = (int) Math.min(Integer.MAX_VALUE, (long) intervals + other.intervals);
    RealPart first = asFineAs(other);
    RealPart second = other.asFineAs(this);
    List<DecimalBall> all =
        IntStream.range(0, count == 0 ? 1 : WIDTHS.size())
            .mapToObj(width -> operation.apply(first.ball(width), second.ball(width)))
            .toList();
    int width = (int) MOST_INTERVALS.stream().filter(most -> most < count).count();
    DecimalBall ball =
        width < all.size() ? all.get(width) : new DecimalBall(all.get(0).middle(), null);
    String form =
        closedForm == null || other.closedForm == null || ball.radius() == null
            ? null
            : forms.apply(closedForm, other.closedForm);
    if (form != null) {
      int digits = Math.max(shown().middle().precision(), other.shown().middle().precision());
      ball = ClosedForm.decimal(form, Math.max(DecimalBall.LEAST_DIGITS, digits)).orElse(ball);
      all = List.of(ball);
    }
    BigDecimal radius = ball.radius();
    RealPart result =
        radius == null
            ? of(ball.middle(), null, Guarantee.BOUND, null)
            : rounded(
                ball.middle(), radius, form == null ? Guarantee.BOUND : Guarantee.EXACT, form);
    return new RealPart(result.value, result.error, result.guarantee, form, count, all)
        .atMost(guarantee)
        .atMost(other.guarantee);
  }

  /** Returns what an infinite operand makes of any number: it is as sure as both operands. */
  private RealPart limit(RealPart limit, RealPart other) {
    RealPart result = limit.atMost(guarantee).atMost(other.guarantee);
    return error == null || other.error == null ? result.unbounded() : result;
  }

  RealPart add(RealPart other) {
    return value == null || other.value == null
        ? limit(INFINITY, other)
        : combine(other, DecimalBall::add, ClosedForm::sum);
  }

  RealPart negate() {
    return map(DecimalBall::negate, ClosedForm::negative);
  }

  RealPart multiply(RealPart other) {
    return (value == null || other.value == null) && sign() > 0 && other.sign() > 0
        ? limit(INFINITY, other)
        : combine(other, DecimalBall::multiply, ClosedForm::product);
  }

  RealPart divide(RealPart other) {
    if (other.isZero()) {
      throw new ArithmeticException("division by zero");
    }
    if (value == null && other.value != null && other.sign() > 0) {
      return limit(INFINITY, other);
    }
    return value != null && other.value == null
        ? limit(ZERO, other)
        : combine(other, DecimalBall::divide, ClosedForm::quotient);
  }

  RealPart abs() {
    if (value == null) {
      return this;
    }
    return map(
        DecimalBall::abs,
        form ->
            !mayBeNegative()
                ? form
                : sign() < 0 ? ClosedForm.negative(form) : ClosedForm.call("abs", form));
  }

  /** The exponent must be positive. */
  RealPart pow(int exponent) {
    return value == null
        ? this
        : map(
            ball -> power(ball, exponent, DecimalBall::multiply),
            form -> ClosedForm.power(form, exponent));
  }

  /** Returns a positive power, by squaring. */
  static <T> T power(T base, int exponent, BinaryOperator<T> times) {
    if (exponent == 1) {
      return base;
    }
    T half = power(base, exponent / 2, times);
    T square = times.apply(half, half);
    return exponent % 2 == 0 ? square : times.apply(square, base);
  }

  /** Returns √max(x, 0). */
  RealPart rootOfPositivePart() {
    if (value == null) {
      return this;
    }
    return map(
        DecimalBall::rootOfPositivePart,
        form -> !mayBeNegative() ? ClosedForm.root(form) : sign() < 0 ? "0" : null);
  }

  @Override
  public String toString() {
    return Objects.requireNonNullElseGet(
        closedForm, () -> Decimals.orInfinity(value) + " ± " + Decimals.orInfinity(error));
  }
}

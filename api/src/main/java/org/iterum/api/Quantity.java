package org.iterum.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number, with how far it can be trusted. Immutable.
 *
 * <p>The value holds only justified digits, and the error covers that rounding too. A complex
 * number is its real part with an {@link #imaginary()} one attached.
 *
 * <p>Arithmetic keeps the weaker {@link Guarantee} of its operands, with an error that holds
 * whenever theirs do, and it carries their warnings and shortfall. Several confidence intervals are
 * widened, so that they hold together with 99%. A result has no error bar if an operand has none,
 * or if a divisor may be zero. An {@link ArithmeticException} is thrown if the divisor is zero, and
 * if an infinite operand makes the result negative infinity or may leave it undefined.
 */
public final class Quantity {
  /** The greatest exponent, which keeps the exponent of a decimal far from its own limit. */
  private static final int MAX_EXPONENT = 10_000;

  private static final String WIDENED =
      "several 99% intervals went into this value; they were widened to hold together, which"
          + " supposes that their errors are about normal";

  private final RealPart real;
  private final @Nullable RealPart imaginary;
  private final @Nullable String method;
  private final @Nullable String shortfall;
  private final List<String> warnings;

  private Quantity(
      RealPart real,
      @Nullable RealPart imaginary,
      @Nullable String method,
      @Nullable String shortfall,
      List<String> warnings) {
    this.real = real;
    this.imaginary = imaginary;
    this.method = method;
    this.shortfall = shortfall;
    this.warnings = warnings;
  }

  private Quantity(RealPart real) {
    this(real, null, null, null, List.of());
  }

  /** Returns {@code value ± error}, rounded to the place of the error's second digit. */
  public static Quantity of(BigDecimal value, BigDecimal error, Guarantee guarantee) {
    if (guarantee == Guarantee.EXACT) {
      throw new IllegalArgumentException("an exact quantity needs its closed form");
    }
    return new Quantity(RealPart.rounded(value, error, guarantee, null));
  }

  /** Returns {@code value ± error}. The value must be finite; the error may be infinite. */
  public static Quantity of(double value, double error, Guarantee guarantee) {
    if (!Double.isFinite(value) || !(error >= 0) || guarantee == Guarantee.EXACT) {
      throw new IllegalArgumentException(
          "not a quantity: " + value + " ± " + error + " (" + guarantee + ")");
    }
    return Double.isInfinite(error)
        ? new Quantity(
            RealPart.of(new BigDecimal(value, new MathContext(6)), null, guarantee, null))
        : of(new BigDecimal(value), new BigDecimal(error), guarantee);
  }

  /** Returns a complex number with one error for both parts; it is real if {@code im} is zero. */
  public static Quantity of(double re, double im, double error, Guarantee guarantee) {
    return im == 0
        ? of(re, error, guarantee)
        : of(re, error, guarantee).withImaginary(of(im, error, guarantee));
  }

  /** Returns a closed form, with a decimal that lies within {@code error} of it. */
  public static Quantity exact(String closedForm, BigDecimal decimal, BigDecimal error) {
    return new Quantity(RealPart.rounded(decimal, error, Guarantee.EXACT, closedForm));
  }

  /** Returns a whole number, such as a count. */
  public static Quantity exact(long value) {
    return exact(Long.toString(value), BigDecimal.valueOf(value), BigDecimal.ZERO);
  }

  /** Returns a finite number as the decimal that Java prints for it, so that 0.85 is 17/20. */
  public static Quantity exact(Number value) {
    try {
      return new Quantity(RealPart.exact(new BigDecimal(value.toString())));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(value + " is not a finite decimal", e);
    }
  }

  /** Returns a value that is known to be positive infinity. */
  public static Quantity infinity() {
    return new Quantity(RealPart.INFINITY);
  }

  /** Returns the complex number with these two parts, and the warnings and shortfall of both. */
  public Quantity withImaginary(Quantity part) {
    return new Quantity(
        real,
        part.real,
        method,
        shortfall != null ? shortfall : part.shortfall,
        Stream.concat(warnings.stream(), part.warnings.stream()).distinct().toList());
  }

  /** Returns this quantity with the name of the method that found it. */
  public Quantity withMethod(String name) {
    return new Quantity(real, imaginary, name, shortfall, warnings);
  }

  /** Returns this quantity with one more warning. */
  public Quantity withWarning(String warning) {
    return new Quantity(
        real,
        imaginary,
        method,
        shortfall,
        Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  /** Returns this quantity with an infinite error, and incomplete for the given reason. */
  public Quantity withoutErrorBar(String reason) {
    return new Quantity(
        real.unbounded(),
        imaginary == null ? null : imaginary.unbounded(),
        method,
        reason,
        warnings);
  }

  /** Returns this quantity marked as short of its goal, for the given reason. */
  public Quantity incomplete(String reason) {
    return new Quantity(real, imaginary, method, reason, warnings);
  }

  /** Returns the sum. */
  public Quantity add(Quantity other) {
    return with(
        other, real.add(other.real), isReal() && other.isReal() ? null : im().add(other.im()));
  }

  /** Returns the sum with an {@linkplain #exact(Number) exact number}. */
  public Quantity add(Number other) {
    return add(exact(other));
  }

  /** Returns the difference. */
  public Quantity subtract(Quantity other) {
    return add(other.negate());
  }

  /** Returns the difference from an {@linkplain #exact(Number) exact number}. */
  public Quantity subtract(Number other) {
    return subtract(exact(other));
  }

  /** Returns the product. */
  public Quantity multiply(Quantity other) {
    if (other.isReal()) {
      return with(other, real.multiply(other.real), isReal() ? null : im().multiply(other.real));
    }
    if (isReal()) {
      return with(other, real.multiply(other.real), real.multiply(other.im()));
    }
    return with(
        other,
        real.multiply(other.real).add(im().multiply(other.im()).negate()),
        real.multiply(other.im()).add(im().multiply(other.real)));
  }

  /** Returns the product with an {@linkplain #exact(Number) exact number}. */
  public Quantity multiply(Number other) {
    return multiply(exact(other));
  }

  /** Returns the quotient. */
  public Quantity divide(Quantity other) {
    if (other.isReal()) {
      return with(other, real.divide(other.real), isReal() ? null : im().divide(other.real));
    }
    return multiply(other.with(other, other.real, other.im().negate()))
        .divide(other.with(other, other.norm(), null));
  }

  /** Returns the quotient by an {@linkplain #exact(Number) exact number}. */
  public Quantity divide(Number other) {
    return divide(exact(other));
  }

  /** Returns the negative. */
  public Quantity negate() {
    return with(this, real.negate(), isReal() ? null : im().negate());
  }

  /** Returns the modulus. */
  public Quantity abs() {
    return with(this, isReal() ? real.abs() : norm().rootOfPositivePart(), null);
  }

  /**
   * Returns the principal square root of a real quantity. It has an imaginary part if the quantity
   * may be negative.
   *
   * @throws ArithmeticException if the quantity is complex
   */
  public Quantity sqrt() {
    if (!isReal()) {
      throw new ArithmeticException("the square root needs a real quantity");
    }
    return with(
        this,
        real.rootOfPositivePart(),
        real.mayBeNegative() ? real.negate().rootOfPositivePart() : null);
  }

  /** Returns a whole power, from −10,000 to 10,000. */
  public Quantity pow(int exponent) {
    InvalidInputException.requireRange("exponent", exponent, -MAX_EXPONENT, MAX_EXPONENT);
    if (exponent <= 0) {
      return exponent == 0 ? exact(1) : exact(1).divide(this).pow(-exponent);
    }
    return isReal()
        ? with(this, real.pow(exponent), null)
        : RealPart.power(this, exponent, Quantity::multiply);
  }

  private boolean isReal() {
    return imaginary == null;
  }

  private RealPart im() {
    return imaginary == null ? RealPart.ZERO : imaginary;
  }

  private RealPart norm() {
    return real.pow(2).add(im().pow(2));
  }

  /** Returns the result of an operation, with what both operands have to be read with. */
  private Quantity with(Quantity other, RealPart re, @Nullable RealPart im) {
    RealPart second = im == null ? RealPart.ZERO : im;
    boolean isBounded = re.error() != null && second.error() != null;
    String reason = shortfall != null ? shortfall : other.shortfall;
    boolean isWidened = Math.max(re.intervals(), second.intervals()) > 1;
    return new Quantity(
        isBounded ? re.atMost(second.guarantee()) : re.atMost(second.guarantee()).unbounded(),
        second.isZero() ? null : second.atMost(re.guarantee()),
        method == null
            ? other.method
            : other.method == null || other.method.equals(method) ? method : null,
        isBounded || reason != null
            ? reason
            : "there is no error bar: an operand has none, a divisor may be zero, or over a million"
                + " confidence intervals were combined",
        Stream.of(warnings, other.warnings, isWidened ? List.of(WIDENED) : List.<String>of())
            .flatMap(List::stream)
            .distinct()
            .toList());
  }

  /**
   * Returns the value, or the real part of a complex one.
   *
   * @throws ArithmeticException if it is infinite
   */
  public BigDecimal value() {
    return finite(real.value(), "value");
  }

  /**
   * Returns the absolute error of {@link #value()}.
   *
   * @throws ArithmeticException if it is infinite
   */
  public BigDecimal error() {
    return finite(real.error(), "error");
  }

  private static BigDecimal finite(@Nullable BigDecimal number, String name) {
    if (number == null) {
      throw new ArithmeticException("the " + name + " is infinite");
    }
    return number;
  }

  /** Returns whether the error is finite. */
  public boolean hasFiniteError() {
    return real.error() != null;
  }

  /** Returns the double nearest to the value, which may be infinite. */
  public double doubleValue() {
    return Double.parseDouble(valueText());
  }

  /** Returns the double nearest to the error, which may be infinite. */
  public double doubleError() {
    return Double.parseDouble(errorText());
  }

  /** Returns the value as results print it. */
  public String valueText() {
    return Decimals.orInfinity(real.value());
  }

  /** Returns the error as results print it. */
  public String errorText() {
    return Decimals.orInfinity(real.error());
  }

  /** Returns what {@link #error()} promises. An imaginary part has its own. */
  public Guarantee guarantee() {
    return real.guarantee();
  }

  /** Returns the closed form of an exact quantity, in the expression language. */
  public Optional<String> closedForm() {
    return Optional.ofNullable(real.closedForm());
  }

  /** Returns this quantity without its imaginary part. */
  public Quantity real() {
    return new Quantity(real, null, method, shortfall, warnings);
  }

  /** Returns the imaginary part of a complex quantity, with its warnings and shortfall. */
  public Optional<Quantity> imaginary() {
    return Optional.ofNullable(imaginary)
        .map(part -> new Quantity(part, null, method, shortfall, warnings));
  }

  /** Returns the name of the method that found the value. */
  public Optional<String> method() {
    return Optional.ofNullable(method);
  }

  /** Returns whether the goal was reached. The error holds either way. */
  public boolean isComplete() {
    return shortfall == null;
  }

  /** Returns why the goal was missed. */
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  /** Returns what the value has to be read with. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns whether {@code number} lies within the error of the value. */
  public boolean contains(BigDecimal number) {
    return real.value() != null
        && (!hasFiniteError() || value().subtract(number).abs().compareTo(error()) <= 0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Quantity that
        && real.equals(that.real)
        && Objects.equals(imaginary, that.imaginary)
        && Objects.equals(method, that.method)
        && Objects.equals(shortfall, that.shortfall)
        && warnings.equals(that.warnings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(real, imaginary, method, shortfall, warnings);
  }

  /** Returns text such as {@code 4/9 (exact)} or {@code 0.61801 ± 3.2e-5 (bound)}. */
  @Override
  public String toString() {
    String number = imaginary == null ? real.toString() : "(" + real + ") + (" + imaginary + ")i";
    return number
        + " ("
        + real.atMost(im().guarantee()).guarantee()
        + (isComplete() ? ")" : ", incomplete)");
  }
}

package org.iterum.api;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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
 */
public final class Quantity {
  private static final MathContext ERROR_DIGITS = new MathContext(2, RoundingMode.UP);
  private static final String INFINITY = "Infinity";

  /** One real number; a missing value or error is infinite. */
  private record Part(
      @Nullable BigDecimal value,
      @Nullable BigDecimal error,
      Guarantee guarantee,
      @Nullable String closedForm) {
    Part unbounded() {
      return new Part(
          value, null, guarantee == Guarantee.EXACT ? Guarantee.ESTIMATE : guarantee, null);
    }
  }

  private final Part real;
  private final @Nullable Part imaginary;
  private final @Nullable String method;
  private final @Nullable String shortfall;
  private final List<String> warnings;

  private Quantity(
      Part real,
      @Nullable Part imaginary,
      @Nullable String method,
      @Nullable String shortfall,
      List<String> warnings) {
    this.real = real;
    this.imaginary = imaginary;
    this.method = method;
    this.shortfall = shortfall;
    this.warnings = warnings;
  }

  private Quantity(Part real) {
    this(real, null, null, null, List.of());
  }

  /** Returns {@code value ± error}, rounded to the place of the error's second digit. */
  public static Quantity of(BigDecimal value, BigDecimal error, Guarantee guarantee) {
    if (guarantee == Guarantee.EXACT) {
      throw new IllegalArgumentException("an exact quantity needs its closed form");
    }
    return new Quantity(rounded(value, error, guarantee, null));
  }

  /** Returns {@code value ± error}. The value must be finite; the error may be infinite. */
  public static Quantity of(double value, double error, Guarantee guarantee) {
    if (!Double.isFinite(value) || !(error >= 0) || guarantee == Guarantee.EXACT) {
      throw new IllegalArgumentException(
          "not a quantity: " + value + " ± " + error + " (" + guarantee + ")");
    }
    return Double.isInfinite(error)
        ? new Quantity(new Part(new BigDecimal(value, new MathContext(6)), null, guarantee, null))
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
    return new Quantity(rounded(decimal, error, Guarantee.EXACT, closedForm));
  }

  /** Returns a whole number, such as a count. */
  public static Quantity exact(long value) {
    return exact(Long.toString(value), BigDecimal.valueOf(value), BigDecimal.ZERO);
  }

  /** Returns a value that is known to be positive infinity. */
  public static Quantity infinity() {
    return new Quantity(new Part(null, BigDecimal.ZERO, Guarantee.EXACT, INFINITY));
  }

  private static Part rounded(
      BigDecimal value, BigDecimal error, Guarantee guarantee, @Nullable String closedForm) {
    if (error.signum() < 0) {
      throw new IllegalArgumentException("error is " + error + ", but must not be negative");
    }
    if (error.signum() == 0) {
      return new Part(value, BigDecimal.ZERO, guarantee, closedForm);
    }
    int places = error.scale() - error.precision() + 2;
    BigDecimal shown =
        value.setScale(
            closedForm == null ? places : Math.min(places, value.scale()), RoundingMode.HALF_EVEN);
    BigDecimal total = error.add(shown.subtract(value).abs()).round(ERROR_DIGITS);
    return new Part(shown, total, guarantee, closedForm);
  }

  /** Returns the complex number with this real part and the given imaginary part. */
  public Quantity withImaginary(Quantity part) {
    return new Quantity(real, part.real, method, shortfall, warnings);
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
    return text(real.value());
  }

  /** Returns the error as results print it. */
  public String errorText() {
    return text(real.error());
  }

  private static String text(@Nullable BigDecimal number) {
    return number == null ? INFINITY : Decimals.text(number);
  }

  /** Returns what the error promises. */
  public Guarantee guarantee() {
    return real.guarantee();
  }

  /** Returns the closed form of an exact quantity, in the expression language. */
  public Optional<String> closedForm() {
    return Optional.ofNullable(real.closedForm());
  }

  /** Returns the imaginary part of a complex quantity. */
  public Optional<Quantity> imaginary() {
    return Optional.ofNullable(imaginary).map(Quantity::new);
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
    String number =
        imaginary == null
            ? describe(real)
            : "(" + describe(real) + ") + (" + describe(imaginary) + ")i";
    return number + " (" + guarantee() + (isComplete() ? ")" : ", incomplete)");
  }

  private static String describe(Part part) {
    return part.closedForm() != null
        ? part.closedForm()
        : text(part.value()) + " ± " + text(part.error());
  }
}

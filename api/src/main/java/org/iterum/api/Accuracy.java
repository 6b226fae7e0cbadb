package org.iterum.api;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The goal of a computation: an absolute error, or whatever the method reaches cheaply. */
public final class Accuracy {
  /** The most digits that can be asked for. */
  public static final int MAX_DIGITS = 10_000;

  private static final Accuracy DEFAULT = new Accuracy(new BigDecimal("1e-12"), false);
  private static final double LOG2_TEN = Math.log(10) / Math.log(2);

  private final BigDecimal tolerance;
  private final boolean required;

  private Accuracy(BigDecimal tolerance, boolean required) {
    this.tolerance = tolerance;
    this.required = required;
  }

  /** Aims for 10⁻¹² where that is cheap. A method that falls short of it is still complete. */
  public static Accuracy byDefault() {
    return DEFAULT;
  }

  /** Asks for an absolute error of at most 10<sup>−digits</sup>. */
  public static Accuracy digits(int digits) {
    InvalidInputException.requireRange("digits", digits, 0, MAX_DIGITS);
    return new Accuracy(BigDecimal.ONE.scaleByPowerOfTen(-digits), true);
  }

  /** Asks for an absolute error of at most {@code tolerance}. */
  public static Accuracy tolerance(BigDecimal tolerance) {
    if (tolerance.compareTo(BigDecimal.ONE.scaleByPowerOfTen(-MAX_DIGITS)) < 0) {
      throw InvalidInputException.at(
          "tolerance",
          "tolerance is "
              + Decimals.text(tolerance)
              + ", but must be positive and at least 1e-"
              + MAX_DIGITS);
    }
    return new Accuracy(tolerance, true);
  }

  /**
   * Aims for an absolute error where that is cheap. A method that falls short is still complete.
   */
  public static Accuracy aimingFor(BigDecimal tolerance) {
    return new Accuracy(tolerance(tolerance).tolerance, false);
  }

  /** Reads the usual pair of options, of which at most one may be given. */
  public static Accuracy of(@Nullable Integer digits, @Nullable BigDecimal tolerance) {
    if (digits != null && tolerance != null) {
      throw InvalidInputException.at(
          "tolerance", "digits and tolerance both set the goal; keep one of them");
    }
    if (digits != null) {
      return digits(digits);
    }
    return tolerance != null ? tolerance(tolerance) : DEFAULT;
  }

  /** Returns the absolute error to aim for. */
  public BigDecimal goal() {
    return tolerance;
  }

  /** Returns whether the goal was asked for, so that missing it makes a result incomplete. */
  public boolean isRequired() {
    return required;
  }

  /** Returns the least number of decimal places whose unit is within the goal; may be negative. */
  public int places() {
    return tolerance.scale() - tolerance.precision() + 1;
  }

  /** Returns a number of binary places whose unit is within the goal; may be negative. */
  public int bits() {
    return (int) Math.ceil(places() * LOG2_TEN);
  }

  /** Returns whether the error of a quantity, in both its parts, is within the goal. */
  public boolean isMetBy(Quantity quantity) {
    return quantity.hasFiniteError()
        && quantity.error().compareTo(tolerance) <= 0
        && quantity.imaginary().map(this::isMetBy).orElse(true);
  }

  /**
   * Returns the quantity, marked incomplete if it misses a goal that was asked for. Where none was,
   * it is incomplete if it says nothing: its error is above both the value and 1, as in 2 ± 87.
   *
   * @param reason what stopped the method, and what would take it further
   */
  public Quantity judge(Quantity quantity, String reason) {
    if (!quantity.isComplete() || isMetBy(quantity)) {
      return quantity;
    }
    if (required) {
      return quantity.incomplete("the error is above the goal of " + this + ": " + reason);
    }
    return hasADigit(quantity) ? quantity : quantity.incomplete("no digit is known: " + reason);
  }

  private static boolean hasADigit(Quantity quantity) {
    Quantity imaginary = quantity.imaginary().orElse(Quantity.exact(0));
    if (!quantity.hasFiniteError() || !imaginary.hasFiniteError()) {
      return false;
    }
    BigDecimal size = quantity.value().abs().max(imaginary.value().abs());
    return quantity.error().max(imaginary.error()).compareTo(size.max(BigDecimal.ONE)) < 0;
  }

  @Override
  public String toString() {
    return Decimals.text(tolerance.stripTrailingZeros());
  }
}

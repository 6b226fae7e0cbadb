package org.iterum.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on closed forms, which are text in the expression language. Fractions are reduced, and
 * other forms are joined as they stand. A result that is too long to be read back is null.
 */
final class ClosedForm {
  /** The expression language reads up to 20,000 characters. */
  private static final int MOST_CHARACTERS = 20_000;

  /** It nests 100 deep, and a bracket with a sign before it takes two of those levels. */
  private static final int MOST_BRACKETS = 40;

  private static final Pattern FRACTION = Pattern.compile("-?\\d+(/[1-9]\\d*)?");

  /** A rational number, with a positive denominator. */
  private record Quotient(BigInteger top, BigInteger bottom) {
    static Optional<Quotient> of(String form) {
      if (!FRACTION.matcher(form).matches()) {
        return Optional.empty();
      }
      String[] parts = (form + "/1").split("/", -1);
      return Optional.of(new Quotient(new BigInteger(parts[0]), new BigInteger(parts[1])));
    }
  }

  private ClosedForm() {}

  static @Nullable String of(BigDecimal number) {
    if (Math.abs((long) number.scale()) > MOST_CHARACTERS) {
      return null;
    }
    return number.scale() <= 0
        ? fraction(number.toBigIntegerExact(), BigInteger.ONE)
        : fraction(number.unscaledValue(), BigInteger.TEN.pow(number.scale()));
  }

  private static @Nullable String fraction(BigInteger top, BigInteger bottom) {
    BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
    return readable(
        top.divide(common) + (bottom.equals(common) ? "" : "/" + bottom.divide(common)));
  }

  private static @Nullable String readable(String form) {
    return form.length() <= MOST_CHARACTERS
            && form.chars().filter(c -> c == '(').count() <= MOST_BRACKETS
        ? form
        : null;
  }

  /** Returns the decimal of a fraction, to so many digits; of a whole number, all digits. */
  static Optional<DecimalBall> decimal(String form, int digits) {
    return Quotient.of(form)
        .map(
            exact -> {
              BigDecimal top = new BigDecimal(exact.top());
              BigDecimal bottom = new BigDecimal(exact.bottom());
              BigDecimal value =
                  top.divide(bottom, new MathContext(form.contains("/") ? digits : 0));
              boolean ends = value.multiply(bottom).compareTo(top) == 0;
              return new DecimalBall(value, ends ? BigDecimal.ZERO : value.ulp());
            });
  }

  static @Nullable String sum(String first, String second) {
    Quotient a = Quotient.of(first).orElse(null);
    Quotient b = Quotient.of(second).orElse(null);
    if (a != null && b != null) {
      return fraction(
          a.top().multiply(b.bottom()).add(b.top().multiply(a.bottom())),
          a.bottom().multiply(b.bottom()));
    }
    if (first.equals("0") || second.equals("0")) {
      return first.equals("0") ? second : first;
    }
    return readable(
        first + (second.startsWith("-") ? " - " + second.substring(1) : " + " + second));
  }

  static @Nullable String product(String first, String second) {
    Quotient a = Quotient.of(first).orElse(null);
    Quotient b = Quotient.of(second).orElse(null);
    if (a != null && b != null) {
      return fraction(a.top().multiply(b.top()), a.bottom().multiply(b.bottom()));
    }
    if (first.equals("0") || second.equals("1")) {
      return first;
    }
    return second.equals("0") || first.equals("1")
        ? second
        : readable(bracketed(first, "+-") + "*" + bracketed(second, "+-"));
  }

  /** The divisor must not be zero. */
  static @Nullable String quotient(String first, String second) {
    Quotient a = Quotient.of(first).orElse(null);
    Quotient b = Quotient.of(second).orElse(null);
    if (a != null && b != null) {
      return fraction(a.top().multiply(b.bottom()), a.bottom().multiply(b.top()));
    }
    return first.equals("0") || second.equals("1")
        ? first
        : readable(bracketed(first, "+-") + "/" + bracketed(second, "+-*/"));
  }

  static @Nullable String negative(String form) {
    if (form.equals("0")) {
      return form;
    }
    boolean isNegatedTerm = form.startsWith("-") && !hasOutside(form.substring(1), "+-");
    return isNegatedTerm ? form.substring(1) : readable("-" + bracketed(form, "+-"));
  }

  /** The exponent must be positive. */
  static @Nullable String power(String form, int exponent) {
    // A decimal digit holds less than four bits, so a fraction of more bits is too long.
    Optional<Quotient> base =
        Quotient.of(form)
            .filter(
                a ->
                    (long) exponent * (a.top().bitLength() + a.bottom().bitLength())
                        <= 4L * MOST_CHARACTERS);
    if (base.isPresent()) {
      return fraction(base.get().top().pow(exponent), base.get().bottom().pow(exponent));
    }
    return exponent == 1 ? form : readable(bracketed(form, "+-*/^") + "^" + exponent);
  }

  /** The form must not be negative. */
  static @Nullable String root(String form) {
    Quotient a = Quotient.of(form).orElse(null);
    if (a != null) {
      BigInteger[] root = a.top().multiply(a.bottom()).sqrtAndRemainder();
      if (root[1].signum() == 0) {
        return fraction(root[0], a.bottom());
      }
    }
    return call("sqrt", form);
  }

  static @Nullable String call(String function, String form) {
    return readable(function + "(" + form + ")");
  }

  private static String bracketed(String form, String looser) {
    return hasOutside(form, looser) ? "(" + form + ")" : form;
  }

  /** Returns whether one of the operators stands outside all brackets. */
  private static boolean hasOutside(String form, String operators) {
    int depth = 0;
    for (int i = 0; i < form.length(); i++) {
      char c = form.charAt(i);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0 && operators.indexOf(c) >= 0) {
        return true;
      }
    }
    return false;
  }
}

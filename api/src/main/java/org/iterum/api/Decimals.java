package org.iterum.api;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** How decimals are written, in every locale. */
final class Decimals {
  static final String INFINITY = "Infinity";

  private Decimals() {}

  /** Writes a number that is infinite if it is missing. */
  static String orInfinity(@Nullable BigDecimal value) {
    return value == null ? INFINITY : text(value);
  }

  /** Writes every digit, with an exponent only where plain digits would mislead or run long. */
  static String text(BigDecimal value) {
    int exponent = value.precision() - value.scale() - 1;
    boolean plain =
        value.scale() >= 0 && (exponent >= -4 || (value.precision() > 2 && exponent >= -7));
    if (plain || value.signum() == 0) {
      return value.signum() == 0 && value.scale() > 20 ? "0" : value.toPlainString();
    }
    return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}

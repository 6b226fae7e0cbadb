package org.iterum.core.number;

import java.util.ArrayList;
import java.util.List;
import org.iterum.api.Internal;

/** Integer powers by halving the exponent, which keeps rounding errors logarithmic in it. */
@Internal
public final class Powers {
  private Powers() {}

  /** Returns the powers from 0 to {@code last}. */
  public static <T extends Numeric<T>> List<T> upTo(T base, int last) {
    List<T> powers = new ArrayList<>(List.of(base.constant(Exact.ONE), base));
    for (int n = 2; n <= last; n++) {
      powers.add(powers.get(n / 2).multiply(powers.get(n - n / 2)));
    }
    return powers.subList(0, last + 1);
  }

  static <T extends Numeric<T>> T of(T base, int exponent) {
    if (exponent <= 0) {
      T one = base.constant(Exact.ONE);
      return exponent == 0 ? one : one.divide(of(base, Math.negateExact(exponent)));
    }
    if (exponent == 1) {
      return base;
    }
    T half = of(base, exponent / 2);
    T square = half.multiply(half);
    return exponent % 2 == 0 ? square : square.multiply(base);
  }
}

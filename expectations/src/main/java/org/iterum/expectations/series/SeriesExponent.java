package org.iterum.expectations.series;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;

/** The exponent s of a box integral, with the bounds on the series of |1 + w|ˢ that it decides. */
final class SeriesExponent {
  final Scalar value;
  final double real;
  final boolean isReal;

  /** An upper bound of |s|. */
  final double modulus;

  private final Map<Integer, ComplexBall> halves = new ConcurrentHashMap<>();

  SeriesExponent(Scalar value) {
    this.value = value;
    // A negative real part that underflows must stay negative.
    real =
        value.signum() < 0
            ? Math.min(value.doubleValue(), -Double.MIN_NORMAL)
            : value.doubleValue();
    isReal = value.isReal();
    modulus = value.abs().toInterval().upper();
  }

  /** Returns s/2. */
  ComplexBall half(int precision) {
    return halves
        .computeIfAbsent((precision | 255) + 1, bits -> value.toBall(bits).scaleByTwo(-1))
        .toBall(precision);
  }

  /** Adds an error to an integral, which stays real if s is. */
  ComplexBall widen(ComplexBall integral, double log2Error) {
    Ball error = ErrorLogs.toBall(log2Error);
    return isReal ? ComplexBall.of(integral.re().widen(error)) : integral.widen(error);
  }

  /** Returns xˢ, given x² > 0. */
  ComplexBall raiseRootOf(Ball square) {
    return value
        .exact()
        .flatMap(Exact::toInt)
        .map(n -> ComplexBall.of(square.sqrt()).pow(n))
        .orElseGet(() -> ComplexBall.of(square).pow(half(square.precision())));
  }

  /**
   * Returns log₂ C(|s| + n − 1, n) for n up to {@code last}. The part of degree n in |e + w|ˢ, for
   * a unit vector e, is a Gegenbauer polynomial times |w|ⁿ, and this bounds it.
   */
  double[] log2Coefficients(int last) {
    double[] logs = new double[last + 1];
    for (int n = 1; n <= last; n++) {
      logs[n] = logs[n - 1] + Log2.of((modulus + (n - 1)) / n);
    }
    return logs;
  }
}

package org.iterum.expectations.series;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;

/** The numbers weight·ratioˢ, each computed once. */
final class FactorValues implements Function<Position.Factor, ComplexBall> {
  private final SeriesExponent exponent;
  private final int precision;
  private final IdentityHashMap<Position.Factor, ComplexBall> values = new IdentityHashMap<>();
  private final Map<Scalar, ComplexBall> powers = new HashMap<>();

  FactorValues(SeriesExponent exponent, int precision) {
    this.exponent = exponent;
    this.precision = precision;
  }

  @Override
  public ComplexBall apply(Position.Factor factor) {
    return values.computeIfAbsent(
        factor, key -> power(factor.ratio()).multiply(factor.weight().toBall(precision)));
  }

  /** Returns the nominal microseconds of a power. */
  static double costOfPower(int precision) {
    return 50 * Math.sqrt(precision) * Budget.ofProduct(precision);
  }

  /** Returns baseˢ. */
  ComplexBall power(Scalar base) {
    return powers.computeIfAbsent(
        base, key -> exponent.raiseRootOf(base.toBall(precision).re().square()));
  }
}

package org.iterum.expectations.cubature;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Block;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.sampling.Integrand;

/**
 * A function of one point, evaluated in balls and then rounded. It is slow, and serves formulas
 * such as (1 − cos x)/x², whose digits cancel in double precision.
 */
record PreciseFunction(Integrand integrand) {
  static final double MICROSECONDS = 60;

  private static final int PRECISION = 256;

  /** A loss of half the digits is taken for cancellation. */
  private static final double NOISE = 1e-8;

  /** Replaces the values of a block, where the function has a value in balls. */
  void correct(double[][] variables, Block values) {
    for (int i = 0; i < variables[0].length; i++) {
      int entry = i;
      at(variables, i)
          .ifPresent(
              value -> {
                values.re()[entry] = value.re().doubleValue();
                if (values.isComplex()) {
                  values.im()[entry] = value.im().doubleValue();
                }
              });
    }
  }

  /** Whether the first {@code count} values of a block are spoilt by cancellation. */
  boolean disputes(double[][] variables, Block values, int count) {
    double size = 0;
    double noise = 0;
    for (int i = 0; i < count; i++) {
      double plain = values.re()[i];
      Optional<ComplexBall> precise = at(variables, i);
      double re = precise.map(value -> value.re().doubleValue()).orElse(plain);
      size += Math.hypot(re, precise.map(value -> value.im().doubleValue()).orElse(0.0));
      noise += Math.abs(re - plain);
    }
    return noise > NOISE * size;
  }

  private Optional<ComplexBall> at(double[][] variables, int entry) {
    Map<String, ComplexBall> point = new HashMap<>();
    for (String name : integrand.expression().variables()) {
      point.put(name, ComplexBall.of(Ball.of(variables[integrand.index(name)][entry])));
    }
    try {
      return Optional.of(integrand.expression().enclose(point, PRECISION));
    } catch (IndeterminateException | InvalidInputException | LimitExceededException e) {
      return Optional.empty();
    }
  }
}

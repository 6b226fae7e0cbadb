package org.iterum.expectations.cubature;

import java.util.Arrays;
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
 * A function, evaluated in balls and then rounded. It is slow, and serves formulas such as (1 − cos
 * x)/x², whose digits cancel in double precision.
 */
record PreciseFunction(Integrand integrand) {
  static final double MICROSECONDS = 60;

  private static final int PRECISION = 256;

  /** Replaces the values of a block, where the function has a value in balls. */
  void correct(double[][] variables, Block values) {
    for (int i = 0; i < variables[0].length; i++) {
      int entry = i;
      at(Arrays.stream(variables).mapToDouble(row -> row[entry]).toArray())
          .ifPresent(
              value -> {
                values.re()[entry] = value.re().doubleValue();
                if (values.isComplex()) {
                  values.im()[entry] = value.im().doubleValue();
                }
              });
    }
  }

  /** Returns how far the value may move if each variable does by its slack; it may be infinite. */
  double noise(double[] variables, double[] slack) {
    Optional<ComplexBall> value = at(variables);
    double noise = 0;
    for (int i = 0; i < variables.length; i++) {
      double[] moved = variables.clone();
      moved[i] += Math.max(slack[i], Math.ulp(moved[i]));
      noise +=
          value
              .flatMap(here -> at(moved).map(there -> there.subtract(here).abs().magnitude()))
              .map(Ball::doubleValue)
              .orElse(Double.POSITIVE_INFINITY);
    }
    return noise;
  }

  private Optional<ComplexBall> at(double[] variables) {
    Map<String, ComplexBall> point = new HashMap<>();
    for (String name : integrand.expression().variables()) {
      point.put(name, ComplexBall.of(Ball.of(variables[integrand.index(name)])));
    }
    try {
      return Optional.of(integrand.expression().enclose(point, PRECISION));
    } catch (IndeterminateException | InvalidInputException | LimitExceededException e) {
      return Optional.empty();
    }
  }
}

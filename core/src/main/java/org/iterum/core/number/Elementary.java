package org.iterum.core.number;

import java.util.stream.Stream;
import org.iterum.api.LimitExceededException;

/**
 * The exponential and the logarithm by Taylor series in ball arithmetic, with bounded tails.
 *
 * <p>Libraries of big floats promise no bound on their rounding, and a proved result needs one.
 */
final class Elementary {
  private static final int MAX_LOG2_ANGLE = 1 << 14;
  private static final int MAX_EXP_ARGUMENT = 1 << 21;
  private static final Ball UNIT_INTERVAL = Ball.ZERO.widen(Ball.ONE);

  private Elementary() {}

  static Ball pi(int precision) {
    return logBySeries(ComplexBall.ONE.negate().toBall(precision)).im();
  }

  static Ball exp(Ball x) {
    if (isCoarse(x)) {
      return Ball.hull(exp(x.lower()), exp(x.upper()));
    }
    if (x.doubleValue() > MAX_EXP_ARGUMENT) {
      throw new LimitExceededException("an exponent is beyond the limit of " + MAX_EXP_ARGUMENT);
    }
    return x.doubleValue() < -MAX_EXP_ARGUMENT
        ? Ball.error(-MAX_EXP_ARGUMENT)
        : expBySeries(ComplexBall.of(x)).re();
  }

  /** Returns cos x + i·sin x. */
  static ComplexBall turn(Ball x) {
    if (x.log2Magnitude() > MAX_LOG2_ANGLE || x.radius().doubleValue() >= 1) {
      return ComplexBall.of(UNIT_INTERVAL, UNIT_INTERVAL);
    }
    return expBySeries(ComplexBall.of(Ball.ZERO, x.midpoint())).widen(x.radius());
  }

  private static boolean isCoarse(Ball x) {
    return x.radius().log2Magnitude() > -8;
  }

  private static ComplexBall expBySeries(ComplexBall z) {
    int precision = z.precision();
    if (z.isZero()) {
      return ComplexBall.ONE.toBall(precision);
    }
    int halvings = (int) Math.max(0, Math.ceil(z.log2Magnitude() + Math.sqrt(precision)));
    int working = precision + 2 * halvings + 16;
    ComplexBall small = z.toBall(working).scaleByTwo(-halvings);
    ComplexBall term = small;
    ComplexBall sum = ComplexBall.ONE.add(small);
    for (int n = 2; term.log2Magnitude() > -working; n++) {
      term = term.multiply(small).divide(Ball.of(n));
      sum = sum.add(term);
    }
    sum = withTail(sum, term);
    for (int i = 0; i < halvings; i++) {
      sum = sum.multiply(sum);
    }
    return sum.toBall(precision);
  }

  /** Adds the rest of a series whose terms more than halve, which is less than its last term. */
  private static ComplexBall withTail(ComplexBall sum, ComplexBall last) {
    Ball tail = Ball.error(last.log2Magnitude());
    return sum.isReal() && last.isReal() ? ComplexBall.of(sum.re().widen(tail)) : sum.widen(tail);
  }

  static ComplexBall log(ComplexBall z) {
    if (z.containsZero()) {
      throw new IndeterminateException("the argument of a logarithm cannot be told from zero");
    }
    if (z.isReal()) {
      Ball angle = z.re().certainSign() > 0 ? Ball.ZERO : pi(z.precision());
      return ComplexBall.of(log(z.re().abs()), angle);
    }
    if (z.re().certainSign() < 0 && z.im().containsZero()) {
      return ComplexBall.of(logOfModulus(z), Ball.ZERO.widen(pi(z.precision())));
    }
    if (z.radius().log2Magnitude() < z.log2Magnitude() - 8) {
      return logBySeries(z);
    }
    // Off the cut, the argument is extreme at corners.
    Ball angle =
        Stream.of(z.re().lower(), z.re().upper())
            .flatMap(
                x ->
                    Stream.of(z.im().lower(), z.im().upper())
                        .map(y -> log(ComplexBall.of(x, y)).im()))
            .reduce(Ball::hull)
            .orElseThrow();
    return ComplexBall.of(logOfModulus(z), angle);
  }

  /** Takes the nearest and farthest points apart, since one ball around both may reach zero. */
  private static Ball logOfModulus(ComplexBall z) {
    Ball re = z.re().abs();
    Ball im = z.im().abs();
    ComplexBall nearest =
        ComplexBall.of(
            re.containsZero() ? Ball.ZERO : re.lower(), im.containsZero() ? Ball.ZERO : im.lower());
    return Ball.hull(log(nearest.norm()), log(ComplexBall.of(re.upper(), im.upper()).norm()))
        .scaleByTwo(-1);
  }

  static Ball log(Ball x) {
    if (x.certainSign() <= 0) {
      throw new IndeterminateException("the argument of a logarithm cannot be told from zero");
    }
    return x.isWide()
        ? Ball.hull(log(x.lower()), log(x.upper()))
        : logBySeries(ComplexBall.of(x)).re();
  }

  /** Takes a guess y from doubles; then log z = y + 2·artanh((d − 1)/(d + 1)) for d = z/exp(y). */
  private static ComplexBall logBySeries(ComplexBall z) {
    int working = z.precision() + 16;
    int scale = (int) Math.rint(z.log2Magnitude());
    double x = z.re().scaleByTwo(-scale).doubleValue();
    double y = z.im().scaleByTwo(-scale).doubleValue();
    ComplexBall guess =
        ComplexBall.of(
                Ball.of(StrictMath.log(StrictMath.hypot(x, y)) + scale * StrictMath.log(2)),
                Ball.of(StrictMath.atan2(y, x)))
            .toBall(working);
    ComplexBall ratio = z.multiply(expBySeries(guess.negate()));
    ComplexBall power = ratio.subtract(ComplexBall.ONE).divide(ratio.add(ComplexBall.ONE));
    ComplexBall square = power.multiply(power);
    ComplexBall sum = power;
    for (int n = 3; power.log2Magnitude() > -working; n += 2) {
      power = power.multiply(square);
      sum = sum.add(power.divide(Ball.of(n)));
    }
    return guess.add(withTail(sum, power).scaleByTwo(1)).toBall(z.precision());
  }
}

package org.iterum.core.expression;

import static org.iterum.core.expression.Enclosure.Regularity.ANALYTIC;
import static org.iterum.core.expression.Enclosure.Regularity.BROKEN;
import static org.iterum.core.expression.Enclosure.Regularity.CONTINUOUS;
import static org.iterum.core.expression.Enclosure.real;

import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;

/**
 * The operations on {@link Enclosure}s, with the same branches as {@link ComplexBall}. A result is
 * as regular as its arguments, unless they may reach a point where the operation itself is not.
 */
final class IntervalOps {
  private static final Enclosure ONE = real(Interval.ONE, ANALYTIC);
  private static final Enclosure HALF = real(Interval.of(0.5), ANALYTIC);
  private static final Interval ANY_ANGLE = Interval.PI.hull(Interval.PI.negate());

  private IntervalOps() {}

  static Enclosure apply(Op op, Enclosure a, Enclosure b) {
    Enclosure result =
        switch (op) {
          case ADD -> add(a, b);
          case MULTIPLY -> multiply(a, b);
          case DIVIDE -> divide(a, b);
          case POWER -> power(a, b);
          case SQRT -> sqrt(a);
          case EXP -> exp(a);
          case LOG -> log(a);
          case SIN -> sin(a);
          case COS -> cos(a);
          case ASIN -> asin(a);
          case ATAN -> atan(a);
          case ABS -> abs(a);
          case ARG -> arg(a);
          case CONJUGATE -> new Enclosure(a.re(), a.im().negate(), a.regularity());
          case RE -> real(a.re(), a.regularity());
          case FLOOR -> real(a.re().floor(), BROKEN);
          case SIGN -> real(a.re().sign(), BROKEN);
          case MIN -> min(a, b);
          case PI -> real(Interval.PI, ANALYTIC);
        };
    // A constant hides whatever its arguments do.
    return result.re().isPoint() && result.im().isPoint()
        ? new Enclosure(result.re(), result.im(), ANALYTIC)
        : result;
  }

  private static Enclosure add(Enclosure a, Enclosure b) {
    return new Enclosure(
        a.re().add(b.re()),
        a.isReal() ? b.im() : a.im().add(b.im()),
        a.regularity().worse(b.regularity()));
  }

  private static Enclosure negate(Enclosure a) {
    return new Enclosure(a.re().negate(), a.im().negate(), a.regularity());
  }

  private static Enclosure timesI(Enclosure a) {
    return new Enclosure(a.im().negate(), a.re(), a.regularity());
  }

  private static Enclosure multiply(Enclosure a, Enclosure b) {
    Enclosure.Regularity regularity = a.regularity().worse(b.regularity());
    return a.isReal() && b.isReal()
        ? real(a.re().multiply(b.re()), regularity)
        : new Enclosure(
            a.re().multiply(b.re()).subtract(a.im().multiply(b.im())),
            a.re().multiply(b.im()).add(a.im().multiply(b.re())),
            regularity);
  }

  static Enclosure square(Enclosure a) {
    return a.isReal()
        ? real(a.re().square(), a.regularity())
        : new Enclosure(
            a.re().square().subtract(a.im().square()),
            a.re().multiply(a.im()).multiply(2),
            a.regularity());
  }

  /** The square of the modulus, which has no kink at zero. */
  static Enclosure norm(Enclosure a) {
    return real(a.re().square().add(a.im().square()), a.regularity());
  }

  private static Enclosure divide(Enclosure a, Enclosure b) {
    if (!b.isReal()) {
      return divide(multiply(a, apply(Op.CONJUGATE, b, b)), norm(b));
    }
    return new Enclosure(
        a.re().divide(b.re()),
        a.isReal() ? a.im() : a.im().divide(b.re()),
        b.containsZero() ? BROKEN : a.regularity().worse(b.regularity()));
  }

  private static Enclosure power(Enclosure a, Enclosure b) {
    Enclosure.Regularity atZero = b.re().lower() > 0 ? CONTINUOUS : BROKEN;
    if (a.isReal() && b.isReal() && a.re().lower() >= 0) {
      return real(a.re().pow(b.re()), a.regularity().worse(b.regularity()))
          .atBest(a.containsZero() ? atZero : ANALYTIC);
    }
    Enclosure power = exp(multiply(b, log(a)));
    // Along the real line, the jump of the angle at zero does not show in a power that vanishes.
    return a.isReal() && a.containsZero()
        ? new Enclosure(power.re(), power.im(), atZero.worse(a.regularity()).worse(b.regularity()))
        : power;
  }

  private static Enclosure sqrt(Enclosure a) {
    return a.isReal()
        ? new Enclosure(a.re().sqrt(), a.re().negate().sqrt(), a.regularity())
            .atBest(a.containsZero() ? CONTINUOUS : ANALYTIC)
        : exp(multiply(HALF, log(a)));
  }

  private static Enclosure exp(Enclosure a) {
    Interval size = a.re().exp();
    return a.isReal()
        ? real(size, a.regularity())
        : new Enclosure(size.multiply(a.im().cos()), size.multiply(a.im().sin()), a.regularity());
  }

  private static Enclosure log(Enclosure a) {
    Enclosure angle = arg(a);
    return new Enclosure(a.re().hypot(a.im()).log(), angle.re(), angle.regularity())
        .atBest(a.containsZero() ? BROKEN : ANALYTIC);
  }

  private static Enclosure sin(Enclosure a) {
    return a.isReal()
        ? real(a.re().sin(), a.regularity())
        : timesI(multiply(HALF, add(exp(negate(timesI(a))), negate(exp(timesI(a))))));
  }

  private static Enclosure cos(Enclosure a) {
    return a.isReal()
        ? real(a.re().cos(), a.regularity())
        : multiply(HALF, add(exp(negate(timesI(a))), exp(timesI(a))));
  }

  private static Enclosure asin(Enclosure a) {
    if (a.isReal() && a.re().magnitude() <= 1) {
      return real(a.re().asin(), a.regularity())
          .atBest(a.re().magnitude() == 1 ? CONTINUOUS : ANALYTIC);
    }
    return negate(timesI(log(add(timesI(a), sqrt(add(ONE, negate(square(a))))))));
  }

  private static Enclosure atan(Enclosure a) {
    return a.isReal()
        ? real(a.re().atan(), a.regularity())
        : timesI(
            multiply(
                HALF, add(log(add(ONE, negate(timesI(a)))), negate(log(add(ONE, timesI(a)))))));
  }

  /** A real argument that only touches zero keeps its sign, and so has no kink. */
  private static Enclosure abs(Enclosure a) {
    boolean isKinked = a.isReal() ? a.re().lower() < 0 && a.re().upper() > 0 : a.containsZero();
    return real(a.re().hypot(a.im()), a.regularity()).atBest(isKinked ? CONTINUOUS : ANALYTIC);
  }

  /** The modulus by way of its square, so that it shows where that leaves the range of doubles. */
  static Enclosure length(Enclosure a) {
    return real(norm(a).re().sqrt(), abs(a).regularity());
  }

  private static Enclosure arg(Enclosure a) {
    Interval x = a.re();
    Interval y = a.im();
    if (x.lower() > 0 || (a.isReal() && x.lower() == 0)) {
      return real(a.isReal() ? y : y.divide(x).atan(), a.regularity());
    }
    if (x.upper() < 0 && y.lower() >= 0) {
      return real(Interval.PI.add(y.divide(x).atan()), a.regularity());
    }
    if (y.certainSign() != 0) {
      return real(
          Interval.PI.multiply(y.certainSign() / 2.0).subtract(x.divide(y).atan()), a.regularity());
    }
    return real(y.lower() >= 0 ? Interval.PI.hull(Interval.ZERO) : ANY_ANGLE, BROKEN);
  }

  private static Enclosure min(Enclosure a, Enclosure b) {
    if (a.re().upper() <= b.re().lower()) {
      return real(a.re(), a.regularity());
    }
    return b.re().upper() <= a.re().lower()
        ? real(b.re(), b.regularity())
        : real(a.re().min(b.re()), CONTINUOUS.worse(a.regularity()).worse(b.regularity()));
  }
}

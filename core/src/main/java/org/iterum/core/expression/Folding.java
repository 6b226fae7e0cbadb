package org.iterum.core.expression;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Exact;
import org.jspecify.annotations.Nullable;

/**
 * Exact evaluation: replaces an operation by its value wherever that is an {@link Exact} number.
 */
final class Folding {
  private static final int MAX_BITS = 1 << 19;
  private static final Exact TWO = Exact.of(2);
  private static final Exact HALF = Exact.of(1, 2);

  private Folding() {}

  static Optional<Node> fold(Op op, List<Node> arguments) {
    if (op == Op.PI) {
      return Optional.empty();
    }
    Node first = arguments.get(0);
    Node last = arguments.get(arguments.size() - 1);
    if (op == Op.DIVIDE && last.is(Exact.ZERO)) {
      throw new InvalidInputException("division by zero");
    }
    if (op == Op.LOG && first.is(Exact.ZERO)) {
      throw new InvalidInputException("log(0) has no value");
    }
    Optional<Exact> value = exactly(op, first, last);
    if (value.isPresent()) {
      requireSize(value.get().bitLength());
      return Optional.of(new Node.Constant(value.get()));
    }
    return Optional.ofNullable(identity(op, first, last));
  }

  private static Optional<Exact> exactly(Op op, Node first, Node last) {
    try {
      return first instanceof Node.Constant a && last instanceof Node.Constant b
          ? value(op, a.value(), b.value())
          : ofAngle(op, first);
    } catch (LimitExceededException tooManyRoots) {
      // It stays a formula, which balls evaluate at once.
      return Optional.empty();
    }
  }

  private static @Nullable Node identity(Op op, Node first, Node last) {
    if ((op == Op.ADD && last.is(Exact.ZERO))
        || ((op == Op.MULTIPLY || op == Op.DIVIDE || op == Op.POWER) && last.is(Exact.ONE))
        || (op == Op.MULTIPLY && first.is(Exact.ZERO))) {
      return first;
    }
    if ((op == Op.ADD && first.is(Exact.ZERO))
        || (op == Op.MULTIPLY && (first.is(Exact.ONE) || last.is(Exact.ZERO)))) {
      return last;
    }
    if (op == Op.DIVIDE && first.is(Exact.ZERO)) {
      return first;
    }
    if (op == Op.POWER
        && first instanceof Node.Call base
        && base.op() == Op.EXP
        && base.first().is(Exact.ONE)) {
      return last.apply(Op.EXP);
    }
    return op == Op.POWER && last.is(Exact.ZERO) ? Node.of(1) : null;
  }

  private static Optional<Exact> value(Op op, Exact a, Exact b) {
    return switch (op) {
      case ADD -> Optional.of(a.add(b));
      case MULTIPLY -> Optional.of(a.multiply(b));
      case DIVIDE -> Optional.of(a.divide(b));
      case POWER -> power(a, b);
      case SQRT -> a.sqrt();
      case EXP, COS -> when(a.isZero(), Exact.ONE);
      case SIN, ASIN, ATAN -> when(a.isZero(), Exact.ZERO);
      case LOG -> when(a.equals(Exact.ONE), Exact.ZERO);
      case ABS ->
          a.isReal()
              ? Optional.of(a.signum() < 0 ? a.negate() : a)
              : a.multiply(a.conjugate()).sqrt();
      case ARG -> when(a.isReal() && a.signum() >= 0, Exact.ZERO);
      case CONJUGATE -> Optional.of(a.conjugate());
      case RE -> Optional.of(a.realPart());
      case FLOOR -> Optional.of(a.floor());
      case SIGN -> Optional.of(Exact.of(a.signum()));
      case MIN -> Optional.of((a.subtract(b).signum() <= 0 ? a : b).realPart());
      case PI -> Optional.empty();
    };
  }

  private static Optional<Exact> when(boolean condition, Exact value) {
    return condition ? Optional.of(value) : Optional.empty();
  }

  private static Optional<Exact> power(Exact base, Exact exponent) {
    if (base.isZero() && !exponent.isZero()) {
      if (exponent.signum() <= 0) {
        throw new InvalidInputException("division by zero: 0 to the power " + exponent);
      }
      return Optional.of(base);
    }
    if (base.equals(Exact.ONE)) {
      return Optional.of(base);
    }
    Optional<BigInteger> whole = exponent.toInteger();
    if (whole.isPresent()) {
      requireSize(whole.get().abs().doubleValue() * Math.max(1, base.bitLength() - 2));
      return Optional.of(base.pow(whole.get().intValueExact()));
    }
    Exact twice = exponent.multiply(TWO);
    return twice.toInteger().flatMap(unused -> base.sqrt()).flatMap(root -> power(root, twice));
  }

  private static void requireSize(double bits) {
    if (bits > MAX_BITS) {
      throw new InvalidInputException(
          "a number is too long: exact values are limited to "
              + MAX_BITS
              + " bits; use a smaller exponent");
    }
  }

  /** Sines, cosines and exponentials of those multiples of π that have plain closed forms. */
  private static Optional<Exact> ofAngle(Op op, Node angle) {
    return switch (op) {
      case SIN -> multipleOfPi(angle).flatMap(Folding::sine);
      case COS -> multipleOfPi(angle).flatMap(turn -> sine(turn.add(HALF)));
      case EXP ->
          multipleOfPi(angle)
              .map(turn -> turn.divide(Exact.I))
              .flatMap(
                  turn ->
                      sine(turn.add(HALF))
                          .flatMap(cos -> sine(turn).map(sin -> cos.add(sin.multiply(Exact.I)))));
      default -> Optional.empty();
    };
  }

  private static Optional<Exact> multipleOfPi(Node node) {
    if (!(node instanceof Node.Call call) || !call.isConstant()) {
      return Optional.empty();
    }
    return switch (call.op()) {
      case PI -> Optional.of(Exact.ONE);
      case ADD -> multipleOfPi(call.first()).flatMap(a -> multipleOfPi(call.second()).map(a::add));
      case MULTIPLY ->
          call.first() instanceof Node.Constant factor
              ? multipleOfPi(call.second()).map(factor.value()::multiply)
              : call.second().exact().flatMap(b -> multipleOfPi(call.first()).map(b::multiply));
      case DIVIDE ->
          call.second().exact().flatMap(b -> multipleOfPi(call.first()).map(a -> a.divide(b)));
      default -> Optional.empty();
    };
  }

  private static Optional<Exact> sine(Exact halfTurns) {
    return halfTurns
        .multiply(Exact.of(180))
        .toInteger()
        .map(degrees -> degrees.mod(BigInteger.valueOf(360)).intValue())
        .flatMap(
            degrees ->
                acuteSine(90 - Math.abs(degrees % 180 - 90))
                    .map(sine -> degrees < 180 ? sine : sine.negate()));
  }

  private static Optional<Exact> acuteSine(int degrees) {
    return Optional.ofNullable(
        switch (degrees) {
          case 0 -> Exact.ZERO;
          case 15 -> quarterRoot(6).subtract(quarterRoot(2));
          case 18 -> quarterRoot(5).subtract(quarterRoot(1));
          case 30 -> HALF;
          case 45 -> quarterRoot(8);
          case 54 -> quarterRoot(5).add(quarterRoot(1));
          case 60 -> quarterRoot(12);
          case 75 -> quarterRoot(6).add(quarterRoot(2));
          case 90 -> Exact.ONE;
          default -> null;
        });
  }

  private static Exact quarterRoot(int radicand) {
    return Exact.of(radicand, 16).sqrt().orElseThrow();
  }
}

package org.iterum.expectations.series;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Numeric;

/**
 * The numbers in which positions are kept, which decide when two of them count as the same.
 *
 * @param <T> the arithmetic
 */
interface Coordinates<T extends Numeric<T>> {
  T of(Scalar value);

  /** Returns an object that is equal for vectors that count as the same. */
  List<?> key(List<T> vector);

  /** Returns one offset for all those that symmetry gives the same integral. */
  default List<T> canonical(List<T> offset, boolean isPair) {
    return offset;
  }

  default Optional<List<Exact>> exact(List<T> vector) {
    return Optional.empty();
  }

  /** Exact numbers: every coincidence is found. */
  static Coordinates<Exact> exact(Symmetry symmetry) {
    return new Coordinates<>() {
      @Override
      public Exact of(Scalar value) {
        return value.exact().orElseThrow();
      }

      @Override
      public List<?> key(List<Exact> vector) {
        return vector;
      }

      @Override
      public Optional<List<Exact>> exact(List<Exact> vector) {
        return Optional.of(vector);
      }

      /** Exchanging the two points of a pair negates the offset. */
      @Override
      public List<Exact> canonical(List<Exact> offset, boolean isPair) {
        int sign =
            isPair
                ? offset.stream()
                    .mapToInt(Exact::signum)
                    .filter(entry -> entry != 0)
                    .findFirst()
                    .orElse(0)
                : 0;
        return symmetry.canonical(sign < 0 ? offset.stream().map(Exact::negate).toList() : offset);
      }
    };
  }

  /** Balls, which compare by identity: no coincidence is assumed. */
  static Coordinates<ComplexBall> distinct(UnitSystem system, int precision) {
    return new Coordinates<>() {
      @Override
      public ComplexBall of(Scalar value) {
        return system.toBall(value, precision);
      }

      @Override
      public List<?> key(List<ComplexBall> vector) {
        return vector;
      }
    };
  }

  /** Balls that count as the same if they agree to the precision, which proves nothing. */
  static Coordinates<ComplexBall> snapped(UnitSystem system, int precision) {
    return new Coordinates<>() {
      @Override
      public ComplexBall of(Scalar value) {
        return system.toBall(value, 2 * precision);
      }

      @Override
      public List<?> key(List<ComplexBall> vector) {
        return rounded(vector, precision);
      }
    };
  }

  /** Rounds to a grid whose lines no simple number lies on. */
  static List<BigInteger> rounded(List<ComplexBall> vector, int places) {
    Ball shift = Ball.of(0.377).scaleByTwo(-places);
    return vector.stream().map(entry -> entry.re().add(shift).toFixedPoint(places)).toList();
  }
}

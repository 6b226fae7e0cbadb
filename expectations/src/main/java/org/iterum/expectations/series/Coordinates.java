package org.iterum.expectations.series;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Numeric;

/**
 * The numbers in which positions are kept, which decide when two of them count as the same.
 *
 * @param key gives an object that is equal for vectors that count as the same
 * @param ofPoint gives one offset for all those that symmetry gives the same integral about a point
 * @param ofPair does the same for two equal pieces
 * @param <T> the arithmetic
 */
record Coordinates<T extends Numeric<T>>(
    Function<Scalar, T> convert,
    Function<List<T>, List<?>> key,
    UnaryOperator<List<T>> ofPoint,
    UnaryOperator<List<T>> ofPair) {
  /** Exact numbers: every coincidence is found. */
  static Coordinates<Exact> exact(Symmetry symmetry) {
    return new Coordinates<>(
        value -> value.exact().orElseThrow(),
        vector -> vector,
        symmetry::canonical,
        offset -> symmetry.canonical(upright(offset)));
  }

  /** Exchanging the two points of a pair negates the offset. */
  private static List<Exact> upright(List<Exact> offset) {
    int sign =
        offset.stream().mapToInt(Exact::signum).filter(entry -> entry != 0).findFirst().orElse(0);
    return sign < 0 ? offset.stream().map(Exact::negate).toList() : offset;
  }

  /**
   * Balls. Without snapping they compare by identity, so no coincidence is assumed. With it they
   * count as the same if they agree to so many places or to the precision, which proves nothing.
   */
  static Coordinates<ComplexBall> inBalls(UnitSystem system, int snapping, int precision) {
    int places = Math.max(snapping, precision);
    return new Coordinates<>(
        value -> system.toBall(value, 2 * places),
        vector -> snapping == Problem.NO_SNAPPING ? vector : rounded(vector, places),
        offset -> offset,
        offset -> offset);
  }

  /** Rounds to a grid whose lines no simple number lies on. */
  static List<BigInteger> rounded(List<ComplexBall> vector, int places) {
    Ball shift = Ball.of(0.377).scaleByTwo(-places);
    return vector.stream().map(entry -> entry.re().add(shift).toFixedPoint(places)).toList();
  }
}

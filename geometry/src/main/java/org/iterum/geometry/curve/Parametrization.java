package org.iterum.geometry.curve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;
import org.iterum.core.value.Value;

/**
 * The map t ↦ φ(t) from [0, 1] onto a curve. The initiator's segments take equal times, as do the
 * pieces of each; where pieces are left out, φ jumps.
 */
@Internal
public final class Parametrization {
  private static final int REMEMBERED = 500;
  private static final int GUARD_BITS = 200;

  private final GeneratorCurve curve;
  private final int bits;
  private final Map<Piece, List<Value>> rows = new HashMap<>();

  private Parametrization(GeneratorCurve curve, int bits) {
    this.curve = curve;
    this.bits = bits;
  }

  /**
   * Returns x and y at a time, on a level or in the limit: exactly if the digits of t repeat, or
   * else to about some bits.
   */
  public static List<Value> at(GeneratorCurve curve, Scalar time, OptionalInt level, int bits) {
    if (!time.isReal() || time.signum() < 0 || time.subtract(Scalar.ONE).signum() > 0) {
      throw InvalidInputException.at("t", "t is " + time + ", but must be from 0 to 1");
    }
    double ratio =
        curve.pieces().stream()
            .mapToDouble(piece -> Math.sqrt(piece.squaredLength().doubleValue()))
            .max()
            .orElseThrow();
    double size =
        curve.initiator().stream()
            .mapToDouble(piece -> Math.sqrt(piece.squaredLength().doubleValue()))
            .max()
            .orElseThrow();
    int depth =
        level.orElse(
            (int)
                Math.min(
                    20_000,
                    2
                        + (bits * Math.log(2) + Math.log(Math.max(1, size) * 4 / (1 - ratio)))
                            / -Math.log(ratio)));
    Parametrization map = new Parametrization(curve, bits + GUARD_BITS);
    Optional<Exact> rational = time.exact().filter(Exact::isRational);
    if (rational.isPresent()) {
      return map.follow(rational.get(), depth, level.isEmpty(), ratio);
    }
    double logLength =
        curve.pieces().stream()
            .mapToDouble(piece -> Math.log(piece.squaredLength().doubleValue()) / 2)
            .average()
            .orElseThrow();
    // The digits of an irrational time are taken to be evenly spread, with a wide margin.
    int digits =
        level.orElse(
            (int)
                Math.min(
                    depth,
                    200
                        + 4
                            * (bits * Math.log(2) + Math.log(Math.max(1, size) / (1 - ratio)))
                            / -logLength));
    Ball around =
        time.toBall(bits + 64 + (int) (digits * Math.log(curve.pieces().size()) / Math.log(2)))
            .re();
    List<List<Value>> ends =
        Stream.of(around.lower(), around.upper())
            .map(
                end ->
                    map.follow(
                        end.certainSign() < 0
                            ? Exact.ZERO
                            : Exact.of(end.toBigDecimal().min(BigDecimal.ONE)),
                        digits,
                        level.isEmpty(),
                        ratio))
            .toList();
    return IntStream.of(0, 1)
        .mapToObj(
            axis ->
                Value.of(
                    Ball.hull(
                        ends.get(0).get(axis).toBall(map.bits),
                        ends.get(1).get(axis).toBall(map.bits))))
        .toList();
  }

  private List<Value> follow(Exact start, int depth, boolean isLimit, double ratio) {
    List<Piece> path = new ArrayList<>();
    Map<Exact, Integer> seen = new HashMap<>();
    Exact time = start;
    double logLength = 0;
    double enough = Math.log(1 - ratio) - (bits - GUARD_BITS + 8) * Math.log(2);
    for (int step = 0; step <= depth && (!isLimit || logLength > enough); step++) {
      List<Piece> choices = step == 0 ? curve.initiator() : curve.pieces();
      Exact scaled = time.multiply(Exact.of(choices.size()));
      int index = Math.min(choices.size() - 1, scaled.floor().toInt().orElseThrow());
      path.add(choices.get(index));
      logLength += Math.log(choices.get(index).squaredLength().doubleValue()) / 2;
      time = scaled.subtract(Exact.of(index));
      time = choices.get(index).isReversed() ? Exact.ONE.subtract(time) : time;
      Integer earlier = isLimit && step < REMEMBERED ? seen.put(time, path.size()) : null;
      if (earlier != null) {
        return apply(path.subList(0, earlier), fixedPoint(path.subList(earlier, path.size())));
      }
    }
    if (!isLimit) {
      return apply(path, List.of(Value.of(time, bits), Value.ZERO));
    }
    // The whole curve lies within this distance of the origin.
    double reach =
        1.001
            * curve.pieces().stream()
                .mapToDouble(
                    piece -> MathArrays.safeNorm(piece.map().toDoubles().apply(new double[2])))
                .max()
                .orElseThrow()
            / (1 - ratio);
    Ball rest =
        path.stream()
            .map(piece -> piece.squaredLength().toBall(64).re())
            .reduce(Ball.of(reach * reach).withPrecision(64), Ball::multiply)
            .upper()
            .sqrt();
    return apply(path, List.of(Value.ZERO, Value.ZERO)).stream()
        .map(x -> Value.of(x.toBall(bits).widen(rest)))
        .toList();
  }

  private List<Value> apply(List<Piece> path, List<Value> start) {
    List<Value> point = start;
    for (int k = path.size() - 1; k >= 0; k--) {
      List<Value> row =
          rows.computeIfAbsent(
              path.get(k),
              piece ->
                  Stream.concat(
                          piece.map().matrix().stream().flatMap(List::stream),
                          piece.map().offset().stream())
                      .map(entry -> Value.of(entry, bits))
                      .toList());
      List<Value> before = point;
      point =
          IntStream.of(0, 1)
              .mapToObj(
                  axis ->
                      row.get(2 * axis)
                          .multiply(before.get(0))
                          .add(row.get(2 * axis + 1).multiply(before.get(1)))
                          .add(row.get(4 + axis)))
              .toList();
    }
    return point;
  }

  /** Solves (I − A)x = b, with the columns of A from the images of the unit vectors. */
  private List<Value> fixedPoint(List<Piece> cycle) {
    List<Value> offset = apply(cycle, List.of(Value.ZERO, Value.ZERO));
    List<Value> first = apply(cycle, List.of(Value.ONE, Value.ZERO));
    List<Value> second = apply(cycle, List.of(Value.ZERO, Value.ONE));
    Value a = Value.ONE.subtract(first.get(0)).add(offset.get(0));
    Value b = offset.get(0).subtract(second.get(0));
    Value c = offset.get(1).subtract(first.get(1));
    Value d = Value.ONE.subtract(second.get(1)).add(offset.get(1));
    Value determinant = a.multiply(d).subtract(b.multiply(c));
    return List.of(
        d.multiply(offset.get(0)).subtract(b.multiply(offset.get(1))).divide(determinant),
        a.multiply(offset.get(1)).subtract(c.multiply(offset.get(0))).divide(determinant));
  }
}

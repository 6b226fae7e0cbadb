package org.iterum.geometry.curve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.NoResultException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.value.TrackedReal;

/**
 * The map t ↦ φ(t) from [0, 1] onto a curve. The initiator's segments take equal times, as do the
 * pieces of each; where pieces are left out, φ jumps.
 */
final class Parametrization {
  private static final int REMEMBERED = 500;
  private static final int GUARD_BITS = 200;

  /** The most digits of a time that are followed; the cell that is left sets the error. */
  private static final int DEEPEST = 20_000;

  private final GeneratorCurve curve;
  private final int bits;
  private final Map<Piece, UnaryOperator<List<TrackedReal>>> maps = new HashMap<>();

  private Parametrization(GeneratorCurve curve, int bits) {
    this.curve = curve;
    this.bits = bits;
  }

  /**
   * Returns x and y at a time, on a level or in the limit: exactly if the digits of t repeat, or
   * else to about some bits.
   */
  static List<TrackedReal> at(GeneratorCurve curve, Scalar time, OptionalInt level, int bits) {
    if (!time.isReal() || time.signum() < 0 || time.subtract(Scalar.ONE).signum() > 0) {
      throw InvalidInputException.at("t", "t is " + time + ", but must be from 0 to 1");
    }
    double ratio = Math.min(longest(curve.pieces()), Math.nextDown(1.0));
    double size = longest(curve.initiator());
    double logGain = bits * Math.log(2) + Math.log(Math.max(1, size) / (1 - ratio));
    int depth =
        level.orElse((int) Math.min(DEEPEST, 2 + (logGain + Math.log(8)) / -Math.log(ratio)));
    Parametrization map = new Parametrization(curve, bits + GUARD_BITS);
    Optional<Exact> rational = time.exact().filter(Exact::isRational);
    if (rational.isPresent()) {
      return map.follow(rational.get(), depth, level.isEmpty(), ratio, REMEMBERED);
    }
    double logLength =
        curve.pieces().stream()
            .mapToDouble(piece -> Math.log(piece.squaredLength().doubleValue()) / 2)
            .average()
            .orElseThrow();
    // The digits of an irrational time are taken to be evenly spread, with a wide margin.
    int digits = level.orElse((int) Math.min(depth, 200 + 4 * logGain / -logLength));
    return map.near(time, digits, level.isEmpty(), ratio);
  }

  private static double longest(List<Piece> pieces) {
    return pieces.stream()
        .mapToDouble(piece -> piece.squaredLength().toInterval().sqrt().upper())
        .max()
        .orElseThrow();
  }

  /**
   * An interval of time that is shorter than the cells of a level meets at most two, which hold its
   * ends. On a polyline, a point moves along each by no more than its share of that time.
   */
  private List<TrackedReal> near(Scalar time, int depth, boolean isLimit, double ratio) {
    Exact cells = Exact.of(curve.pieces().size()).pow(depth);
    cells = cells.multiply(Exact.of(curve.initiator().size()));
    int precision = bits + cells.bitLength();
    Ball around = time.toBall(precision).re();
    if (around.radius().log2Magnitude() > GUARD_BITS / 2.0 - precision) {
      around = time.toBall(precision + Scalar.DECIDING_PRECISION).re();
    }
    Ball share = around.radius().scaleByTwo(2).multiply(cells.toBall(64).re());
    if (share.subtract(Ball.ONE).certainSign() >= 0) {
      throw new NoResultException("the formula for t loses too many digits; simplify it");
    }
    Ball way = isLimit ? Ball.ZERO : share.multiply(Ball.of(longest(curve.initiator())));
    List<List<TrackedReal>> ends =
        Stream.of(around.lower(), around.upper())
            .map(end -> Exact.of(end.toBigDecimal().max(BigDecimal.ZERO).min(BigDecimal.ONE)))
            .map(end -> follow(end, depth, isLimit, ratio, 0))
            .toList();
    return IntStream.of(0, 1)
        .mapToObj(
            axis ->
                Ball.hull(ends.get(0).get(axis).toBall(bits), ends.get(1).get(axis).toBall(bits)))
        .map(hull -> TrackedReal.of(hull.widen(way)))
        .toList();
  }

  /** Gives the point itself if the digits repeat among those remembered, and else its cell. */
  private List<TrackedReal> follow(
      Exact start, int depth, boolean isLimit, double ratio, int remembered) {
    List<Piece> path = new ArrayList<>();
    Map<Exact, Integer> seen = new HashMap<>();
    Exact time = start;
    double logLength = 0;
    double enough = Math.log(1 - ratio) - (bits - GUARD_BITS + 8) * Math.log(2);
    for (int step = 0; step <= depth && (!isLimit || logLength > enough); step++) {
      Budget.checkInterrupt();
      List<Piece> choices = step == 0 ? curve.initiator() : curve.pieces();
      Exact scaled = time.multiply(Exact.of(choices.size()));
      int index = Math.min(choices.size() - 1, scaled.floor().toInt().orElseThrow());
      path.add(choices.get(index));
      logLength += Math.log(choices.get(index).squaredLength().doubleValue()) / 2;
      time = scaled.subtract(Exact.of(index));
      time = choices.get(index).isReversed() ? Exact.ONE.subtract(time) : time;
      Integer earlier = isLimit && step < remembered ? seen.put(time, path.size()) : null;
      if (earlier != null) {
        return apply(path.subList(0, earlier), fixedPoint(path.subList(earlier, path.size())));
      }
    }
    if (!isLimit) {
      return apply(path, List.of(TrackedReal.of(time, bits), TrackedReal.ZERO));
    }
    Ball rest =
        path.stream()
            .map(piece -> piece.squaredLength().toBall(64).re())
            .reduce(reach().square(), Ball::multiply)
            .upper()
            .sqrt();
    return apply(path, List.of(TrackedReal.ZERO, TrackedReal.ZERO)).stream()
        .map(x -> TrackedReal.of(x.toBall(bits).widen(rest)))
        .toList();
  }

  /** A radius R about the origin with |Sᵢ(0)| + rᵢR ≤ R for all pieces, which holds the curve. */
  private Ball reach() {
    return curve.pieces().stream()
        .map(Parametrization::reach)
        .reduce(Ball::hull)
        .orElseThrow()
        .upper();
  }

  private static Ball reach(Piece piece) {
    List<Ball> offset = piece.map().offset().stream().map(x -> x.toBall(64).re().abs()).toList();
    Ball room = Ball.ONE.subtract(piece.squaredLength().toBall(Scalar.DECIDING_PRECISION).re());
    // 1 − r is above (1 − r²)/2.
    return offset.get(0).add(offset.get(1)).scaleByTwo(1).divide(room).withPrecision(64);
  }

  private List<TrackedReal> apply(List<Piece> path, List<TrackedReal> start) {
    List<TrackedReal> point = start;
    for (int k = path.size() - 1; k >= 0; k--) {
      Budget.checkInterrupt();
      point =
          maps.computeIfAbsent(path.get(k), each -> Vectors.tracked(each.map(), bits)).apply(point);
    }
    return point;
  }

  /** Solves (I − A)x = b, with the columns of A from the images of the unit vectors. */
  private List<TrackedReal> fixedPoint(List<Piece> cycle) {
    List<TrackedReal> offset = apply(cycle, List.of(TrackedReal.ZERO, TrackedReal.ZERO));
    List<TrackedReal> first = apply(cycle, List.of(TrackedReal.ONE, TrackedReal.ZERO));
    List<TrackedReal> second = apply(cycle, List.of(TrackedReal.ZERO, TrackedReal.ONE));
    TrackedReal a = TrackedReal.ONE.subtract(first.get(0)).add(offset.get(0));
    TrackedReal b = offset.get(0).subtract(second.get(0));
    TrackedReal c = offset.get(1).subtract(first.get(1));
    TrackedReal d = TrackedReal.ONE.subtract(second.get(1)).add(offset.get(1));
    TrackedReal determinant = a.multiply(d).subtract(b.multiply(c));
    return List.of(
        d.multiply(offset.get(0)).subtract(b.multiply(offset.get(1))).divide(determinant),
        a.multiply(offset.get(1)).subtract(c.multiply(offset.get(0))).divide(determinant));
  }
}

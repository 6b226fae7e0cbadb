package org.iterum.measures.ramp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.measures.ramp.RampBounds.Value;
import org.iterum.measures.system.LinearSystemOnLine;

/** The ramp of a linear system without overlaps, with its integral, by descent in balls. */
public final class LinearDistribution {
  private static final int MAX_STEPS = 20_000;

  /** The nominal microseconds of looking at one piece. */
  private static final double PIECE_COST = 0.5;

  private record Piece(
      Ball ratio, Ball inverse, Ball offset, Ball weight, Ball start, Ball end, Ball mean) {}

  private final List<Piece> pieces;
  private final Ball from;
  private final Ball to;
  private final int bits;
  private final int precision;

  private LinearDistribution(LinearSystemOnLine system, int bits) {
    this.bits = bits;
    precision = 4 * bits + 64;
    Function<Scalar, Ball> ball = value -> value.toBall(precision).re();
    List<Ball> weights = system.weights(precision);
    Ball mean = system.mean(precision);
    pieces =
        IntStream.range(0, system.size())
            .mapToObj(
                j -> {
                  Ball ratio = ball.apply(system.ratios().get(j));
                  Ball offset = ball.apply(system.offsets().get(j));
                  return new Piece(
                      ratio,
                      Ball.ONE.divide(ratio),
                      offset,
                      weights.get(j),
                      ball.apply(system.start(j)),
                      ball.apply(system.end(j)),
                      ratio.multiply(mean).add(offset));
                })
            .toList();
    from = ball.apply(system.from());
    to = ball.apply(system.to());
  }

  /** Returns enclosures that aim for the width 2^−bits. */
  public static RampBounds of(LinearSystemOnLine system, int bits) {
    LinearDistribution law = new LinearDistribution(system, bits);
    return new RampBounds(law.from.lower(), law.to.upper(), Math.pow(2, -bits), true, law::value);
  }

  /**
   * The integral of F up to x is the mean of (x − X)₊, to which each piece wholly left of x adds.
   */
  private Value value(Ball point, Budget budget) {
    budget.record(PIECE_COST * bits * pieces.size());
    Ball x = point.withPrecision(Math.max(precision, point.precision()));
    Ball ramp = Ball.ZERO;
    Ball area = Ball.ZERO;
    Ball mass = Ball.ONE;
    Ball scale = Ball.ONE;
    for (int step = 0; step < MAX_STEPS && mass.log2Magnitude() > -bits; step++) {
      // The first charge is for a bit with each step; a weight near 1 gains less.
      budget.record(step < bits ? 0 : PIECE_COST * pieces.size());
      boolean upright = scale.certainSign() > 0;
      List<Piece> across = new ArrayList<>();
      for (Piece piece : pieces) {
        boolean passed = x.subtract(piece.end()).certainSign() > 0;
        if (!passed && x.subtract(piece.start()).certainSign() >= 0) {
          across.add(piece);
        } else if (passed == upright) {
          Ball share = mass.multiply(piece.weight());
          ramp = ramp.add(share);
          area = area.add(share.multiply(scale).multiply(x.subtract(piece.mean())));
        }
      }
      if (across.isEmpty()) {
        return new Value(ramp, area);
      }
      if (across.size() > 1) {
        // x cannot be told from a point where two islands touch, so both are left in the error.
        mass = mass.multiply(across.stream().map(Piece::weight).reduce(Ball.ZERO, Ball::add));
        break;
      }
      Piece inside = across.get(0);
      x = x.subtract(inside.offset()).multiply(inside.inverse());
      mass = mass.multiply(inside.weight());
      scale = scale.multiply(inside.ratio());
    }
    Ball share = mass.multiply(Ball.hull(Ball.ZERO, Ball.ONE));
    Ball length = to.subtract(from).widen(x.radius().scaleByTwo(2));
    return new Value(ramp.add(share), area.add(share.multiply(scale.abs()).multiply(length)));
  }
}

package org.iterum.measures.ramp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.Verdict;

/**
 * The Lᵖ distance between two ramp functions (Strichartz–Taylor–Zhang §2), by bisection.
 *
 * <p>On an interval, monotonicity bounds the difference D, and the ramps' integrals give its mean.
 * The mean of |D|ᵖ then lies between the power of that mean and the chord through the bounds. For p
 * = 1 the two meet wherever D keeps its sign.
 */
public final class RampDistance {
  private static final int MAX_INTERVALS = 400_000;

  private record End(Ball x, RampBounds.Value first, RampBounds.Value second) {
    Ball difference() {
      return first.ramp().subtract(second.ramp());
    }
  }

  /** {@code bounds} holds the integral of |D|ᵖ or, for the maximum, D itself. */
  private record Interval(End left, End right, Ball bounds, double priority) {}

  private final RampBounds first;
  private final RampBounds second;
  private final Budget budget;
  private final int precision;

  /** Takes two ramps whose enclosures are a good deal finer than 2^−bits. */
  public RampDistance(RampBounds first, RampBounds second, int bits, Budget budget) {
    this.first = first;
    this.second = second;
    this.budget = budget;
    precision = 4 * bits + 128;
  }

  private End end(Ball x) {
    budget.record(10);
    return new End(x, first.values().apply(x, budget), second.values().apply(x, budget));
  }

  private List<End> ends() {
    Ball all =
        Ball.hull(Ball.hull(first.from(), first.to()), Ball.hull(second.from(), second.to()))
            .withPrecision(precision);
    return List.of(end(all.lower()), end(all.upper()));
  }

  /** A little off centre, so that it never meets the point where two islands touch. */
  private End middle(Interval interval) {
    Ball left = interval.left().x();
    return end(
        left.add(interval.right().x().subtract(left).multiply(Ball.of(0.499173))).midpoint());
  }

  private static Ball range(End left, End right) {
    return Ball.hull(
        left.first().ramp().subtract(right.second().ramp()),
        right.first().ramp().subtract(left.second().ramp()));
  }

  private Quantity judged(Ball value, double range, Accuracy accuracy) {
    return Verdict.judge(
        accuracy,
        value
            .toQuantity(
                first.isProved() && second.isProved() ? Guarantee.BOUND : Guarantee.ESTIMATE)
            .withMethod("bisection"),
        range,
        budget.left() <= 0
            ? budget.exhausted()
            : "ramps of nonlinear or overlapping systems are tabulated to about six digits, cells"
                + " and points are summed in doubles, and at most "
                + MAX_INTERVALS
                + " intervals are kept");
  }

  /** Takes the two ends of the range apart, since the radius of a wide ball is rounded coarsely. */
  private static Ball greatestBetween(End left, End right) {
    Ball a = left.first().ramp().subtract(right.second().ramp()).abs().upper();
    Ball b = right.first().ramp().subtract(left.second().ramp()).abs().upper();
    int sign = a.subtract(b).certainSign();
    return sign == 0 ? Ball.hull(a, b).upper() : sign > 0 ? a : b;
  }

  private static Ball larger(Ball a, Ball b) {
    return a.subtract(b).midpoint().certainSign() >= 0 ? a : b;
  }

  /** Returns the largest difference. */
  public Quantity maximum(Accuracy accuracy) {
    Queue<Interval> open =
        new PriorityQueue<>((a, b) -> b.bounds().subtract(a.bounds()).midpoint().certainSign());
    List<End> ends = ends();
    open.add(new Interval(ends.get(0), ends.get(1), Ball.ONE, 0));
    Ball least = Ball.ZERO;
    double log2Goal =
        Math.max(-accuracy.bits(), Log2.of(5 * (first.resolution() + second.resolution())));
    while (open.element().bounds().subtract(least).log2Magnitude() > log2Goal
        && budget.left() > 0
        && open.size() < MAX_INTERVALS) {
      Interval widest = open.remove();
      End middle = middle(widest);
      least = larger(least, middle.difference().abs().lower());
      open.add(new Interval(widest.left(), middle, greatestBetween(widest.left(), middle), 0));
      open.add(new Interval(middle, widest.right(), greatestBetween(middle, widest.right()), 0));
    }
    // The queue's order is that of rounded differences, so its head need not be the greatest.
    Ball lowest = least;
    Ball head = open.element().bounds();
    return judged(
        open.stream()
            .map(Interval::bounds)
            .filter(bound -> head.subtract(bound).certainSign() <= 0)
            .max(Comparator.comparing(Ball::toBigDecimal))
            .map(greatest -> Ball.hull(lowest, greatest))
            .orElseThrow(),
        1,
        accuracy);
  }

  /** Returns the Lᵖ norm of the difference, for p ≥ 1. */
  public Quantity norm(Scalar p, Accuracy goal) {
    int working = precision / 3;
    UnaryOperator<Ball> power = x -> raise(x.abs().withPrecision(working), p);
    Queue<Interval> open =
        new PriorityQueue<>(Comparator.comparingDouble(Interval::priority).reversed());
    List<End> ends = ends();
    double range =
        Math.pow(ends.get(1).x().subtract(ends.get(0).x()).doubleValue(), 1 / p.doubleValue());
    Accuracy accuracy = Verdict.relativeTo(range, goal);
    open.add(interval(ends.get(0), ends.get(1), power));
    Ball best = null;
    for (int round = 16; ; round += round / 2) {
      Ball value =
          raise(
              open.stream().map(Interval::bounds).reduce(Ball.ZERO, Ball::add).abs(),
              Scalar.ONE.divide(p));
      // With tabulated ramps, finer intervals end up adding more uncertainty than they remove.
      boolean stalled =
          best != null
              && round > 2000
              && value.radius().log2Magnitude() > best.radius().log2Magnitude() - 0.05;
      best =
          best == null || value.radius().log2Magnitude() < best.radius().log2Magnitude()
              ? value
              : best;
      if (best.radius().log2Magnitude() < -accuracy.bits() - 1
          || stalled
          || budget.left() <= 0
          || open.size() > MAX_INTERVALS) {
        return judged(best, range, accuracy);
      }
      for (int i = 0; i < round / 2 && budget.left() > 0; i++) {
        Interval widest = open.remove();
        End middle = middle(widest);
        open.add(interval(widest.left(), middle, power));
        open.add(interval(middle, widest.right(), power));
      }
    }
  }

  private Interval interval(End left, End right, UnaryOperator<Ball> power) {
    Ball length = right.x().subtract(left.x());
    Ball range = range(left, right);
    Ball low = range.lower();
    Ball high = range.upper();
    Ball atLow = power.apply(low);
    Ball atHigh = power.apply(high);
    Ball mean =
        right
            .first()
            .area()
            .subtract(left.first().area())
            .subtract(right.second().area().subtract(left.second().area()))
            .divide(length);
    Ball bounds =
        mean.radius().log2Magnitude() >= range.radius().log2Magnitude() - 1
            ? Ball.hull(range.containsZero() ? Ball.ZERO : atLow, Ball.hull(atLow, atHigh))
            : Ball.hull(
                power.apply(mean),
                atLow.add(
                    atHigh
                        .subtract(atLow)
                        .multiply(mean.subtract(low))
                        .divide(high.subtract(low))));
    Ball integral = bounds.multiply(length);
    budget.record(30);
    return new Interval(left, right, integral, integral.radius().log2Magnitude());
  }

  /** Raises a ball that stands for a number that is not negative. */
  static Ball raise(Ball x, Scalar p) {
    Optional<Integer> whole = p.exact().flatMap(Exact::toInt);
    if (whole.isPresent()) {
      return ComplexBall.of(x).pow(whole.get()).re();
    }
    UnaryOperator<Ball> ofEnd =
        end ->
            end.certainSign() <= 0
                ? Ball.ZERO
                : end.log().multiply(p.toBall(x.precision()).re()).exp();
    return Ball.hull(ofEnd.apply(x.lower()), ofEnd.apply(x.upper()));
  }
}

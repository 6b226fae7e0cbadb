package org.iterum.measures.ramp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * The ramp and its inverse for a linear system without overlaps in which one map has both a ratio
 * and a weight near 1. An address then repeats that map for ages, so its powers of two are taken as
 * single steps.
 *
 * <p>The graph of the ramp is invariant under (x, y) ↦ (Sx, B ± p·y), where B is the ramp at the
 * image of the left end, and within the rectangle of such a map or a composition it is that map's
 * image of the whole graph.
 */
final class LongRuns {
  /** With a ratio or weight below this, plain descent gains a bit within 70 steps. */
  private static final double HEAVY = 0.99;

  /** The logarithm of the longest run is at most this. */
  private static final int MAX_DOUBLINGS = 256;

  /** A step loses up to this many bits of the point, for each bit of the answer that it gains. */
  private static final int LOSS = 16;

  /** The nominal cost of trying a step, in products. */
  private static final int STEP_PRODUCTS = 8;

  private record Line(Ball scale, Ball shift) {
    Ball at(Ball t) {
      return scale.multiply(t).add(shift);
    }

    Line after(Line inner) {
      return new Line(scale.multiply(inner.scale), at(inner.shift));
    }

    /** The image of the lower (0) or the upper (1) end of a range, in order. */
    Ball end(List<Ball> range, int side) {
      return at(range.get(scale.certainSign() > 0 ? side : 1 - side));
    }
  }

  /** The action on the coordinate that is given, and on the one that is sought. */
  private record Step(Line given, Line sought) {
    Step squared() {
      return new Step(given.after(given), sought.after(sought));
    }

    Step swapped() {
      return new Step(sought, given);
    }
  }

  private final int bits;
  private final int precision;
  private final List<Ball> hull;
  private final List<Ball> levels = List.of(Ball.ZERO, Ball.ONE);

  /** From left to right. */
  private final List<Step> islands = new ArrayList<>();

  /** The powers of the heavy map, longest first. */
  private final List<Step> runs = new ArrayList<>();

  private LongRuns(IntervalIfs system, int heavy, int bits) {
    this.bits = bits;
    precision = LOSS * bits + 2 * MAX_DOUBLINGS;
    hull = system.hull(precision);
    LinearSystemOnLine linear = system.linear().orElseThrow();
    List<Ball> weights = linear.weights(precision);
    Ball before = Ball.ZERO;
    for (int j : system.order()) {
      Ball after = before.add(weights.get(j));
      islands.add(
          new Step(
              new Line(
                  linear.ratios().get(j).toBall(precision).re(),
                  linear.offsets().get(j).toBall(precision).re()),
              system.branch(j).isIncreasing()
                  ? new Line(weights.get(j), before)
                  : new Line(weights.get(j).negate(), after)));
      before = after;
    }
    for (Step run = islands.get(system.order().indexOf(heavy)).squared();
        runs.size() < MAX_DOUBLINGS
            && Math.min(run.given().scale().log2Magnitude(), run.sought().scale().log2Magnitude())
                > -bits;
        run = run.squared()) {
      runs.add(0, run);
    }
  }

  /** Returns the method, if the system has such a map. */
  static Optional<LongRuns> of(IntervalIfs system, int bits) {
    LinearSystemOnLine linear = system.linear().orElseThrow();
    return IntStream.range(0, system.size())
        .filter(j -> Math.abs(linear.ratios().get(j).doubleValue()) > HEAVY)
        .filter(j -> !system.overlaps() && linear.weights(64).get(j).doubleValue() > HEAVY)
        .mapToObj(j -> new LongRuns(system, j, bits))
        .findFirst();
  }

  /** Returns a ball around F(x). */
  Ball ramp(Scalar x, Budget budget) {
    return descend(x, UnaryOperator.identity(), hull, levels, budget);
  }

  /** Returns a ball around all x with F(x) = level. */
  Ball quantile(Scalar level, Budget budget) {
    return descend(level, Step::swapped, levels, hull, budget);
  }

  private Ball descend(
      Scalar start, UnaryOperator<Step> view, List<Ball> given, List<Ball> sought, Budget budget) {
    List<Step> steps = Stream.concat(runs.stream(), islands.stream()).map(view).toList();
    Ball point = start.toBall(precision).re();
    Line answer = new Line(Ball.ONE, Ball.ZERO);
    Ball span = sought.get(1).subtract(sought.get(0));
    for (boolean moved = true; moved && budget.left() > 0; ) {
      budget.record(STEP_PRODUCTS * steps.size() * Budget.ofProduct(precision));
      moved = false;
      for (Step step : steps) {
        if (answer.scale().multiply(span).log2Magnitude() > -bits
            && isInside(point, step.given(), given)) {
          point = point.subtract(step.given().shift()).divide(step.given().scale());
          answer = answer.after(step.sought());
          moved = true;
        }
      }
    }
    Ball least = sought.get(0);
    Ball most = null;
    for (Step step : steps.subList(runs.size(), steps.size())) {
      int side = side(point, step, given);
      least = side > 0 ? step.sought().end(sought, 1) : least;
      most = side < 0 && most == null ? step.sought().end(sought, 0) : most;
    }
    return Ball.hull(answer.at(least), answer.at(most == null ? sought.get(1) : most));
  }

  private static boolean isInside(Ball point, Line line, List<Ball> range) {
    return point.subtract(line.end(range, 0)).certainSign() > 0
        && point.subtract(line.end(range, 1)).certainSign() < 0;
  }

  /** Returns 1 if a point is surely beyond a step's part, −1 if surely before it, and else 0. */
  private static int side(Ball point, Step step, List<Ball> range) {
    if (point.subtract(step.given().end(range, 1)).certainSign() > 0) {
      return 1;
    }
    return Math.min(0, point.subtract(step.given().end(range, 0)).certainSign());
  }
}

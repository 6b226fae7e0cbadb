package org.iterum.measures.ramp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Island;
import org.iterum.measures.transfer.Transfer;

/**
 * The mass of an interval for any system without overlaps, at any scale. Islands are placed in ball
 * arithmetic, and weighed by the transfer operator's quadrature, so the sum has a small relative
 * error.
 */
public final class NonlinearRamp {
  private static final int MAX_DEPTH = 400;

  /** The nominal microseconds of taking a node, and a ball, through one map. */
  private static final double NODE_COST = 0.02;

  private static final double BALL_COST = 20;

  private final Budget budget;
  private final Transfer transfer;
  private final IntervalIfs system;

  /** Takes the operator of a system without overlaps. */
  public NonlinearRamp(Transfer transfer, Budget budget) {
    this.budget = budget;
    this.transfer = transfer;
    system = transfer.system();
  }

  /**
   * Returns the mass from {@code from} to {@code to}, either of which may be missing, as an
   * estimate.
   */
  public Ball between(Optional<Scalar> from, Scalar to, int bits) {
    int precision = 256 + 2 * bits;
    List<Ball> hull = system.hull(precision);
    Optional<Ball> low = from.map(end -> end.toBall(precision).re());
    Ball high = to.toBall(precision).re();
    double inside = 0;
    List<Island> across = List.of(Island.whole(transfer));
    double open = 1;
    // Each generation adds the error of the quadrature once.
    double generations = 0;
    int depth = 0;
    for (;
        depth < MAX_DEPTH
            && open > Math.max(Math.pow(2, -bits), 1e-15 * inside)
            && across.size() < 64
            && (depth == 0 || budget.left() > 0);
        depth++) {
      List<Island> next = new ArrayList<>();
      for (Island island : across.stream().flatMap(each -> children(each).stream()).toList()) {
        Ball start = system.image(island.address(), hull.get(island.isReversed() ? 1 : 0));
        Ball end = system.image(island.address(), hull.get(island.isReversed() ? 0 : 1));
        if (high.subtract(end).certainSign() > 0
            && low.map(x -> start.subtract(x).certainSign() > 0).orElse(true)) {
          inside += island.weight();
          generations += island.weight() * depth;
        } else if (high.subtract(start).certainSign() >= 0
            && low.map(x -> end.subtract(x).certainSign() >= 0).orElse(true)) {
          next.add(island);
        }
      }
      across = next;
      open = next.stream().mapToDouble(Island::weight).sum();
    }
    double rounding = transfer.accuracy() * (4 * (inside + open) + generations + open * depth);
    return Ball.of(inside + open / 2).widen(Ball.of(open / 2 + rounding + Double.MIN_NORMAL));
  }

  private List<Island> children(Island parent) {
    budget.record(
        (parent.address().size() + 1.0)
            * system.size()
            * (NODE_COST * transfer.nodes().length + BALL_COST));
    return parent.children();
  }

  /** Returns the least x with F(x) ≥ level, as the hull of the islands that may hold it. */
  public Ball quantile(Interval level) {
    List<Ball> hull = system.hull(128);
    return Stream.of(descend(level.lower(), -1), descend(level.upper(), 1))
        .flatMap(island -> hull.stream().map(end -> system.image(island.address(), end)))
        .reduce(Ball::hull)
        .orElseThrow();
  }

  /**
   * Takes every mass as small or as large as it may be, so as to end left or right of the point.
   */
  private Island descend(double level, int side) {
    Island island = Island.whole(transfer);
    double rest = level + side * Math.ulp(level);
    for (int depth = 0;
        depth < MAX_DEPTH
            && island.weight() > Math.ulp(level)
            && island.to() > island.from()
            && budget.left() > 0;
        depth++) {
      List<Island> children = children(island);
      double factor = 1 - side * (4 + depth) * transfer.accuracy();
      int k = 0;
      while (k < children.size() - 1 && rest > factor * children.get(k).weight()) {
        rest -= factor * children.get(k++).weight();
      }
      island = children.get(k);
    }
    return island;
  }
}

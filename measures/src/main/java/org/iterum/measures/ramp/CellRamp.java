package org.iterum.measures.ramp;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.cells.CellTree;
import org.iterum.core.cells.Cutter;
import org.iterum.core.cells.Divisible;
import org.iterum.core.cells.Part;
import org.iterum.core.cells.Spot;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.measures.ramp.RampBounds.Value;
import org.iterum.measures.system.Verdict;

/**
 * The ramp of any bounded system on the line that has cells.
 *
 * <p>F(x) is at least the mass of the cells that end at x or before, and at most 1 less that of the
 * cells that start after x. The cells in between are cut, the heaviest first. All sums round
 * outward, so the guarantee is the tree's. A digit costs a few cells if they are apart, and a
 * factor if they overlap.
 */
public record CellRamp(Divisible system) implements RampMethod {
  private static final String NAME = "cells";

  /** The nominal microseconds of placing a cell that has been made. */
  private static final double VISIT_COST = 0.4;

  /** This many cells across one point fill about 100 MB. */
  private static final int MOST_OPEN = 400_000;

  /** One of many values may take this many nominal microseconds; overlaps would take any amount. */
  private static final double ONE_OF_MANY = 500;

  /** Sums of masses in doubles are good to about this. */
  private static final double FINEST = 0x1p-48;

  /** A bisection halves the hull to the rounding of doubles in this many steps. */
  private static final int BISECTIONS = 54;

  /** The hull's ends are rounded to this many digits of its length, so that 1 is shown as 1. */
  private static final int HULL_DIGITS = 13;

  /** The bits of the frame's origin and unit, where they meet doubles. */
  private static final int FRAME_BITS = 128;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean isSameAs(RampMethod other) {
    return equals(other);
  }

  @Override
  public Interval hull(Budget budget) {
    Search search = new Search(budget);
    Interval from = search.end(-1, budget.left() / 4);
    Interval to = search.end(1, budget.left() / 4);
    double length = search.unit.doubleValue() * search.span.width();
    int places = HULL_DIGITS - (int) Math.log10(Math.max(Double.MIN_NORMAL, length));
    return Stream.of(from, from.meets(to) ? from : to)
        .map(end -> search.fromFrame(end).toBigDecimal().setScale(places, RoundingMode.HALF_EVEN))
        .map(end -> Interval.of(end.doubleValue()))
        .reduce(Interval::hull)
        .orElseThrow();
  }

  @Override
  public Quantity at(Scalar x, Accuracy accuracy, Budget budget) {
    Search search = new Search(budget);
    Ball mass = search.mass(x, accuracy.goal().doubleValue(), budget.left());
    return search.judged(
        mass, 1, accuracy, "cells are placed and weighed in doubles, and x may be an atom");
  }

  @Override
  public List<Ball> at(double[] points, Budget budget) {
    Search search = new Search(budget);
    List<Ball> values = new ArrayList<>();
    for (double x : points) {
      double work = Math.min(budget.left(), Budget.CASUAL_SECONDS * 1e6) / points.length;
      values.add(search.mass(Scalar.of(x), Math.pow(2, -PLOT_BITS), work));
    }
    return values;
  }

  @Override
  public Quantity quantile(Scalar level, Accuracy accuracy, Budget budget) {
    Search search = new Search(budget);
    double length = search.unit.doubleValue() * search.span.width();
    double goal =
        Verdict.relativeTo(length, accuracy).goal().doubleValue() / search.unit.doubleValue() / 2;
    Interval x =
        level.isZero() || level.subtract(Scalar.ONE).isZero()
            ? search.end(level.isZero() ? -1 : 1, budget.left())
            : search
                .bisect(level.toInterval(), -1, goal)
                .hull(search.bisect(level.toInterval(), 1, goal));
    return search.judged(
        search.fromFrame(x),
        length,
        accuracy,
        "the ramp is not known well enough where it reaches this level; it may be flat there");
  }

  @Override
  public RampBounds bounds(int bits, Budget budget) {
    Search search = new Search(budget);
    double resolution = Math.max(FINEST, Math.pow(2, -bits));
    Ball span = search.fromFrame(search.span);
    return new RampBounds(
        span.lower(),
        span.upper(),
        resolution,
        search.guarantee == Guarantee.BOUND,
        (x, unused) -> search.value(x, resolution));
  }

  /** The tree in its centred frame, with the cells that have been made. It serves one thread. */
  private final class Search {
    private final Budget budget;
    private final Cutter cutter;
    private final CellTree.Centred frame;
    private final Part root;
    final Guarantee guarantee;
    final Ball origin;
    final Ball unit;

    /** Holds the support, and is not a point. */
    final Interval span;

    Search(Budget budget) {
      this.budget = budget;
      cutter = new Cutter(budget);
      frame = system.cellTree(budget).centred();
      root = frame.tree().root();
      span = root.box().side(0).widen(Double.MIN_NORMAL);
      origin = frame.origin().get(0).toBall(FRAME_BITS).re();
      unit = frame.unit().toBall(FRAME_BITS).re();
      guarantee = frame.tree().meanGuarantee();
    }

    Ball fromFrame(Interval x) {
      return x.toBall().withPrecision(FRAME_BITS).multiply(unit).add(origin);
    }

    Quantity judged(Ball value, double range, Accuracy accuracy, String reason) {
      return Verdict.judge(
          accuracy,
          value.toQuantity(guarantee).withMethod(NAME),
          range,
          budget.left() > 0 ? reason + ", or too many cells overlap" : budget.exhausted());
    }

    /** The integral of F up to x is the mean of (x − X)₊, to which each cell left of x adds. */
    Value value(Ball point, double resolution) {
      Interval x = Interval.of(point.subtract(origin).divide(unit));
      List<Part> left = new ArrayList<>();
      List<Part> across = new ArrayList<>();
      Interval ramp =
          mass(x, mass -> mass.width() <= resolution, ONE_OF_MANY, left::add, across::add);
      budget.record(VISIT_COST * (left.size() + across.size()));
      // Beyond the support the area grows like x, which may overflow in the frame.
      x = x.min(Interval.of(span.upper())).max(Interval.of(span.lower()));
      Ball beyond = point.subtract(fromFrame(Interval.of(span.upper())));
      Interval area = Interval.ZERO;
      for (Part part : left) {
        Spot mean = part.mean();
        Interval place =
            Interval.around(mean.point()[0], mean.radius()).intersect(part.box().side(0));
        area = area.add(part.mass().multiply(x.subtract(place)));
      }
      for (Part part : across) {
        area = area.add(part.mass().multiply(x.subtract(part.box().side(0)).max(Interval.ZERO)));
      }
      return new Value(
          ramp.toBall(), area.toBall().multiply(unit).add(beyond.add(beyond.abs()).scaleByTwo(-1)));
    }

    Ball mass(Scalar x, double goal, double work) {
      Interval place = frame.moved(List.of(x)).get(0).toInterval();
      return mass(place, mass -> mass.width() <= goal, work, part -> {}, part -> {}).toBall();
    }

    /** Encloses F on x, and reports the cells that are left of x and those still across it. */
    Interval mass(
        Interval x,
        Predicate<Interval> isEnough,
        double work,
        Consumer<Part> left,
        Consumer<Part> across) {
      Queue<Part> open =
          new PriorityQueue<>(Comparator.comparingDouble(part -> -part.mass().upper()));
      Interval before = Interval.ZERO;
      Interval after = Interval.ZERO;
      double stop = stop(work);
      for (List<Part> parts = List.of(root); ; ) {
        budget.record(VISIT_COST * parts.size());
        for (Part part : parts) {
          if (part.box().high(0) <= x.lower()) {
            before = before.add(part.mass());
            left.accept(part);
          } else if (part.box().low(0) > x.upper()) {
            after = after.add(part.mass());
          } else {
            open.add(part);
          }
        }
        Interval mass =
            before.hull(Interval.ONE.subtract(after)).min(Interval.ONE).max(Interval.ZERO);
        if (open.isEmpty()
            || isEnough.test(mass)
            || budget.left() < stop
            || open.size() > MOST_OPEN) {
          open.forEach(across);
          return mass;
        }
        Part heaviest = open.remove();
        parts = cutter.parts(heaviest);
        if (parts.isEmpty()) {
          across.accept(heaviest);
        }
      }
    }

    /** Encloses the least point of the support, for the side −1, or the greatest, for 1. */
    Interval end(int side, double work) {
      Function<Part, Interval> outward = part -> part.box().side(0).multiply(side);
      Queue<Part> open =
          new PriorityQueue<>(Comparator.comparingDouble(part -> -outward.apply(part).upper()));
      double stop = stop(work);
      for (Part outermost = root; ; outermost = open.remove()) {
        List<Part> parts = cutter.parts(outermost);
        budget.record(VISIT_COST * parts.size());
        if (parts.isEmpty() || budget.left() < stop || open.size() > MOST_OPEN) {
          return outermost.box().side(0);
        }
        open.addAll(parts);
      }
    }

    /** Returns a point that is proved to be on one side of a quantile: −1 for left, 1 for right. */
    Interval bisect(Interval level, int side, double goal) {
      Predicate<Interval> isBelow = mass -> mass.upper() < level.lower();
      Predicate<Interval> reaches = mass -> mass.lower() >= level.upper();
      double sure = side < 0 ? span.lower() : span.upper();
      double unsure = side < 0 ? span.upper() : span.lower();
      for (int step = 0; step < BISECTIONS && Math.abs(sure - unsure) > goal; step++) {
        double x = sure / 2 + unsure / 2;
        double work = budget.left() / (side < 0 ? 2 : 1) / (BISECTIONS - step);
        Interval mass = mass(Interval.of(x), isBelow.or(reaches), work, part -> {}, part -> {});
        if ((side < 0 ? isBelow : reaches).test(mass)) {
          sure = x;
        } else {
          unsure = x;
        }
      }
      return Interval.of(sure);
    }

    /** Returns what is left of the budget when some work must end. */
    private double stop(double work) {
      return budget.left() - Math.min(budget.withCredit().left(), Math.max(ONE_OF_MANY, work));
    }
  }
}

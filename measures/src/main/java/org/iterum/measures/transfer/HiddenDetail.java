package org.iterum.measures.transfer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.Formula;
import org.iterum.measures.system.IntervalIfs;

/**
 * What the formulas of a system hold that nodes may not see, found by enclosing them.
 *
 * <p>A formula that is bounded on a square of the complex plane has no detail much finer than that
 * square, so the hull is covered with such squares. At a kink or a jump, the eigenfunction has one
 * too, and again at each preimage of it; those places become edges of panels.
 */
final class HiddenDetail {
  /** How much larger than on the line a formula may be on a square; balls overestimate a lot. */
  private static final double GROWTH = 1e9;

  /** A panel sees all detail of a square that is at least this share of its length. */
  private static final double LEAST_SQUARE = 1.0 / 4;

  /** The nominal microseconds of a formula in complex balls, over its cost in doubles. */
  private static final double BALL_COST = 2000;

  /** A kink or jump is followed until its uncertain place has grown to this share of the hull. */
  private static final double WIDEST_LINK = 1.0 / 16;

  /** A place that is not followed further counts in full towards the error. */
  private static final int MAX_LINKS = 4000;

  /** More edges than this would leave no room for refinement. */
  private static final int MAX_EDGES = 256;

  /** Stands for the oscillation of a logarithm that is unbounded, and integrable. */
  private static final double LARGEST_OSCILLATION = 50;

  /** The mass of an island is within this factor of the product of weights at one of its points. */
  private static final double DISTORTION = 16;

  /**
   * An interval that holds a kink or jump, or its preimage under the map that leads to a parent.
   */
  private record Link(Interval place, int parent, int map) {}

  private final IntervalIfs system;
  private final Interval hull;
  private final List<Formula> slopes;
  private final List<Interval> squares = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();

  /** The links that were not followed to a lake. */
  private final BitSet loose = new BitSet();

  /** No panel is shorter than this, since doubles could not tell its nodes apart. */
  final double shortest;

  HiddenDetail(IntervalIfs system, Budget budget) {
    this.system = system;
    hull = new Interval(system.from(), system.to());
    shortest = Math.max(1e-12 * system.length(), 1e3 * Math.ulp(hull.magnitude()));
    slopes = IntStream.range(0, system.size()).mapToObj(j -> system.branch(j).slope()).toList();
    List<Interval> breaks = new ArrayList<>();
    for (Formula formula : formulas()) {
      List<Interval> own = formula.breaks(hull);
      breaks.addAll(own);
      cover(formula, own, budget);
    }
    Formula.joined(breaks, shortest).forEach(place -> links.add(new Link(blurred(place), -1, -1)));
    for (int index = 0; index < links.size(); index++) {
      follow(index, budget);
    }
  }

  /** Returns the slopes and weights that depend on x. */
  List<Formula> formulas() {
    return Stream.concat(slopes.stream(), system.weights().stream())
        .filter(formula -> !formula.isConstant())
        .toList();
  }

  private Interval blurred(Interval place) {
    return place.widen(system.rounding()).intersect(hull);
  }

  /** Squares that are small only because they are next to a kink or jump are left out. */
  private void cover(Formula formula, List<Interval> breaks, Budget budget) {
    Formula derivative = formula.derivative();
    double size =
        Arrays.stream(formula.at(new Grid(new double[] {hull.lower(), hull.upper()}, 8).nodes))
            .filter(Double::isFinite)
            .map(Math::abs)
            .reduce(0, Math::max);
    Deque<Interval> open = new ArrayDeque<>(List.of(hull));
    while (!open.isEmpty()) {
      Interval side = open.pop();
      if (breaks.stream().anyMatch(place -> place.contains(side))) {
        continue;
      }
      budget.spend(10 + BALL_COST * derivative.cost());
      double limit = GROWTH * Math.max(size, Math.abs(formula.at(side.middle())[0]));
      if (side.width() > shortest
          && (breaks.stream().anyMatch(side::meets) || !changesBy(derivative, side, limit))) {
        open.push(new Interval(side.lower(), side.middle()));
        open.push(new Interval(side.middle(), side.upper()));
      } else if (breaks.stream().noneMatch(side.widen(4 * side.width())::meets)) {
        squares.add(side);
      }
    }
  }

  /** Returns whether a function changes by at most a limit on the square over an interval. */
  private static boolean changesBy(Formula derivative, Interval side, double limit) {
    ComplexBall square =
        ComplexBall.of(side.toBall())
            .add(ComplexBall.of(Ball.ZERO.widen(Ball.of(side.radius()))).timesI());
    try {
      return derivative.expression().enclose(Map.of("x", square), 64).log2Magnitude()
          <= Log2.of(limit / side.radius());
    } catch (IndeterminateException | LimitExceededException e) {
      return false;
    }
  }

  private void follow(int index, Budget budget) {
    Interval place = links.get(index).place();
    if (place.width() > WIDEST_LINK * hull.width() || links.size() > MAX_LINKS) {
      loose.set(index);
      return;
    }
    budget.spend(20.0 * system.size());
    for (int j = 0; j < system.size(); j++) {
      double[] island = system.island(j);
      if (place.meets(new Interval(island[0], island[1]))) {
        double[] ends =
            system
                .branch(j)
                .preimages(new double[] {place.lower(), place.upper()}, hull.lower(), hull.upper());
        links.add(new Link(blurred(Interval.of(ends[0]).hull(Interval.of(ends[1]))), index, j));
      }
    }
  }

  /** Returns the ends of the hull, and between them the kinks and jumps with their preimages. */
  double[] edges() {
    NavigableSet<Double> edges = new TreeSet<>(List.of(hull.lower(), hull.upper()));
    for (Link link : links) {
      Interval near = link.place().widen(shortest);
      if (edges.size() < MAX_EDGES
          && edges.subSet(near.lower(), true, near.upper(), true).isEmpty()) {
        edges.add(link.place().middle());
      }
    }
    return edges.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** Returns the panels that are too long for the detail that a formula may have there. */
  BitSet hiding(Grid grid) {
    BitSet panels = new BitSet();
    for (Interval side : squares) {
      int panel = grid.panelOf(side.middle());
      if (side.width() < LEAST_SQUARE * grid.width(panel) && grid.width(panel) > shortest) {
        panels.set(panel);
      }
    }
    return panels;
  }

  /** Returns whether a kink or jump may lie on the attractor. */
  boolean breakOnAttractor() {
    return !loose.isEmpty();
  }

  /**
   * Returns how much the mean logarithm of the weights with some exponents may change because kinks
   * and jumps are placed only to rounding: its oscillation there, times the mass of the islands
   * that meet the place.
   */
  double misplacement(Collocation.Eigen eigen, Exponents exponents, Budget budget) {
    if (loose.isEmpty()) {
      return 0;
    }
    double[] points = links.stream().mapToDouble(link -> link.place().middle()).toArray();
    double[][] weights =
        eigen.weightsAt(new NodeImages(system, eigen.operator().grid, points, budget));
    double[] effects = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      Link link = links.get(i);
      effects[i] =
          link.parent() >= 0
              ? effects[link.parent()] * weights[link.map()][i]
              : Math.abs(exponents.weight()) * oscillation(system.weights(), link.place())
                  + Math.abs(exponents.slope()) * oscillation(slopes, link.place())
                  + link.place().width() / hull.width();
    }
    return DISTORTION * loose.stream().mapToDouble(i -> effects[i]).sum();
  }

  private static double oscillation(List<Formula> formulas, Interval place) {
    return formulas.stream()
        .map(formula -> formula.on(place).re().abs())
        .mapToDouble(size -> size.lower() > 0 ? size.log().width() : LARGEST_OSCILLATION)
        .reduce(0, (a, b) -> Math.min(LARGEST_OSCILLATION, Math.max(a, b)));
  }
}

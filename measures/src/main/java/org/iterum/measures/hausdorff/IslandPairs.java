package org.iterum.measures.hausdorff;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * The supremum (5.2) for a linear system, by branch and bound over the pairs of islands that hold
 * an interval's ends. By self-similarity only intervals that meet two islands of the first
 * generation matter. If those are apart, the intervals are long and the result is proved.
 *
 * <p>Where two islands touch, short intervals across that point count too. They repeat if the
 * ratios on its two sides are commensurable. If not, their supremum is the limit that Hölder's
 * inequality gives from the two one-sided densities (Ayer and Strichartz), and no interval need
 * attain it.
 */
final class IslandPairs {
  private static final int MAX_PAIRS = 500_000;
  private static final int MAX_PERIOD = 200;

  /** An island of the set scaled to [0, 1]. */
  private record Piece(Ball start, Ball length, Ball before, Ball mass, boolean reversed) {
    Ball end() {
      return start.add(length);
    }
  }

  private record Pair(Piece left, Piece right, Ball upper) {}

  private record Best(Ball density, List<Ball> ends) {}

  private final IntervalIfs system;
  private final LinearSystemOnLine linear;
  private final Accuracy accuracy;
  private final Budget budget;
  private final List<Integer> order;
  private final int bits;
  private final int precision;
  private final Ball alpha;
  private final List<Piece> islands = new ArrayList<>();

  IslandPairs(IntervalIfs system, Accuracy accuracy, Budget budget) {
    this.system = system;
    this.accuracy = accuracy;
    this.budget = budget;
    linear = system.linear().orElseThrow();
    order = system.order();
    bits = Math.max(8, accuracy.bits()) + 3 + (int) Math.max(0, Log2.of(system.length()));
    precision = bits + 64 + (int) (-1.5 * log2Shortest());
    alpha = linear.similarityDimension(precision);
    List<Ball> weights = linear.naturalWeights(precision);
    Ball before = Ball.ZERO;
    for (int j : order) {
      islands.add(
          new Piece(
              linear
                  .start(j)
                  .subtract(linear.from())
                  .divide(linear.to().subtract(linear.from()))
                  .toBall(precision)
                  .re(),
              linear.ratios().get(j).toBall(precision).abs(),
              before,
              weights.get(j),
              reverses(j)));
      before = before.add(weights.get(j));
    }
  }

  private boolean reverses(int map) {
    return !system.branch(map).isIncreasing();
  }

  private double log2Ratio(int map) {
    return Log2.of(Math.abs(linear.ratios().get(map).doubleValue()));
  }

  private int endMap(boolean right) {
    return order.get(right ? order.size() - 1 : 0);
  }

  /** The places, in the order of the islands, of those that touch the next. */
  private List<Integer> contacts() {
    return IntStream.range(0, order.size() - 1)
        .filter(k -> system.gapSign(order.get(k), order.get(k + 1)) == 0)
        .boxed()
        .toList();
  }

  /** The log₂ of the ratio by which the set repeats as it nears one of its ends. */
  private double log2Period(boolean right) {
    if (reverses(endMap(right)) && reverses(endMap(!right))) {
      return log2Ratio(endMap(right)) + log2Ratio(endMap(!right));
    }
    return log2Ratio(endMap(right != reverses(endMap(right))));
  }

  /** The log₂ of the common period on both sides of a contact, if there is one. */
  private OptionalDouble log2CommonPeriod(int contact) {
    double left = log2Period(!reverses(order.get(contact)));
    double right = log2Period(reverses(order.get(contact + 1)));
    return IntStream.rangeClosed(1, MAX_PERIOD)
        .filter(a -> Math.abs(a * left / right - Math.rint(a * left / right)) < 1e-12 * a)
        .mapToDouble(a -> a * left)
        .findFirst();
  }

  /** Intervals shorter than this repeat longer ones, or are covered by the limit. */
  private double log2Shortest() {
    double ends = log2Ratio(endMap(true)) + log2Ratio(endMap(false));
    return contacts().stream()
        .mapToDouble(
            k ->
                Math.min(log2Ratio(order.get(k)), log2Ratio(order.get(k + 1)))
                    + ends
                    + log2CommonPeriod(k).orElse(ends)
                    - 1)
        .min()
        .orElse(0);
  }

  HausdorffMeasure measure() {
    List<List<Piece>> pairs = new ArrayList<>();
    IntStream.range(0, islands.size())
        .forEach(
            i ->
                IntStream.range(i + 1, islands.size())
                    .forEach(j -> pairs.add(List.of(islands.get(i), islands.get(j)))));
    Best best =
        search(
            pairs,
            contacts().isEmpty() ? Ball.ZERO : Ball.ONE.scaleByTwo((int) log2Shortest() - 1));
    for (int contact : contacts().stream().filter(k -> log2CommonPeriod(k).isEmpty()).toList()) {
      Ball power = Ball.ONE.subtract(alpha);
      Ball limit =
          Stream.of(!reverses(order.get(contact)), reverses(order.get(contact + 1)))
              .map(right -> oneSided(right).log().divide(power).exp())
              .reduce(Ball.ZERO, Ball::add)
              .log()
              .multiply(power)
              .exp();
      int sign = limit.subtract(best.density()).certainSign();
      best =
          sign < 0
              ? best
              : new Best(
                  sign > 0 ? limit : Ball.hull(limit, best.density()),
                  sign > 0 ? List.of() : best.ends());
    }
    Ball length = linear.to().subtract(linear.from()).toBall(precision).re();
    Guarantee guarantee = contacts().isEmpty() ? Guarantee.BOUND : Guarantee.ESTIMATE;
    boolean attained = !best.ends().isEmpty();
    return HausdorffMeasure.of(
        best.density(),
        length.log().multiply(alpha).exp(),
        guarantee,
        value ->
            accuracy.judge(
                (attained
                        ? value
                        : value.withWarning(
                            "no interval attains the greatest density; ever shorter ones, across a"
                                + " point where two islands touch, approach it"))
                    .withMethod("island-pairs"),
                budget.exhausted()),
        best.ends().stream()
            .map(
                end ->
                    end.multiply(length)
                        .add(linear.from().toBall(precision).re())
                        .widen(Ball.error(-bits - 8))
                        .toQuantity(guarantee))
            .toList());
  }

  /** The upper limit of the densities of intervals that start at one end of the set. */
  private Ball oneSided(boolean right) {
    Piece tip = new Piece(Ball.ZERO, Ball.ONE, Ball.ZERO, Ball.ONE, false);
    for (int generation = 0; generation < 2; generation++) {
      tip = children(tip).get(right ? islands.size() - 1 : 0);
    }
    Piece end =
        right
            ? new Piece(Ball.ONE, Ball.ZERO, Ball.ONE, Ball.ZERO, false)
            : new Piece(Ball.ZERO, Ball.ZERO, Ball.ZERO, Ball.ZERO, false);
    return search(
            List.of(right ? List.of(tip, end) : List.of(end, tip)),
            tip.length().midpoint().scaleByTwo((int) log2Period(right) - 2))
        .density();
  }

  private List<Piece> children(Piece parent) {
    return IntStream.range(0, islands.size())
        .mapToObj(
            k -> {
              Piece island = islands.get(parent.reversed() ? islands.size() - 1 - k : k);
              Ball start = parent.reversed() ? Ball.ONE.subtract(island.end()) : island.start();
              Ball before =
                  parent.reversed()
                      ? Ball.ONE.subtract(island.before()).subtract(island.mass())
                      : island.before();
              return new Piece(
                  parent.start().add(parent.length().multiply(start)),
                  parent.length().multiply(island.length()),
                  parent.before().add(parent.mass().multiply(before)),
                  parent.mass().multiply(island.mass()),
                  parent.reversed() ^ island.reversed());
            })
        .toList();
  }

  private Ball density(Ball mass, Ball length) {
    budget.record(12 * Math.sqrt(precision) * Budget.ofProduct(precision));
    return mass.divide(length.log().multiply(alpha).exp());
  }

  private Best search(List<List<Piece>> start, Ball shortest) {
    Queue<Pair> open =
        new PriorityQueue<>((a, b) -> b.upper().subtract(a.upper()).midpoint().certainSign());
    Best best = new Best(Ball.ZERO, List.of());
    for (List<List<Piece>> fresh = start; ; ) {
      for (List<Piece> pair : fresh) {
        Piece left = pair.get(0);
        Piece right = pair.get(1);
        Ball length = right.end().subtract(left.start());
        if (length.subtract(shortest).certainSign() >= 0) {
          Ball mass = right.before().add(right.mass()).subtract(left.before());
          Ball gap = right.start().subtract(left.end());
          Ball own = density(mass, length);
          best =
              own.subtract(best.density()).certainSign() > 0
                  ? new Best(own, List.of(left.start(), right.end()))
                  : best;
          open.add(
              new Pair(
                  left,
                  right,
                  density(mass, gap.subtract(shortest).certainSign() > 0 ? gap : shortest)
                      .upper()));
        }
      }
      Pair top = open.remove();
      if (top.upper().subtract(best.density()).log2Magnitude() < -bits
          || top.upper().subtract(best.density()).certainSign() < 0
          || budget.left() <= 0
          || open.size() > MAX_PAIRS) {
        return new Best(
            top.upper().subtract(best.density()).certainSign() < 0
                ? best.density()
                : Ball.hull(best.density(), top.upper()),
            best.ends());
      }
      fresh =
          top.left().mass().log2Magnitude() > top.right().mass().log2Magnitude()
              ? children(top.left()).stream().map(part -> List.of(part, top.right())).toList()
              : children(top.right()).stream().map(part -> List.of(top.left(), part)).toList();
    }
  }
}

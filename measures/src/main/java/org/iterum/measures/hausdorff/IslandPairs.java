package org.iterum.measures.hausdorff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Log2;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.system.LinearSystemOnLine;

/**
 * The supremum of μ(I)/|I|^α over intervals I, for a linear system, by branch and bound over the
 * pairs of islands that hold an interval's ends. By self-similarity only intervals that meet two
 * islands of the first generation matter. If those are apart, the intervals are long and the result
 * is proved.
 *
 * <p>Where two islands touch, short intervals across that point count too. They repeat if the
 * ratios on its two sides are commensurable. If not, their supremum is the limit that Hölder's
 * inequality gives from the two one-sided densities (Ayer and Strichartz), and no interval need
 * attain it.
 */
final class IslandPairs {
  private static final int MAX_PAIRS = 500_000;

  /** A common period of more repeats than this is too long to search. */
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

  /** For the ends of the set that meet at a contact: how often the left one's period repeats. */
  private final Map<List<Boolean>, OptionalInt> repeats = new HashMap<>();

  IslandPairs(IntervalIfs system, Accuracy accuracy, Budget budget) {
    this.system = system;
    this.accuracy = accuracy;
    this.budget = budget;
    linear = system.linear().orElseThrow();
    order = system.order();
    bits = Math.max(8, accuracy.bits()) + 3 + (int) Math.max(0, Log2.of(system.length()));
    precision = bits + 64 + (int) (-1.5 * log2Shortest() - log2LeastLake());
    alpha = linear.similarityDimension(precision);
    List<Ball> weights = linear.naturalWeights(precision);
    Ball before = Ball.ZERO;
    for (int j : order) {
      islands.add(
          new Piece(
              linear.relativeStart(j).toBall(precision).re(),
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

  /** The log₂ of the shortest lake, as a share of the hull. */
  private double log2LeastLake() {
    List<Integer> contacts = system.contacts();
    return IntStream.range(0, order.size() - 1)
        .filter(k -> !contacts.contains(k))
        .mapToObj(k -> linear.start(order.get(k + 1)).subtract(linear.end(order.get(k))))
        .mapToDouble(lake -> lake.toBall(Scalar.DECIDING_PRECISION).log2Magnitude())
        .map(log2 -> log2 - Log2.of(system.length()))
        .reduce(0, Math::min);
  }

  /** The logarithm of the ratio by which the set repeats as it nears one of its ends. */
  private Ball logPeriod(boolean right) {
    return (reverses(endMap(right)) && reverses(endMap(!right))
            ? Stream.of(endMap(right), endMap(!right))
            : Stream.of(endMap(right != reverses(endMap(right)))))
        .map(map -> linear.ratios().get(map).toBall(Contact.PERIOD_BITS).abs().log())
        .reduce(Ball.ZERO, Ball::add);
  }

  private double log2Period(boolean right) {
    return logPeriod(right).doubleValue() / Math.log(2);
  }

  /** Whether the left and the right side of a contact are images of the set's right end. */
  private List<Boolean> sides(int contact) {
    return List.of(!reverses(order.get(contact)), reverses(order.get(contact + 1)));
  }

  /** The least number of periods on the left of a contact that are whole periods on its right. */
  private OptionalInt repeats(int contact) {
    return repeats.computeIfAbsent(
        sides(contact), sides -> Contact.repeats(logPeriod(sides.get(0)), logPeriod(sides.get(1))));
  }

  /** The log₂ of the common period on both sides of a contact, if it is short enough to search. */
  private OptionalDouble log2CommonPeriod(int contact) {
    return repeats(contact).stream()
        .filter(count -> count <= MAX_PERIOD)
        .mapToDouble(count -> count * log2Period(sides(contact).get(0)))
        .findFirst();
  }

  /** Intervals shorter than this repeat longer ones, or are covered by the limit. */
  private double log2Shortest() {
    double ends = log2Ratio(endMap(true)) + log2Ratio(endMap(false));
    return system.contacts().stream()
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
    // Every first pair must be weighed before anything is known.
    if (densityCost() * islands.size() * islands.size() > budget.withCredit().left()) {
      throw new LimitExceededException(budget.exhausted());
    }
    List<List<Piece>> pairs = new ArrayList<>();
    for (int i = 0; i < islands.size(); i++) {
      for (Piece later : islands.subList(i + 1, islands.size())) {
        pairs.add(List.of(islands.get(i), later));
      }
    }
    Best best =
        search(
            pairs,
            system.contacts().isEmpty()
                ? Ball.ZERO
                : Ball.ONE.scaleByTwo((int) log2Shortest() - 1));
    for (int contact :
        system.contacts().stream().filter(k -> log2CommonPeriod(k).isEmpty()).toList()) {
      Ball power = Ball.ONE.subtract(alpha);
      Ball limit =
          sides(contact).stream()
              .map(right -> oneSided(right).log().divide(power).exp())
              .reduce(Ball.ZERO, Ball::add)
              .log()
              .multiply(power)
              .exp();
      int sign = limit.subtract(best.density()).certainSign();
      // With a common period, however long, the limit is only an upper bound.
      if (sign > 0 && repeats(contact).isEmpty()) {
        best = new Best(limit, List.of());
      } else if (sign >= 0) {
        best = new Best(Ball.hull(limit, best.density()), best.ends());
      }
    }
    Ball length = linear.to().subtract(linear.from()).toBall(precision).re();
    Guarantee guarantee = system.contacts().isEmpty() ? Guarantee.BOUND : Guarantee.ESTIMATE;
    Ball from = linear.from().toBall(precision).re();
    List<Quantity> ends =
        best.ends().stream()
            .map(end -> end.multiply(length).add(from).widen(Ball.error(-bits - 8)))
            .map(end -> end.toQuantity(guarantee))
            .toList();
    Ball scale = length.log().multiply(alpha).exp();
    return HausdorffMeasure.of(
        best.density(), scale, guarantee, ends, "island-pairs", accuracy, budget.exhausted());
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

  private double densityCost() {
    return 12 * Math.sqrt(precision) * Budget.ofProduct(precision);
  }

  private Ball density(Ball mass, Ball length) {
    budget.record(densityCost());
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
          Ball least = gap.subtract(shortest).certainSign() > 0 ? gap : shortest;
          open.add(new Pair(left, right, density(mass, least).upper()));
        }
      }
      Pair top = open.remove();
      if (top.upper().subtract(best.density()).log2Magnitude() < -bits
          || top.upper().subtract(best.density()).certainSign() < 0
          || budget.left() <= 0
          || open.size() > MAX_PAIRS) {
        // The queue's order is that of rounded differences, so its head need not be the greatest.
        Ball greatest =
            open.stream()
                .map(Pair::upper)
                .filter(upper -> top.upper().subtract(upper).certainSign() <= 0)
                .reduce(top.upper(), Ball::hull);
        return new Best(
            greatest.subtract(best.density()).certainSign() < 0
                ? best.density()
                : Ball.hull(best.density(), greatest),
            best.ends());
      }
      fresh =
          top.left().mass().log2Magnitude() > top.right().mass().log2Magnitude()
              ? children(top.left()).stream().map(part -> List.of(part, top.right())).toList()
              : children(top.right()).stream().map(part -> List.of(top.left(), part)).toList();
    }
  }
}

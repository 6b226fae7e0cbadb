package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.Request;
import org.iterum.core.pressure.RootFinder;

/**
 * What the small islands prove about a system whose first islands overlap. The words w below are a
 * complete set: every infinite word starts with just one. Each has the weight p, and ρ is a lower
 * bound of the slope of its map on the hull. All is computed in intervals.
 */
@Internal
public final class Overlaps {
  /**
   * A monotone map of the line.
   *
   * @param image encloses the image of an end of an island
   * @param slope encloses the derivative on an interval
   */
  public record LineMap(UnaryOperator<Interval> image, UnaryOperator<Interval> slope) {}

  /** The name of the method in results. */
  public static final String METHOD = "small-islands";

  /** The most maps, which leaves a few words for each. */
  static final int MOST_MAPS = 1000;

  /** The bounds improve only with the logarithm of the number of words. */
  private static final int MAX_WORDS = 1 << 13;

  /** A longer word is not cut, since its maps hardly contract. */
  private static final int MAX_LENGTH = 48;

  /** The least slope of a map is sought on this many parts of the hull. */
  private static final int SLOPE_PARTS = 64;

  /** Exponents are found to 2 to the minus this. */
  private static final int BISECTIONS = 16;

  /** At most this many pairs of words that look alike are compared exactly. */
  private static final int MAX_COMPARISONS = 16;

  /** The address is outermost first; {@code start} and {@code end} are the hull's ends, mapped. */
  private record Word(
      List<Integer> address, Interval start, Interval end, double slope, Interval weight) {
    Interval island() {
      return start.hull(end);
    }

    Interval slopeTo(double exponent) {
      return Interval.of(slope).pow(Interval.of(exponent));
    }
  }

  /** The place at which a sweep from left to right enters or leaves an island. */
  private record Event(double place, boolean leaves, int word) {}

  private final List<LineMap> maps;

  /** The same maps exactly, if they are linear; and otherwise none. */
  private final List<AffineMap> linear;

  private final List<Interval> hull;
  private final double[] leastSlopes;
  private final List<Interval> weights;

  /** By the right ends of their islands. */
  private final List<Word> words;

  /** Takes at least two maps with their weights, and the two ends of the attractor's hull. */
  public Overlaps(List<LineMap> maps, List<Interval> weights, List<Interval> hull) {
    this(maps, List.of(), weights, hull);
  }

  /** Returns the small islands of linear maps. */
  public static Overlaps of(List<AffineMap> linear, List<Interval> weights) {
    LineHull hull = LineHull.of(linear);
    List<LineMap> maps = new ArrayList<>();
    for (AffineMap map : linear) {
      Interval ratio = map.matrix().get(0).get(0).toInterval();
      Interval offset = map.offset().get(0).toInterval();
      maps.add(new LineMap(x -> ratio.multiply(x).add(offset), x -> ratio));
    }
    return new Overlaps(
        maps, linear, weights, List.of(hull.from().toInterval(), hull.to().toInterval()));
  }

  private Overlaps(
      List<LineMap> maps, List<AffineMap> linear, List<Interval> weights, List<Interval> hull) {
    this.maps = maps;
    this.linear = linear;
    this.weights = weights;
    this.hull = hull;
    leastSlopes = IntStream.range(0, maps.size()).mapToDouble(this::leastSlope).toArray();
    Queue<Word> open =
        new PriorityQueue<>(Comparator.comparingDouble(word -> -word.island().width()));
    open.add(word(List.of()));
    while (open.size() + maps.size() <= MAX_WORDS && open.element().address().size() < MAX_LENGTH) {
      Budget.checkInterrupt();
      List<Integer> parent = open.remove().address();
      for (int j = 0; j < maps.size(); j++) {
        open.add(word(Stream.concat(parent.stream(), Stream.of(j)).toList()));
      }
    }
    words =
        open.stream().sorted(Comparator.comparingDouble(word -> word.island().upper())).toList();
  }

  private double leastSlope(int map) {
    Interval all = hull.get(0).hull(hull.get(1));
    IntToDoubleFunction cut =
        k -> k == SLOPE_PARTS ? all.upper() : all.lower() + all.width() * k / SLOPE_PARTS;
    return IntStream.range(0, SLOPE_PARTS)
        .mapToObj(k -> new Interval(cut.applyAsDouble(k), cut.applyAsDouble(k + 1)))
        .mapToDouble(part -> maps.get(map).slope().apply(part).abs().lower())
        .min()
        .orElseThrow();
  }

  private Word word(List<Integer> address) {
    Interval start = hull.get(0);
    Interval end = hull.get(1);
    Interval slope = Interval.ONE;
    Interval weight = Interval.ONE;
    for (int i = address.size() - 1; i >= 0; i--) {
      LineMap branch = maps.get(address.get(i));
      double here = branch.slope().apply(start.hull(end)).abs().lower();
      slope = slope.multiply(Math.max(here, leastSlopes[address.get(i)]));
      weight = weight.multiply(weights.get(address.get(i)));
      start = branch.image().apply(start);
      end = branch.image().apply(end);
    }
    return new Word(address, start, end, Math.max(0, slope.lower()), weight);
  }

  /** Returns what the small islands show of the open set condition. */
  public Hypothesis hypothesis() {
    return provesSeparation()
        ? Hypothesis.proved()
        : refutation().map(Hypothesis::refuted).orElse(Hypothesis.undecided("islands overlap"));
  }

  /** Returns a lower bound of the dimension that is asked for. */
  public double least(Request request) {
    return request.isOfSet() ? leastDimensionOfSet() : leastDimensionOfMeasure();
  }

  /** Returns whether the images of the attractor are disjoint, although their hulls are not. */
  private boolean provesSeparation() {
    double[] reaches = new double[maps.size()];
    Arrays.fill(reaches, Double.NEGATIVE_INFINITY);
    for (Word word : words) {
      int first = word.address().get(0);
      double start = word.island().lower();
      if (IntStream.range(0, reaches.length).anyMatch(j -> j != first && reaches[j] >= start)) {
        return false;
      }
      reaches[first] = word.island().upper();
    }
    return true;
  }

  /** Returns why the open set condition is false, if that can be proved. */
  public Optional<String> refutation() {
    if (sumOfPowers(words, 1).lower() > 1) {
      return Optional.of("the images of an open set would be longer than it, all together");
    }
    boolean repeats =
        !linear.isEmpty()
            && IntStream.range(1, words.size())
                .filter(
                    i ->
                        words.get(i).start().meets(words.get(i - 1).start())
                            && words.get(i).end().meets(words.get(i - 1).end()))
                .limit(MAX_COMPARISONS)
                .anyMatch(i -> areOneMap(words.get(i), words.get(i - 1)));
    return repeats ? Optional.of("two different compositions are the same map") : Optional.empty();
  }

  private boolean areOneMap(Word first, Word second) {
    return Stream.of(Scalar.ZERO, Scalar.ONE)
        .allMatch(x -> image(first, x).subtract(image(second, x)).isZero());
  }

  private Scalar image(Word word, Scalar point) {
    Scalar image = point;
    for (int i = word.address().size() - 1; i >= 0; i--) {
      image = linear.get(word.address().get(i)).apply(List.of(image)).get(0);
    }
    return image;
  }

  private static Interval sumOfPowers(List<Word> words, double exponent) {
    return words.stream().map(word -> word.slopeTo(exponent)).reduce(Interval.ZERO, Interval::add);
  }

  /**
   * Returns a lower bound of the attractor's dimension. Words with disjoint islands generate a
   * subset, whose dimension is at least s if Σ ρˢ ≥ 1.
   */
  private double leastDimensionOfSet() {
    List<Word> disjoint = new ArrayList<>();
    double reach = Double.NEGATIVE_INFINITY;
    for (Word word : words) {
      if (word.island().lower() > reach) {
        disjoint.add(word);
        reach = word.island().upper();
      }
    }
    return Math.max(
        greatest(s -> sumOfPowers(disjoint, s).lower() >= 1), leastDimensionOfMeasure());
  }

  /**
   * Returns a lower bound of every local dimension, and so of the entropy dimension and of each
   * τ(q)/(q − 1). The islands that a short interval meets have a point in common, so the greatest
   * mass at the length r obeys M(r) ≤ Σ p·M(r/ρ) over the words at some point. If Σ p·ρ^−d ≤ 1 at
   * every point, then M(r) ≤ C·rᵈ by induction.
   */
  private double leastDimensionOfMeasure() {
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      events.add(new Event(words.get(i).island().lower(), false, i));
      events.add(new Event(words.get(i).island().upper(), true, i));
    }
    events.sort(Comparator.comparingDouble(Event::place).thenComparing(Event::leaves));
    return greatest(d -> isSpread(events, d));
  }

  private boolean isSpread(List<Event> events, double exponent) {
    Budget.checkInterrupt();
    double[] terms =
        words.stream()
            .mapToDouble(word -> word.weight().divide(word.slopeTo(exponent)).upper())
            .toArray();
    Interval sum = Interval.ZERO;
    for (Event event : events) {
      double term = terms[event.word()];
      if (!(term <= 1)) {
        return false;
      }
      sum = sum.add(Interval.of(event.leaves() ? -term : term));
      if (sum.upper() > 1) {
        return false;
      }
    }
    return true;
  }

  /** Returns 0, or an exponent below 1 that passes a test, by bisection. */
  private static double greatest(DoublePredicate holds) {
    return RootFinder.bisect(holds, 0, 1, BISECTIONS);
  }
}

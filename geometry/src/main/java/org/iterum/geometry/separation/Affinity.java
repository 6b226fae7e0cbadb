package org.iterum.geometry.separation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.value.MoranEquation;
import org.iterum.core.value.Value;

/**
 * Falconer's affinity dimension: the s at which the sums of the singular value function φˢ over
 * words of length k neither grow nor shrink. It bounds the box dimension from above.
 */
record Affinity(Value value, double upperBound) {
  private static final int MOST_WORDS = 300_000;

  static Affinity of(AffineIfs system, int bits) {
    int size = system.dimension();
    Predicate<IntBinaryOperator> vanishes =
        side ->
            system.maps().stream()
                .allMatch(
                    map ->
                        IntStream.range(0, size * size)
                            .allMatch(
                                k ->
                                    side.applyAsInt(k / size, k % size) <= 0
                                        || map.matrix().get(k / size).get(k % size).isZero()));
    if (size <= 6
        && (vanishes.test((row, column) -> row - column)
            || vanishes.test((row, column) -> column - row))) {
      Value value = triangular(system, bits);
      return new Affinity(value, value.upper() + 1e-15);
    }
    return byWords(system);
  }

  /** Only the diagonals count: s = k + t for the best k axes and one more (Falconer–Miao). */
  private static Value triangular(AffineIfs system, int bits) {
    int size = system.dimension();
    List<Value> roots = new ArrayList<>(List.of(Value.ZERO));
    for (int axes = 0; axes < 1 << size; axes++) {
      List<Scalar> factors = products(system, axes);
      int count = Integer.bitCount(axes);
      for (int last = 0;
          last < size && Scalar.sum(factors).subtract(Scalar.ONE).signum() >= 0;
          last++) {
        List<Scalar> ratios = products(system, 1 << last);
        if (count == size) {
          roots.add(
              new MoranEquation(Collections.nCopies(factors.size(), Scalar.ONE), factors)
                  .root(bits)
                  .multiply(Value.of(size)));
        } else if (((axes >> last) & 1) == 0) {
          boolean rises =
              Scalar.sum(
                          IntStream.range(0, factors.size())
                              .filter(k -> ratios.get(k).signum() > 0)
                              .mapToObj(factors::get)
                              .toList())
                      .subtract(Scalar.ONE)
                      .signum()
                  > 0;
          Value part = rises ? new MoranEquation(factors, ratios).root(bits) : Value.ZERO;
          roots.add(Value.of(count).add(part.versusOne() > 0 ? Value.ONE : part));
        }
      }
    }
    return roots.stream()
        .reduce(
            (a, b) ->
                a.subtract(b).sign() > 0
                    ? a
                    : b.subtract(a).sign() > 0
                        ? b
                        : Value.of(Ball.hull(a.toBall(bits + 64), b.toBall(bits + 64))))
        .orElseThrow();
  }

  private static List<Scalar> products(AffineIfs system, int axes) {
    return system.maps().stream()
        .map(
            map ->
                IntStream.range(0, map.dimension())
                    .filter(axis -> ((axes >> axis) & 1) == 1)
                    .mapToObj(axis -> map.matrix().get(axis).get(axis).abs())
                    .reduce(Scalar.ONE, Scalar::multiply))
        .toList();
  }

  /**
   * Any set of words of which every infinite word has one as its start gives an upper bound. Words
   * are lengthened while their norm is above a threshold, and the growth from one threshold to a
   * much smaller one gives the estimate.
   */
  private static Affinity byWords(AffineIfs system) {
    List<DoubleMap> letters = system.cells().stream().map(cell -> cell.map().linearPart()).toList();
    List<List<Word>> cuts = new ArrayList<>();
    List<Word> words = letters.stream().map(letter -> Word.of(letter, 1)).toList();

    while (cuts.isEmpty() || (words.size() < MOST_WORDS / system.dimension() && cuts.size() < 40)) {
      List<Word> cut = words;
      cuts.add(cut);
      double s = root(order -> logSum(cut, order), system.dimension());

      double threshold =
          cut.stream().mapToDouble(word -> word.logValue(s)).max().orElseThrow() - Math.log(2);
      Map<DoubleMap, Double> longer = new LinkedHashMap<>();
      for (Word word : cut) {
        (word.logValue(s) < threshold || longer.size() > 2 * MOST_WORDS
                ? Stream.of(word.map())
                : letters.stream().map(word.map()::after))
            .forEach(map -> longer.merge(map, word.count(), Double::sum));
      }
      words =
          longer.entrySet().stream()
              .filter(entry -> entry.getKey().norm() > 0)
              .map(entry -> Word.of(entry.getKey(), entry.getValue()))
              .toList();
      if (words.isEmpty()) {
        return new Affinity(Value.ZERO, 0);
      }
    }
    cuts.add(words);
    int last = cuts.size() - 1;
    double upper = root(s -> logSum(cuts.get(last), s), system.dimension()) + 1e-6;
    double lower =
        root(
            s ->
                Math.log(
                    cuts.get(last).stream()
                        .mapToDouble(
                            word ->
                                word.count() * Math.exp(s * word.logs()[word.logs().length - 1]))
                        .sum()),
            system.dimension());
    IntBinaryOperator back = (end, share) -> end - Math.max(1, end / share);
    DoubleSummaryStatistics estimates =
        IntStream.of(last, Math.max(1, last - 1), Math.max(1, back.applyAsInt(last, 4)))
            .boxed()
            .flatMapToDouble(
                end ->
                    IntStream.of(2, 4)
                        .mapToDouble(
                            share ->
                                root(
                                    s ->
                                        logSum(cuts.get(end), s)
                                            - logSum(cuts.get(back.applyAsInt(end, share)), s),
                                    system.dimension())))
            .summaryStatistics();
    double margin =
        2 * (estimates.getMax() - estimates.getMin())
            + 0.1 * Math.abs(upper - estimates.getAverage())
            + 1e-6;
    double high = Math.min(upper, estimates.getAverage() + margin);
    double low = Math.min(high, Math.max(lower, estimates.getAverage() - margin));
    return new Affinity(
        Value.of((low + high) / 2, (high - low) / 2 + 1e-6, Guarantee.ESTIMATE), upper);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Word(DoubleMap map, double count, double[] logs) {
    /** Small singular values are raised by their rounding, so that the sums stay upper bounds. */
    static Word of(DoubleMap map, double count) {
      double[] values = map.singularValues();
      return new Word(
          map,
          count,
          Arrays.stream(values)
              .map(value -> Math.log(value + 1e-14 * values[0] + 1e-300))
              .toArray());
    }

    double logValue(double s) {
      double sum = 0;
      for (int k = 0; k < logs.length; k++) {
        sum += logs[k] * (s > logs.length ? s / logs.length : Math.max(0, Math.min(1, s - k)));
      }
      return sum;
    }
  }

  private static double logSum(List<Word> words, double s) {
    double sum = 0;
    for (Word word : words) {
      sum += word.count() * Math.exp(word.logValue(s));
    }
    return Math.log(sum);
  }

  /** The root of a falling function, from above. */
  private static double root(DoubleUnaryOperator function, int dimension) {
    double high = dimension;
    while (function.applyAsDouble(high) > 0 && high < 1e4) {
      high *= 2;
    }
    double low = 0;
    while (high - low > 1e-7) {
      double middle = (low + high) / 2;
      boolean isAbove = function.applyAsDouble(middle) <= 0;
      high = isAbove ? middle : high;
      low = isAbove ? low : middle;
    }
    return high;
  }
}

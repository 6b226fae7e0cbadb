package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.SingularValues;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * Upper bounds of the affinity dimension in any space.
 *
 * <p>The singular value function φˢ is submultiplicative. So if every infinite word begins with one
 * of some words, and φˢ sums to at most 1 over these, the dimension is at most s.
 */
final class WordSums {
  private static final double TOLERANCE = 1e-7;
  private static final int MOST_WORDS = 200_000;

  private WordSums() {}

  /** A composition, its count or weight, and upper bounds of its singular values' logarithms. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Word(RoundedMap map, Interval count, double[] logs) {
    static Word of(RoundedMap map, Interval count) {
      return new Word(
          map,
          count,
          SingularValues.of(map).stream()
              .mapToDouble(value -> Interval.of(value.upper() + Double.MIN_NORMAL).log().upper())
              .toArray());
    }

    Word then(Word letter) {
      return of(map.after(letter.map), count.multiply(letter.count));
    }

    double size(double s) {
      double sum = 0;
      for (int k = 0; k < s; k++) {
        sum += logs[k] * Math.min(1, s - k);
      }
      return count.upper() * Math.exp(sum);
    }

    Interval provedSize(double s) {
      Interval sum = Interval.ZERO;
      for (int k = 0; k < s; k++) {
        sum = sum.add(Interval.of(s).subtract(Interval.of(k)).min(Interval.ONE).multiply(logs[k]));
      }
      return count.multiply(sum.exp());
    }
  }

  /** The nominal microseconds of a word and its singular values, in a space of some dimension. */
  static double cost(int size) {
    return 10 + 0.4 * size * size * size;
  }

  /** Takes linear maps with their numbers of occurrences, whose dimension is below the space's. */
  static double upperBound(Map<AffineMap, Long> matrices, Budget budget) {
    List<Word> letters = new ArrayList<>();
    matrices.forEach(
        (map, count) -> letters.add(Word.of(RoundedMap.of(map), Interval.of(count.doubleValue()))));
    int size = letters.get(0).logs().length;
    double cost = cost(size);
    List<Word> words = letters;
    double upper = root(words, size);
    while (letters.size() > 1) {
      int cuts = Math.max(1, words.size() / (letters.size() - 1));
      double work = cost * cuts * letters.size();
      if (work > budget.left() || words.size() > MOST_WORDS / 2) {
        break;
      }
      budget.record(work);
      words = lengthen(words, letters, cuts, upper);
      upper = Math.min(upper, root(words, size));
    }
    return upper;
  }

  /** Replaces the words that count most by their continuations. */
  private static List<Word> lengthen(List<Word> words, List<Word> letters, int cuts, double s) {
    record Sized(Word word, double size) {}
    List<Word> sorted =
        words.stream()
            .map(word -> new Sized(word, word.size(s)))
            .sorted(Comparator.comparingDouble(Sized::size).reversed())
            .map(Sized::word)
            .toList();
    List<Word> longer = new ArrayList<>(sorted.subList(cuts, sorted.size()));
    for (Word word : sorted.subList(0, cuts)) {
      Budget.checkInterrupt();
      letters.forEach(letter -> longer.add(word.then(letter)));
    }
    return longer;
  }

  private static double root(List<Word> words, int size) {
    if (logSum(words, size) >= 0) {
      return size;
    }
    double root = new BrentSolver(TOLERANCE / 4).solve(200, s -> logSum(words, s), 0, size);
    for (double step = TOLERANCE; root + step < size; step *= 4) {
      double s = root + step;
      Interval sum = words.stream().map(w -> w.provedSize(s)).reduce(Interval.ZERO, Interval::add);
      if (sum.upper() <= 1) {
        return s;
      }
    }
    return size;
  }

  private static double logSum(List<Word> words, double s) {
    return Math.log(words.stream().mapToDouble(word -> word.size(s)).sum() + Double.MIN_NORMAL);
  }
}

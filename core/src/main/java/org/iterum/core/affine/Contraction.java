package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;

/**
 * In what sense a system contracts, from proved bounds on the norms of products of its matrices.
 *
 * <p>If every long word contracts, there is an attractor (Borwein–Rose §1.9). If only E log‖A_w‖ is
 * negative for some length, there is still one invariant measure, with moments of those orders t
 * for which E‖A_w‖ᵗ is below 1.
 *
 * @param levels empty if the contraction is uniform
 */
record Contraction(List<Level> levels, List<String> warnings) {
  /** The most matrix entries that one search forms, which takes a fraction of a second. */
  private static final int MAX_ENTRIES = 400_000;

  private static final int MAX_LENGTH = 200;

  /** Means over all words of one length gain little beyond this length. */
  private static final int MAX_LEVELS = 24;

  private static final int SIMULATED_BATCHES = 32;
  private static final int BATCH_STEPS = 4096;

  /** A simulated exponent counts as negative if it is this many standard errors below zero. */
  private static final int STANDARD_ERRORS = 5;

  /** A simulated exponent of this size may be the rounding of an isometry's. */
  private static final double NEGLIGIBLE_EXPONENT = 1e-9;

  /** The words of one length, as weights and logarithms of upper bounds of norms. */
  record Level(List<Interval> weights, List<Interval> logNorms) {
    Level(List<Word> words) {
      this(
          words.stream().map(Word::weight).toList(),
          words.stream().map(word -> Interval.of(word.map().norm()).log()).toList());
    }

    double meanAtMost(UnaryOperator<Interval> ofLogNorm) {
      Interval sum = Interval.ZERO;
      for (int i = 0; i < weights.size(); i++) {
        sum = sum.add(weights.get(i).multiply(ofLogNorm.apply(logNorms.get(i))));
      }
      return sum.upper();
    }
  }

  static Contraction of(List<AffineMap> maps, List<Cell> cells) {
    List<Word> letters = letters(maps, cells);
    if (contractsInLayers(letters) || allLongWordsContract(letters)) {
      return new Contraction(List.of(), List.of());
    }
    List<Word> adapted = inAdaptedBasis(maps, cells);
    if (allLongWordsContract(adapted)) {
      return new Contraction(List.of(), List.of());
    }
    List<Level> levels = Stream.concat(levels(letters).stream(), levels(adapted).stream()).toList();
    if (levels.stream().anyMatch(level -> level.meanAtMost(logNorm -> logNorm) < 0)) {
      return new Contraction(levels, List.of());
    }
    SummaryStatistics exponent = lyapunovExponent(letters);
    double shown = Math.abs(exponent.getMean()) < NEGLIGIBLE_EXPONENT ? 0 : exponent.getMean();
    String found = String.format(Locale.ROOT, "%.3g", shown);
    if (exponent.getMean()
            + STANDARD_ERRORS * exponent.getStandardDeviation() / Math.sqrt(SIMULATED_BATCHES)
        < -NEGLIGIBLE_EXPONENT) {
      return new Contraction(
          levels,
          List.of(
              "contraction on average, and so the invariant measure, rests on a simulated Lyapunov"
                  + " exponent of "
                  + found
                  + "; it was not proved"));
    }
    throw new InvalidInputException(
        "there is no invariant measure for orbits to settle on: the maps do not contract, even on"
            + " average (the Lyapunov exponent is about "
            + found
            + ", and must be clearly negative; a ratio within 1e-15 of 1 counts as 1); shrink the"
            + " matrices, or give the expanding maps less weight");
  }

  private static Interval weight(Cell cell) {
    return Interval.around(cell.weight(), 2 * Math.ulp(cell.weight()));
  }

  private static List<Word> letters(List<AffineMap> maps, List<Cell> cells) {
    Map<List<List<Scalar>>, Interval> weights = new LinkedHashMap<>();
    for (int i = 0; i < maps.size(); i++) {
      weights.merge(maps.get(i).matrix(), weight(cells.get(i)), Interval::add);
    }
    List<Word> letters = new ArrayList<>();
    weights.forEach(
        (rows, weight) ->
            letters.add(Word.of(rows.size(), (i, j) -> rows.get(i).get(j).toInterval(), weight)));
    return Word.merged(letters.stream());
  }

  private static List<Word> inAdaptedBasis(List<AffineMap> maps, List<Cell> cells) {
    List<RoundedMap> adapted =
        AdaptedBasis.conjugates(maps, cells.stream().mapToDouble(Cell::weight).toArray());
    return Word.merged(
        IntStream.range(0, maps.size())
            .mapToObj(
                i ->
                    Word.of(maps.get(i).dimension(), adapted.get(i)::entry, weight(cells.get(i)))));
  }

  boolean isUniform() {
    return levels.isEmpty();
  }

  boolean hasMoments(double order) {
    return isUniform()
        || order <= 0
        || levels.stream()
            .anyMatch(level -> level.meanAtMost(logNorm -> logNorm.multiply(order).exp()) < 1);
  }

  /**
   * If the first coordinates move on their own, and each later one depends on no still later one,
   * the shear does not matter: it is enough that every layer contracts. The maps of a graph are
   * like that.
   */
  private static boolean contractsInLayers(List<Word> letters) {
    int size = letters.get(0).map().dimension();
    Stream<Word> inPlane =
        letters.stream().map(word -> Word.of(2, word.map()::entry, word.weight()));
    return hasLayersFrom(0, letters)
        || (size > 2 && hasLayersFrom(2, letters) && allLongWordsContract(Word.merged(inPlane)));
  }

  private static boolean hasLayersFrom(int first, List<Word> letters) {
    return letters.stream()
        .allMatch(
            word ->
                IntStream.range(first, word.map().dimension())
                    .allMatch(k -> isLayer(word.map(), k)));
  }

  private static boolean isLayer(RoundedMap map, int column) {
    return map.entry(column, column).magnitude() < 1
        && IntStream.range(0, column).allMatch(row -> map.entry(row, column).isZero());
  }

  private static long cost(List<Word> words, List<Word> letters) {
    int dimension = letters.get(0).map().dimension();
    return (long) words.size() * letters.size() * dimension * dimension;
  }

  /** Whether every infinite word has a prefix that contracts. */
  private static boolean allLongWordsContract(List<Word> letters) {
    List<Word> open = letters;
    long work = 0;
    for (int length = 1; ; length++) {
      open = open.stream().filter(word -> !word.map().contracts()).toList();
      work += cost(open, letters);
      if (open.isEmpty() || work > MAX_ENTRIES || length == MAX_LENGTH) {
        return open.isEmpty();
      }
      open = Word.extended(open, letters);
    }
  }

  private static List<Level> levels(List<Word> letters) {
    List<Level> levels = new ArrayList<>(List.of(new Level(letters)));
    List<Word> words = letters;
    for (long work = cost(words, letters);
        work <= MAX_ENTRIES / 4 && levels.size() < MAX_LEVELS;
        work += cost(words, letters)) {
      words = Word.extended(words, letters);
      levels.add(new Level(words));
    }
    return levels;
  }

  private static SummaryStatistics lyapunovExponent(List<Word> letters) {
    List<Cell> cells =
        letters.stream()
            .map(word -> new Cell(word.map().middle(), word.weight().middle(), 1))
            .toList();
    Stretch stretch = new Stretch(List.of(cells), 0);
    SummaryStatistics batches = new SummaryStatistics();
    for (int batch = -1; batch < SIMULATED_BATCHES; batch++) {
      double sum = 0;
      for (int step = 0; step < BATCH_STEPS; step++) {
        sum += stretch.next();
      }
      if (batch >= 0) {
        batches.addValue(sum / BATCH_STEPS);
      }
    }
    return batches;
  }
}

package org.iterum.core.affine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.iterum.api.InvalidInputException;

/**
 * In what sense a system contracts, from the norms of products of its matrices.
 *
 * <p>If every long word contracts, there is an attractor (Borwein–Rose §1.9). If only E log‖A_w‖ is
 * negative for some length, there is still one invariant measure, with moments of those orders t
 * for which E‖A_w‖ᵗ is below 1. The tests run in doubles, with a margin far above their rounding.
 */
final class Contraction {
  private static final double MARGIN = 1e-9;
  private static final int MAX_ENTRIES = 400_000;
  private static final int MAX_LENGTH = 200;
  private static final int SIMULATED_BATCHES = 32;
  private static final int BATCH_STEPS = 4096;

  /** The words of one length, as weights and logarithms of norms. */
  private static final class Level {
    final double[] weights;
    final double[] logNorms;

    Level(List<Cell> words) {
      weights = words.stream().mapToDouble(Cell::weight).toArray();
      logNorms = words.stream().mapToDouble(word -> Math.log(word.map().norm()) + MARGIN).toArray();
    }

    double mean(DoubleUnaryOperator ofLogNorm) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * ofLogNorm.applyAsDouble(logNorms[i]);
      }
      return sum;
    }
  }

  /** Empty if the contraction is uniform. */
  private final List<Level> levels;

  private final List<String> warnings;

  private Contraction(List<Level> levels, List<String> warnings) {
    this.levels = levels;
    this.warnings = warnings;
  }

  static Contraction of(List<Cell> cells) {
    List<Cell> letters =
        merged(cells.stream().map(cell -> new Cell(cell.map().linearPart(), cell.weight(), 1)));
    if (contractsInLayers(letters) || allLongWordsContract(letters)) {
      return new Contraction(List.of(), List.of());
    }
    List<Cell> adapted = inAdaptedBasis(letters);
    if (allLongWordsContract(adapted)) {
      return new Contraction(List.of(), List.of());
    }
    List<Level> levels = Stream.concat(levels(letters).stream(), levels(adapted).stream()).toList();
    if (levels.stream().anyMatch(level -> level.mean(logNorm -> logNorm) < 0)) {
      return new Contraction(levels, List.of());
    }
    SummaryStatistics exponent = lyapunovExponent(letters);
    String found =
        String.format(
            Locale.ROOT, "%.3g", Math.abs(exponent.getMean()) < MARGIN ? 0 : exponent.getMean());
    if (exponent.getMean() + 5 * exponent.getStandardDeviation() / Math.sqrt(SIMULATED_BATCHES)
        < -MARGIN) {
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
            + ", and must be clearly negative); shrink the matrices, or give the expanding maps"
            + " less weight");
  }

  boolean isUniform() {
    return levels.isEmpty();
  }

  List<String> warnings() {
    return warnings;
  }

  boolean hasMoments(double order) {
    return isUniform()
        || order <= 0
        || levels.stream().anyMatch(level -> level.mean(logNorm -> Math.exp(order * logNorm)) < 1);
  }

  private static List<Cell> merged(Stream<Cell> words) {
    Map<DoubleMap, Cell> distinct = new LinkedHashMap<>();
    words.forEach(
        word ->
            distinct.merge(
                word.map(), word, (a, b) -> new Cell(a.map(), a.weight() + b.weight(), a.depth())));
    return List.copyOf(distinct.values());
  }

  /**
   * If the first coordinates move on their own, and each later one depends on no still later one,
   * the shear does not matter: it is enough that every layer contracts. The maps of a graph are
   * like that.
   */
  private static boolean contractsInLayers(List<Cell> letters) {
    int size = letters.get(0).map().dimension();
    int first = Math.min(2, size);
    return letters.stream()
            .map(Cell::map)
            .allMatch(
                map ->
                    IntStream.range(first, size)
                        .allMatch(
                            column ->
                                Math.abs(map.entry(column, column)) < 1 - MARGIN
                                    && IntStream.range(0, column)
                                        .allMatch(row -> map.entry(row, column) == 0)))
        && (letters.stream()
                .allMatch(
                    cell ->
                        cell.map().entry(0, first - 1) == 0
                            && Math.max(
                                    Math.abs(cell.map().entry(0, 0)),
                                    Math.abs(cell.map().entry(first - 1, first - 1)))
                                < 1 - MARGIN)
            || (size > 2
                && allLongWordsContract(
                    merged(
                        letters.stream()
                            .map(
                                cell ->
                                    new Cell(
                                        DoubleMap.ofRows(
                                            2,
                                            new double[] {
                                              cell.map().entry(0, 0),
                                              cell.map().entry(0, 1),
                                              0,
                                              cell.map().entry(1, 0),
                                              cell.map().entry(1, 1),
                                              0
                                            }),
                                        cell.weight(),
                                        1))))));
  }

  private static List<Cell> extended(List<Cell> words, List<Cell> letters) {
    return merged(words.stream().flatMap(word -> letters.stream().map(word::then)));
  }

  private static long cost(List<Cell> words, List<Cell> letters) {
    int dimension = letters.get(0).map().dimension();
    return (long) words.size() * letters.size() * dimension * dimension;
  }

  /** Whether every infinite word has a prefix that contracts. */
  private static boolean allLongWordsContract(List<Cell> letters) {
    List<Cell> open = letters;
    long work = 0;
    for (int length = 1; ; length++) {
      open = open.stream().filter(word -> word.map().norm() >= 1 - MARGIN).toList();
      work += cost(open, letters);
      if (open.isEmpty() || work > MAX_ENTRIES || length == MAX_LENGTH) {
        return open.isEmpty();
      }
      open = extended(open, letters);
    }
  }

  private static List<Level> levels(List<Cell> letters) {
    List<Level> levels = new ArrayList<>(List.of(new Level(letters)));
    List<Cell> words = letters;
    for (long work = cost(words, letters);
        work <= MAX_ENTRIES / 4 && levels.size() < 24;
        work += cost(words, letters)) {
      words = extended(words, letters);
      levels.add(new Level(words));
    }
    return levels;
  }

  /** Changes to the norm with matrix Σₙ E[A_wᵀA_w], in which shears lose their long transients. */
  private static List<Cell> inAdaptedBasis(List<Cell> letters) {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(letters.get(0).map().dimension());
    RealMatrix form = identity;
    for (int round = 0; round < 60 && form.getNorm() < 1e10; round++) {
      RealMatrix next = identity;
      for (Cell letter : letters) {
        RealMatrix matrix = letter.map().matrix();
        next =
            next.add(
                matrix.transpose().multiply(form).multiply(matrix).scalarMultiply(letter.weight()));
      }
      form = next.add(next.transpose()).scalarMultiply(0.5);
    }
    if (!(form.getNorm() < 1e10)) {
      return letters;
    }
    RealMatrix basis = new CholeskyDecomposition(form).getLT();
    RealMatrix inverse = MatrixUtils.inverse(basis);
    return letters.stream()
        .map(
            letter ->
                new Cell(
                    DoubleMap.linear(basis.multiply(letter.map().matrix()).multiply(inverse)),
                    letter.weight(),
                    1))
        .toList();
  }

  private static SummaryStatistics lyapunovExponent(List<Cell> letters) {
    Stretch stretch = new Stretch(List.of(letters), 0);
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

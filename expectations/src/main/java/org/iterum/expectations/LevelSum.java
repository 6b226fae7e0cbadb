package org.iterum.expectations;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Task;
import org.iterum.core.affine.Cell;
import org.iterum.core.expression.Block;
import org.iterum.core.expression.BlockFunction;
import org.iterum.core.expression.Enclosure;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;
import org.iterum.core.sampling.Choices;
import org.iterum.core.sampling.Integrand;

/**
 * The weighted sum of a function over the images of a point under all words of one length.
 *
 * <p>The images under the innermost letters are kept as one block. Each outer word, found from its
 * number, maps that block, so memory does not grow with the length.
 */
final class LevelSum implements Task<LevelSum.Total> {
  private static final int BLOCK = 1024;
  private static final int BLOCKS_PER_PIECE = 2048;

  /** Sums of up to 2048 terms in a row lose this much of their size. */
  private static final double SUMMING = 0x1p-46;

  /** The rounding of the values is enclosed at this many points. */
  private static final int PROBES = 64;

  /**
   * A complex sum, with the sum of the sizes of its terms.
   *
   * @param noise how far the rounding of the points and of the function may move it
   */
  record Total(double re, double im, double size, double noise) implements Serializable {
    boolean isFinite() {
      return Double.isFinite(size);
    }

    double distance(Total other) {
      return Math.hypot(re - other.re, im - other.im);
    }

    Quantity toQuantity() {
      return Quantity.of(re, im, rounding(), Guarantee.ESTIMATE);
    }

    double rounding() {
      return Math.max(SUMMING * size, noise);
    }
  }

  private final List<List<Cell>> outer;
  private final BlockFunction function;
  private final int dimension;
  private final long blocks;

  /** By point, axis and entry. */
  private final double[][][] block;

  private final double[] weights;
  private final double noise;

  /** Takes the letters of each level, outermost first. */
  LevelSum(List<List<Cell>> levels, double[] start, Integrand integrand) {
    function = integrand.compile();
    dimension = start.length;
    int points = integrand.points();
    int split = levels.size();
    while (split > 0 && words(levels.subList(split - 1, levels.size()), points) <= BLOCK) {
      split--;
    }
    outer = List.copyOf(levels.subList(0, split));
    blocks = (long) words(outer, points);
    List<List<Cell>> inner = levels.subList(split, levels.size());
    weights = new double[(int) words(inner, points)];
    block = new double[points][dimension][weights.length];
    for (int entry = 0; entry < weights.length; entry++) {
      Cell[] cells = cells(inner, entry);
      weights[entry] = weight(cells);
      for (int point = 0; point < points; point++) {
        double[] image = cells[point].map().apply(start);
        for (int axis = 0; axis < dimension; axis++) {
          block[point][axis][entry] = image[axis];
        }
      }
    }
    noise = noise(levels, start);
  }

  /** Points on a jump or a singularity are left out: the survey of the cells has those. */
  private double noise(List<List<Cell>> levels, double[] start) {
    List<double[]> chances =
        levels.stream()
            .map(letters -> Choices.cumulative(letters.stream().mapToDouble(Cell::weight)))
            .toList();
    double shear =
        levels.stream()
            .flatMap(List::stream)
            .mapToDouble(cell -> cell.map().norm())
            .reduce(1, Math::max);
    // Each letter rounds the offset once more, and maps that stretch magnify that twice over.
    double relative = Rounding.UNIT * (4 + levels.size()) * shear * shear;
    SplittableRandom random = new SplittableRandom(0);
    double sum = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      List<Interval> box = new ArrayList<>();
      for (int point = 0; point < block.length; point++) {
        Cell cell = Cell.whole(dimension);
        double scale = 0;
        for (int level = 0; level < levels.size(); level++) {
          cell =
              cell.then(levels.get(level).get(Choices.at(chances.get(level), random.nextDouble())));
          scale = Math.max(scale, MathArrays.safeNorm(cell.map().apply(new double[dimension])));
        }
        double[] image = cell.map().apply(start);
        double slack = relative * Math.max(scale, MathArrays.safeNorm(image));
        Arrays.stream(image).forEach(x -> box.add(Interval.around(x, slack)));
      }
      Enclosure value = function.enclose(box.toArray(Interval[]::new));
      sum += value.regularity() == Enclosure.Regularity.BROKEN ? 0 : value.width() / 2;
    }
    return sum / PROBES;
  }

  private static double words(List<List<Cell>> levels, int points) {
    return levels.stream()
        .mapToDouble(letters -> Math.pow(letters.size(), points))
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the tuple of words, one for each point, that has a given number. */
  private Cell[] cells(List<List<Cell>> levels, long number) {
    Cell[] cells = new Cell[block.length];
    long rest = number;
    for (int point = 0; point < cells.length; point++) {
      cells[point] = Cell.whole(dimension);
      for (List<Cell> letters : levels) {
        cells[point] = cells[point].then(letters.get((int) (rest % letters.size())));
        rest /= letters.size();
      }
    }
    return cells;
  }

  private static double weight(Cell[] cells) {
    double product = 1;
    for (Cell cell : cells) {
      product *= cell.weight();
    }
    return product;
  }

  /** Adds the pieces in order, in decimals so that many of them lose nothing. */
  Total total(Context context) {
    BigDecimal[] sums = {BigDecimal.ZERO, BigDecimal.ZERO};
    double[] size = {0};
    context.execute(
        "systematic",
        (int) Math.min(Integer.MAX_VALUE, (blocks + perPiece() - 1) / perPiece()),
        this,
        piece -> {
          size[0] += piece.size();
          if (piece.isFinite()) {
            sums[0] = sums[0].add(new BigDecimal(piece.re()), MathContext.DECIMAL128);
            sums[1] = sums[1].add(new BigDecimal(piece.im()), MathContext.DECIMAL128);
          }
        });
    return Double.isFinite(size[0])
        ? new Total(sums[0].doubleValue(), sums[1].doubleValue(), size[0], noise)
        : new Total(Double.NaN, Double.NaN, size[0], noise);
  }

  private long perPiece() {
    return Math.max(BLOCKS_PER_PIECE, blocks / (1L << 30));
  }

  @Override
  public Total run(int index) {
    BlockFunction.Evaluator evaluator = function.evaluator(weights.length);
    double[][] variables = new double[block.length * dimension][weights.length];
    double[][] sums = new double[3][weights.length];
    for (long number = index * perPiece();
        number < Math.min(blocks, (index + 1) * perPiece());
        number++) {
      Budget.checkInterrupt();
      Cell[] cells = cells(outer, number);
      for (int point = 0; point < cells.length; point++) {
        cells[point]
            .map()
            .apply(
                block[point],
                Arrays.copyOfRange(variables, point * dimension, (point + 1) * dimension));
      }
      Block values = evaluator.evaluate(variables);
      accumulate(sums[0], sums[2], weight(cells), values.re());
      if (values.isComplex()) {
        accumulate(sums[1], sums[2], weight(cells), values.im());
      }
    }
    return new Total(weighted(sums[0]), weighted(sums[1]), weighted(sums[2]), noise);
  }

  private static void accumulate(double[] sums, double[] sizes, double weight, double[] values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[i];
    }
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] += weight * Math.abs(values[i]);
    }
  }

  private double weighted(double[] sums) {
    return IntStream.range(0, sums.length).mapToDouble(i -> weights[i] * sums[i]).sum();
  }
}

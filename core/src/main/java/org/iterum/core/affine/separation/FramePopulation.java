package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Budget;

/**
 * An estimate of the affinity dimension from below, by words of hundreds of letters or more. Short
 * words cannot show how slow turns and rare exchanges of axes undo a stretch.
 *
 * <p>A word stretches the lengths, areas and volumes of an orthonormal frame by at most its
 * singular value function φˢ. A population of frames takes all letters, and is thinned to its old
 * size in proportion to those stretches. The product of its mean growths then has at most the sum
 * of φˢ as its expectation, so a population that is too small errs on the low side.
 */
final class FramePopulation {
  private static final int POPULATION = 64;

  /** The growth is averaged over this many runs of steps, after some that forget the start. */
  private static final int BATCHES = 16;

  private static final int FORGOTTEN_BATCHES = 4;
  private static final int LEAST_BATCH = 8;
  private static final int LONGEST_BATCH = 100_000;
  private static final double STANDARD_ERRORS = 4;

  /** The logarithm of a factor that words may gain once and for all, as under a shear. */
  private static final double TRANSIENT = 2;

  /** A vector that loses all but this share of a matrix's entries is rounding, and counts as 0. */
  private static final double VANISHING = 1e-10;

  /** Far below any growth of a population that survives. */
  private static final double EXTINCT = -1000;

  /** About how many values of s are tried. */
  private static final int TRIALS = 10;

  private final List<DoubleMap> letters;
  private final long[] counts;
  private final double[] negligible;
  private final int size;
  private final int batch;
  private final double stepCost;
  private final Budget budget;

  private FramePopulation(Map<AffineMap, Long> matrices, double most, Budget budget) {
    this.budget = budget;
    letters = matrices.keySet().stream().map(AffineMap::toDoubles).toList();
    counts = matrices.values().stream().mapToLong(Long::longValue).toArray();
    negligible = letters.stream().mapToDouble(map -> VANISHING * map.singularValues()[0]).toArray();
    size = letters.get(0).dimension();
    stepCost = POPULATION * letters.size() * Math.ceil(most) * (0.04 + 0.003 * size * size);
    batch =
        (int)
            Math.min(
                LONGEST_BATCH, budget.left() / (TRIALS * stepCost * (BATCHES + FORGOTTEN_BATCHES)));
  }

  /**
   * Takes linear maps with their numbers of occurrences, and bounds of their dimension. Returns
   * {@code least} if nothing more is found within the budget.
   */
  static double lowerEnd(Map<AffineMap, Long> matrices, double least, double most, Budget budget) {
    FramePopulation frames = new FramePopulation(matrices, most, budget);
    if (frames.batch < LEAST_BATCH || least >= most) {
      return least;
    }
    double atLeast = frames.logGrowth(least);
    double atMost = atLeast > 0 ? frames.logGrowth(most) : 0;
    if (atMost >= 0) {
      return least;
    }
    double tolerance = TRANSIENT / (4.0 * BATCHES * frames.batch);
    double root =
        new BrentSolver(tolerance / 2)
            .solve(
                Integer.MAX_VALUE,
                s -> s == least ? atLeast : s == most ? atMost : frames.logGrowth(s),
                least,
                most);
    return Math.max(least, root - tolerance);
  }

  /** The logarithm of the growth for each letter, less what chance and the start may have added. */
  private double logGrowth(double s) {
    SplittableRandom random = new SplittableRandom(0);
    int vectors = (int) Math.ceil(s);
    double[][][] frames = new double[POPULATION][vectors][size];
    for (double[][] frame : frames) {
      for (int k = 0; k < vectors; k++) {
        frame[k] = random.doubles(size, -1, 1).toArray();
        straighten(frame, k);
      }
    }
    double[][][] children = new double[POPULATION * letters.size()][vectors][size];
    double[] weights = new double[children.length];
    SummaryStatistics growth = new SummaryStatistics();
    for (int run = -FORGOTTEN_BATCHES; run < BATCHES; run++) {
      double sum = 0;
      for (int step = 0; step < batch; step++) {
        budget.record(stepCost);
        double total = 0;
        for (int k = 0; k < children.length; k++) {
          total += weight(k / POPULATION, frames[k % POPULATION], children[k], s);
          weights[k] = total;
        }
        if (total == 0) {
          return EXTINCT;
        }
        sum += Math.log(total / POPULATION);
        thin(children, weights, frames, random);
      }
      if (run >= 0) {
        growth.addValue(sum / batch);
      }
    }
    return growth.getMean()
        - STANDARD_ERRORS * growth.getStandardDeviation() / Math.sqrt(BATCHES)
        - TRANSIENT / (BATCHES * batch);
  }

  /** Writes a frame's straightened image, and returns its stretch. */
  private double weight(int letter, double[][] frame, double[][] image, double s) {
    DoubleMap map = letters.get(letter);
    double weight = counts[letter];
    for (int k = 0; k < frame.length; k++) {
      for (int row = 0; row < size; row++) {
        double sum = 0;
        for (int column = 0; column < size; column++) {
          sum += map.entry(row, column) * frame[k][column];
        }
        image[k][row] = sum;
      }
      double length = straighten(image, k);
      if (!(length > negligible[letter])) {
        return 0;
      }
      weight *= k + 1 <= s ? length : Math.pow(length, s - k);
    }
    return weight;
  }

  /** Makes a vector orthonormal to the earlier ones, and returns its distance from their span. */
  private static double straighten(double[][] frame, int last) {
    double[] vector = frame[last];
    for (int k = 0; k < last; k++) {
      DoubleMap.addMultiple(vector, -Vectors.dot(vector, frame[k]), frame[k]);
    }
    double length = Math.sqrt(Vectors.dot(vector, vector));
    for (int axis = 0; axis < vector.length; axis++) {
      vector[axis] /= length;
    }
    return length;
  }

  /** Draws one child from each equal share of the running sums of their weights. */
  private static void thin(
      double[][][] children, double[] sums, double[][][] frames, SplittableRandom random) {
    double total = sums[sums.length - 1];
    int child = 0;
    for (int k = 0; k < POPULATION; k++) {
      double place = total * ((k + 1 - random.nextDouble()) / POPULATION);
      while (sums[child] < place) {
        child++;
      }
      for (int vector = 0; vector < frames[k].length; vector++) {
        double[] from = children[child][vector];
        System.arraycopy(from, 0, frames[k][vector], 0, from.length);
      }
    }
  }
}

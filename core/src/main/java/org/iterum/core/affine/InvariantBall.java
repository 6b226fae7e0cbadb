package org.iterum.core.affine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Log2;
import org.iterum.core.number.Rounding;

/**
 * A ball that is proved to hold the attractor of every stage, and a bound on the rounding of cells.
 *
 * <p><b>The ball.</b> Cut every infinite word where it first contracts. If each such word S has
 * |S(c) − c| ≤ (1 − ‖S‖)·R, it maps the ball of radius R about c into itself.
 *
 * <p><b>The drift.</b> Let Fₖ = Mₖx + tₖ be the map in doubles of a word's first k letters, made by
 * {@link Cell#then} one letter at a time. Then Fₖ = Fₖ₋₁∘Sₖ + δₖ, where δₖ holds one step's
 * rounding. So Fₙ differs from the true map by Σ δₖ(Sₖ₊₁…Sₙx), and for x in the attractor all those
 * arguments are in the ball. The error therefore grows only in proportion to n, even for strong
 * shears.
 */
final class InvariantBall {
  /** The most words that are cut before the search gives up. */
  private static final int MAX_WORDS = 200_000;

  /** Products of balls lose bits with each letter; this many letters may, before it shows. */
  private static final int LONGEST_WORD = 200;

  /** An entry in doubles is within three units of rounding, and adding the offset is one more. */
  private static final int EXTRA_UNITS = 4;

  /** Covers the terms of second order in the unit of rounding, and the rounding of these bounds. */
  private static final double UPWARD = 1 + 0x1p-30;

  private final double[] centre;
  private double radius;

  /** The stages that repeat have a ball of their own, since an opening may carry them far away. */
  private final int opening;

  private final double repeatingRadius;

  /** The largest norm of a letter, and of any word. */
  private double letterNorm;

  private double wordNorm = 1;

  /** The largest length of a letter's offset. */
  private double offsetLength;

  /**
   * Finds the ball.
   *
   * @throws LimitExceededException if there is none, or it is beyond double precision
   */
  InvariantBall(StagedAffine system) {
    opening = system.opening();
    centre = mean(system.stages().get(opening));
    system.stages().stream().skip(opening).distinct().forEach(this::cover);
    repeatingRadius = radius;
    system.stages().stream().limit(opening).distinct().forEach(this::cover);
    if (!Double.isFinite(farthest())) {
      throw notFound();
    }
  }

  private static LimitExceededException notFound() {
    return new LimitExceededException("no box could be shown to contain the attractor");
  }

  private static double[] mean(AffineIfs stage) {
    if (!stage.isBounded()) {
      throw notFound();
    }
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(stage.dimension());
    RealVector offset = new ArrayRealVector(stage.dimension());
    for (Cell cell : stage.cells()) {
      matrix = matrix.subtract(cell.map().matrix().scalarMultiply(cell.weight()));
      offset.combineToSelf(
          1, cell.weight(), new ArrayRealVector(cell.map().apply(new double[stage.dimension()])));
    }
    DecompositionSolver solver = new QRDecomposition(matrix).getSolver();
    // Any centre gives a valid ball.
    return (solver.isNonSingular() ? solver.solve(offset) : offset).toArray();
  }

  private void cover(AffineIfs stage) {
    List<RoundedMap> letters = stage.maps().stream().map(RoundedMap::of).toList();
    for (RoundedMap letter : letters) {
      letterNorm = Math.max(letterNorm, letter.norm());
      offsetLength = Math.max(offsetLength, length(letter.apply(new double[centre.length])));
    }
    if (letterNorm < 1) {
      letters.forEach(this::cover);
      return;
    }
    // Products of shears cancel, so they are formed in balls.
    int bits = 128 + (int) (LONGEST_WORD * Log2.of(letterNorm * Math.sqrt(centre.length)));
    List<NumericMap<ComplexBall>> precise =
        stage.maps().stream().map(map -> NumericMap.inBalls(map, bits)).toList();
    Deque<NumericMap<ComplexBall>> open = new ArrayDeque<>(precise);
    for (int cut = 0; !open.isEmpty(); ) {
      NumericMap<ComplexBall> word = open.pop();
      RoundedMap map = word.rounded();
      if (map.norm() < 1) {
        cover(map);
      } else if (++cut > MAX_WORDS || map.norm() == Double.POSITIVE_INFINITY) {
        throw notFound();
      } else {
        Budget.checkInterrupt();
        wordNorm = Math.max(wordNorm, map.norm());
        precise.forEach(letter -> open.push(word.after(letter)));
      }
    }
  }

  private void cover(RoundedMap word) {
    Interval[] step = word.apply(centre);
    Arrays.setAll(step, axis -> step[axis].subtract(Interval.of(centre[axis])));
    radius = Math.max(radius, Rounding.quotientUp(length(step), Rounding.sumDown(1, -word.norm())));
  }

  private static double length(Interval[] vector) {
    return Arrays.stream(vector).reduce(Interval.ZERO, Interval::hypot).upper();
  }

  double[] centre() {
    return centre;
  }

  /** Holds the measure of which the cells of a depth are images. */
  double radius(int depth) {
    return depth < opening ? radius : repeatingRadius;
  }

  private double farthest() {
    return Rounding.sumUp(
        length(Arrays.stream(centre).mapToObj(Interval::of).toArray(Interval[]::new)), radius);
  }

  /** Returns the bound on the drift, which no longer needs the search's state. */
  Drift drift() {
    return new Drift(centre.length, letterNorm, wordNorm, offsetLength, farthest());
  }

  /**
   * Bounds, along each axis, how far a cell's map in doubles takes a point of the attractor from
   * its true image.
   *
   * @param farthest the largest length of a point of the ball
   */
  record Drift(
      int dimension, double letterNorm, double wordNorm, double offsetLength, double farthest) {
    /** Returns the bound, which is infinite if doubles have lost track of cells so deep. */
    double at(int depth) {
      double unit = (dimension + EXTRA_UNITS) * Rounding.UNIT;
      // One step rounds a matrix of norm 1 by at most this, in norm.
      double slip = unit * dimension * letterNorm;
      if (depth * slip * wordNorm > 0.5) {
        return Double.POSITIVE_INFINITY;
      }
      // Each computed ‖Mₖ‖ is then at most twice the true bound, and they fall if all letters
      // shrink.
      double ratio = Rounding.sumUp(letterNorm, slip);
      double norms = Math.min(2 * wordNorm * depth, ratio < 1 ? 1 / (1 - ratio) : Double.MAX_VALUE);
      double letter = Math.sqrt(dimension) * letterNorm * farthest + offsetLength;
      // While the drift is below the ball's reach, |tₖ| ≤ (2 + ‖Mₖ‖)·farthest, and it is rounded
      // once
      // for each dimension. Underflow costs less than the least normal number.
      double drift =
          UPWARD
              * (unit * norms * (letter + farthest)
                  + depth * (2 * dimension * Rounding.UNIT * farthest)
                  + depth * Double.MIN_NORMAL * (1 + farthest));
      return drift <= Math.max(farthest, depth * 2 * Double.MIN_NORMAL)
          ? drift
          : Double.POSITIVE_INFINITY;
    }
  }
}

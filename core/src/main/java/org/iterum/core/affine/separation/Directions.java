package org.iterum.core.affine.separation;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * Proved bounds of the affinity dimension in the plane, where it is below 2.
 *
 * <p>On unit vectors let Lf(v) = Σ |Av|ᵗ |det A|ᵘ f(Av/|Av|), with (t, u) = (s, 0) up to s = 1 and
 * (2 − s, s − 1) beyond. Then Lⁿ1(v) sums |A_w v|ᵗ |det A_w|ᵘ over the words of length n, and its
 * greatest value is within a constant factor of the sum of the singular value function. Cut the
 * directions into arcs. Taking on each arc the greatest stretch, and the greatest f on the arcs
 * that its image meets, gives an operator above L; taking the least gives one below. The bounds
 * close in like the length of an arc.
 */
final class Directions {
  /** The nominal microseconds that one arc of one matrix takes in all, and in one product. */
  private static final double WHOLE_COST = 12;

  private static final double PRODUCT_COST = 0.012;

  private static final int LEAST_ARCS = 16;
  private static final int MOST_IMAGES = 1 << 21;

  /**
   * An exponent is a sum of three products below 2¹¹ in size, so a weight is right to 2⁻³⁹. A sum
   * of up to 2¹⁷ terms adds 2⁻³⁶.
   */
  private static final double ROUNDING = 0x1p-35;

  /** What one matrix does to each arc. */
  private static final class Action {
    final double logCount;
    final Interval logVolume;
    final Interval[] logStretches;

    /** The arcs that the image meets, from the first on around the circle. */
    final int[] firsts;

    final int[] spans;

    Action(long count, Interval logVolume, int arcs) {
      logCount = Math.log((double) count);
      this.logVolume = logVolume;
      logStretches = new Interval[arcs];
      firsts = new int[arcs];
      spans = new int[arcs];
    }
  }

  private final int arcs;
  private final List<Action> actions;

  private Directions(Map<AffineMap, Long> matrices, int arcs) {
    this.arcs = arcs;
    actions =
        matrices.entrySet().stream().map(each -> action(each.getKey(), each.getValue())).toList();
  }

  /** Takes linear maps, each with the number of times that it occurs, and uses up a budget. */
  static Interval affinity(Map<AffineMap, Long> matrices, Budget budget) {
    int images = (int) Math.min(MOST_IMAGES, budget.left() / WHOLE_COST);
    int arcs = Integer.highestOneBit(Math.max(LEAST_ARCS, images / matrices.size()));
    budget.record((double) arcs * matrices.size());
    Directions directions = new Directions(matrices, arcs);
    double upper = directions.growth(true, budget.share(0.5)).rootFromAbove(2);
    return new Interval(directions.growth(false, budget).rootFromBelow(upper), upper);
  }

  private MatrixGrowth growth(boolean isUpper, Budget budget) {
    return new MatrixGrowth(
        new MatrixGrowth.Family(
            s -> operator(s, isUpper), arcs, ROUNDING, PRODUCT_COST * arcs * actions.size()),
        0.01 / arcs,
        budget);
  }

  /** The arcs end at (1 − p, 1 − |1 − p|), for evenly spaced places p from 0 to 2. */
  private Action action(AffineMap matrix, long count) {
    Budget.checkInterrupt();
    RoundedMap map = RoundedMap.of(matrix);
    Action action = new Action(count, Vectors.volume(matrix.matrix()).toInterval().log(), arcs);
    double step = 2.0 / arcs;
    // The squared stretch is a sinusoid of twice the angle, which changes by at most 2·step.
    double bulge = Interval.of(map.norm()).multiply(step).square().upper();
    Interval[] from = map.apply(new double[] {1, 0});
    Interval before = from[0].square().add(from[1].square());
    for (int arc = 0; arc < arcs; arc++) {
      double x = 1 - (arc + 1) * step;
      double y = 1 - Math.abs(x);
      Interval[] to = map.apply(new double[] {x, y});
      // The denominator is exact, since x and y have at most 21 bits.
      Interval after = to[0].square().add(to[1].square()).divide(Interval.of(x * x + y * y));
      action.logStretches[arc] =
          before.hull(after).widen(bulge).max(Interval.ZERO).log().multiply(0.5);
      Interval places = places(from, to).multiply(arcs / 2.0).floor();
      action.firsts[arc] = Math.floorMod((long) places.lower(), arcs);
      action.spans[arc] = (int) Math.min(arcs, places.width() + 1);
      from = to;
      before = after;
    }
    return action;
  }

  /** The places, modulo 2, of the directions of a segment. They are monotone along it. */
  private static Interval places(Interval[] from, Interval[] to) {
    boolean isFlat = from[0].magnitude() > from[1].magnitude();
    for (int axis : isFlat ? new int[] {0, 1} : new int[] {1, 0}) {
      int sign = from[axis].hull(to[axis]).certainSign();
      if (sign != 0) {
        Interval turn = turn(from, axis).hull(turn(to, axis)).multiply(sign);
        return axis == 0 ? turn : Interval.ONE.subtract(turn);
      }
    }
    return new Interval(0, 2);
  }

  private static Interval turn(Interval[] vector, int axis) {
    return vector[1 - axis].divide(vector[0].abs().add(vector[1].abs()));
  }

  private BiConsumer<double[], double[]> operator(double s, boolean isUpper) {
    double[][] weights = new double[actions.size()][arcs];
    for (int k = 0; k < weights.length; k++) {
      Action action = actions.get(k);
      double common = action.logCount + times(Math.max(0, s - 1), action.logVolume, isUpper);
      for (int arc = 0; arc < arcs; arc++) {
        weights[k][arc] =
            Math.exp(common + times(Math.min(s, 2 - s), action.logStretches[arc], isUpper));
      }
    }
    return (vector, image) -> {
      for (int k = 0; k < weights.length; k++) {
        Action action = actions.get(k);
        for (int arc = 0; arc < arcs; arc++) {
          int first = action.firsts[arc];
          double extreme = vector[first];
          for (int next = 1; next < action.spans[arc]; next++) {
            double value = vector[(first + next) & (arcs - 1)];
            extreme = (value > extreme) == isUpper ? value : extreme;
          }
          image[arc] = (k == 0 ? 0 : image[arc]) + weights[k][arc] * extreme;
        }
      }
    };
  }

  /** The logarithm of a power, with 0⁰ = 1. */
  private static double times(double exponent, Interval logarithm, boolean isUpper) {
    return exponent == 0 ? 0 : exponent * (isUpper ? logarithm.upper() : logarithm.lower());
  }
}

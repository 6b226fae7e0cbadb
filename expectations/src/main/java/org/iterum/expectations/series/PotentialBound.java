package org.iterum.expectations.series;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.iterum.api.LimitExceededException;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.RoundedMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.iterum.core.number.Rounding;

/**
 * A bound U on E|x − p|<sup>σ</sup> over all points p, for σ &lt; 0. It bounds the integral of any
 * position, and so what an open graph leaves out.
 *
 * <p>Cut the measure into cells of scale r and weight w. A cell farther than 0.05r from p adds at
 * most w·(0.05r)<sup>σ</sup>, and a nearer one at most w·r<sup>σ</sup>·U. If the nearer ones'
 * factors sum to θ &lt; 1 wherever p is, then U ≤ F/(1 − θ), with F the sum of the former terms.
 * That holds for the power cut off at any height, and so shows that U is finite. All arithmetic
 * rounds outward.
 */
final class PotentialBound {
  private static final double GAP = 0.05;

  /** Bounds the memory. */
  private static final int MAX_CELLS = 40_000;

  /** Cuts finer than this prove little more, and reach the rounding of the cells' positions. */
  private static final double FINEST_SCALE = 1e-9;

  /** A θ nearer to 1 would give a needlessly large bound; a finer cut lowers it. */
  private static final double LARGEST_SHARE = 0.99;

  /** Lets a cell whose ratio is a power of two count as that fine, despite its rounding. */
  private static final double SCALE_SLACK = 1.001;

  /** The nominal microseconds of one coordinate of a distance. */
  private static final double DISTANCE_COST = 0.02;

  private record Piece(RoundedMap map, Interval ratio, Interval weight, int depth) {
    static Piece of(AffineMap map, Scalar weight) {
      Interval ratio = map.similarityRatio().orElseThrow().toInterval();
      return new Piece(RoundedMap.of(map), ratio, weight.toInterval(), 1);
    }

    Piece then(Piece inner) {
      return new Piece(
          map.after(inner.map),
          ratio.multiply(inner.ratio),
          weight.multiply(inner.weight),
          depth + 1);
    }
  }

  /** Holds all points that are near a cell; reach and factor are upper bounds. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Disc(double[] centre, double reach, double factor) {}

  private final UnitSystem system;
  private final Interval sigma;
  private final Budget budget;
  private final Map<AffineIfs, List<Piece>> letters = new HashMap<>();

  private PotentialBound(UnitSystem system, Interval sigma, Budget budget) {
    this.system = system;
    this.sigma = sigma;
    this.budget = budget;
  }

  /** Returns log₂ U, unless no cut into a moderate number of cells proves it within the budget. */
  static OptionalDouble log2(UnitSystem system, Interval sigma, Budget budget) {
    try {
      return new PotentialBound(system, sigma, budget).log2();
    } catch (LimitExceededException e) {
      return OptionalDouble.empty();
    }
  }

  private OptionalDouble log2() {
    int stages = system.stages().size();
    for (double scale = 0.5; scale > FINEST_SCALE; scale /= 2) {
      double near = 0;
      double far = 0;
      for (int stage = 0; stage < stages; stage++) {
        List<Disc> discs = discs(stage, scale, MAX_CELLS / stages);
        near = Math.max(near, heaviestNeighbourhood(discs));
        far = Math.max(far, discs.stream().mapToDouble(Disc::factor).reduce(0, Rounding::sumUp));
      }
      Interval bound =
          Interval.of(GAP)
              .pow(sigma)
              .multiply(far)
              .divide(Interval.ONE.subtract(Interval.of(near)));
      if (near < LARGEST_SHARE && bound.isBounded()) {
        return OptionalDouble.of(bound.toBall().log2Magnitude());
      }
    }
    return OptionalDouble.empty();
  }

  private List<Piece> lettersAt(int depth) {
    return letters.computeIfAbsent(
        system.stages().get(system.stageAt(depth)),
        stage -> Vectors.combine(stage.maps(), stage.weights(), Piece::of));
  }

  private List<Disc> discs(int stage, double scale, int most) {
    int dimension = system.dimension();
    List<Disc> discs = new ArrayList<>();
    Deque<Piece> open = new ArrayDeque<>();
    open.push(new Piece(RoundedMap.identity(dimension), Interval.ONE, Interval.ONE, stage));
    while (!open.isEmpty()) {
      if (discs.size() + open.size() > most) {
        throw new LimitExceededException("too many cells");
      }
      budget.spend(0.5 + 0.02 * dimension * dimension * dimension);
      Piece piece = open.pop();
      if (piece.ratio().upper() <= scale * SCALE_SLACK) {
        discs.add(around(piece));
      } else {
        lettersAt(piece.depth()).forEach(inner -> open.push(piece.then(inner)));
      }
    }
    return discs;
  }

  private Disc around(Piece piece) {
    double[] centre = new double[system.dimension()];
    double reach = Rounding.productUp(Rounding.sumUp(1, GAP), piece.ratio().upper());
    for (int axis = 0; axis < centre.length; axis++) {
      centre[axis] = piece.map().offset(axis).middle();
      reach = Rounding.sumUp(reach, piece.map().offset(axis).radius());
    }
    return new Disc(centre, reach, piece.weight().multiply(piece.ratio().pow(sigma)).upper());
  }

  /** Discs that hold one point all meet each other, so the neighbours of one of them bound θ. */
  private double heaviestNeighbourhood(List<Disc> unsorted) {
    List<Disc> discs =
        unsorted.stream().sorted(Comparator.comparingDouble(disc -> disc.centre()[0])).toList();
    double widest = discs.stream().mapToDouble(Disc::reach).max().orElse(0);
    double[] sums = discs.stream().mapToDouble(Disc::factor).toArray();
    for (int i = 0; i < sums.length; i++) {
      Disc disc = discs.get(i);
      double end = Rounding.sumUp(disc.centre()[0], 2 * widest);
      int j = i + 1;
      for (; j < sums.length && discs.get(j).centre()[0] <= end; j++) {
        if (mayMeet(disc, discs.get(j))) {
          sums[i] = Rounding.sumUp(sums[i], discs.get(j).factor());
          sums[j] = Rounding.sumUp(sums[j], disc.factor());
        }
      }
      budget.spend(DISTANCE_COST * system.dimension() * (j - i));
      if (sums[i] >= 1) {
        return sums[i];
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  private static boolean mayMeet(Disc a, Disc b) {
    double square = 0;
    for (int axis = 0; axis < a.centre().length; axis++) {
      double gap =
          Rounding.sumDown(
              Math.max(a.centre()[axis], b.centre()[axis]),
              -Math.min(a.centre()[axis], b.centre()[axis]));
      square = Rounding.sumDown(square, Rounding.productDown(gap, gap));
    }
    double reach = Rounding.sumUp(a.reach(), b.reach());
    return square <= Rounding.productUp(reach, reach);
  }
}

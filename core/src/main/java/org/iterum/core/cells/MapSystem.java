package org.iterum.core.cells;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampler;

/**
 * A system of any contractions, given as functions with their ratios and weights. It has a sampler
 * and cells, so most analyses apply. Immutable.
 *
 * <pre>{@code
 * MapSystem.of(new double[] {0.5}, List.of(
 *     new MapSystem.Piece(x -> new double[] {1 / (2 + x[0])}, 1 / 4.0, 1),
 *     new MapSystem.Piece(x -> new double[] {1 / (3 + x[0])}, 1 / 9.0, 1)));
 * }</pre>
 *
 * <p>The ratios are tried on the attractor but cannot be proved, and the functions round in unknown
 * ways. So results are estimates at best.
 */
public final class MapSystem implements Divisible {
  /**
   * One map.
   *
   * @param ratio below 1, and at least |S(x) − S(y)|/|x − y| for all x and y that orbits of the
   *     start come near. The sharper it is, the smaller are the cells
   * @param weight positive; the weights are divided by their sum
   */
  public record Piece(PointMap map, double ratio, double weight) implements Serializable {}

  /** A start is forgotten when its influence is below the rounding of doubles. */
  private static final double FORGOTTEN = 0x1p-60;

  /** A longer start would take seconds for each chunk of samples. */
  private static final int MOST_SETTLING = 100_000;

  /** A function of a few operations is taken to be right to this share of the coordinates' size. */
  private static final double ROUNDING = 0x1p-49;

  /** The steps of all orbits on which the ratios are tried. */
  private static final int TRIAL_STEPS = 4;

  private final List<Piece> pieces;
  private final double[] anchor;
  private final int settling;
  private final double stepError;

  private MapSystem(double[] start, List<Piece> pieces) {
    this.pieces = pieces;
    double steps = 1 + Math.log(FORGOTTEN) / Math.log(largestRatio());
    if (steps > MOST_SETTLING) {
      throw new LimitExceededException(
          "with the ratio " + largestRatio() + ", an orbit takes too long to forget its start");
    }
    settling = (int) Math.ceil(steps);
    anchor = fixedPoint(start);
    double size = MathArrays.safeNorm(anchor);
    for (int k = 0; k < pieces.size(); k++) {
      size = Math.max(size, MathArrays.safeNorm(image(k, anchor)));
    }
    stepError = ROUNDING * size + Double.MIN_NORMAL;
    tryRatios();
  }

  /**
   * Returns the system of some maps.
   *
   * @param start a point from which the maps may be applied in any order
   * @throws InvalidInputException if a map has no finite value there, or is seen to break its ratio
   */
  public static MapSystem of(double[] start, List<Piece> pieces) {
    double total = pieces.stream().mapToDouble(Piece::weight).sum();
    if (start.length == 0 || pieces.isEmpty()) {
      throw new InvalidInputException("there must be a map, and a start with a coordinate");
    }
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      if (!(piece.ratio() >= 0 && piece.ratio() < 1 && piece.weight() / total > 0 && total > 0)) {
        throw new InvalidInputException(
            "map " + (k + 1) + " needs a ratio from 0 to below 1, and a positive, finite weight");
      }
    }
    return new MapSystem(
        start.clone(),
        pieces.stream()
            .map(piece -> new Piece(piece.map(), piece.ratio(), piece.weight() / total))
            .toList());
  }

  /** Iterates the first map, from however far away, until that only rounds. */
  private double[] fixedPoint(double[] start) {
    double[] point = start;
    double before = Double.POSITIVE_INFINITY;
    while (true) {
      Budget.checkInterrupt();
      double[] from = point;
      for (int step = 0; step < settling; step++) {
        point = image(0, point);
      }
      double moved = MathArrays.safeNorm(MathArrays.ebeSubtract(from, point));
      if (!(moved < before / 2)) {
        if (moved > ROUNDING * MathArrays.safeNorm(point) / (1 - largestRatio())) {
          throw new InvalidInputException("map 1 does not contract: its orbit has no limit");
        }
        return point;
      }
      before = moved;
    }
  }

  private double[] image(int map, double[] point) {
    double[] image = pieces.get(map).map().apply(point.clone());
    if (image.length != point.length || !Arrays.stream(image).allMatch(Double::isFinite)) {
      throw new InvalidInputException(
          "map %d takes %s to %s, but must give as many finite coordinates"
              .formatted(map + 1, Arrays.toString(point), Arrays.toString(image)));
    }
    return image.clone();
  }

  /** Tries each map on far pairs of the attractor's points, and on pairs in one small cell. */
  private void tryRatios() {
    Orbits orbits = coveringSampler().start(0, TRIAL_STEPS);
    SplittableRandom random = new SplittableRandom(0);
    for (int step = 0; step < TRIAL_STEPS; step++) {
      double[][] axes = orbits.advance();
      for (int lane = 0; lane < Sampler.LANES; lane += 2) {
        double[] x = MapOrbits.point(axes, lane);
        double[] y = MapOrbits.point(axes, lane + 1);
        // The last lanes go some levels down, along a random word.
        for (int level = 0; level <= lane / 64; level++) {
          int map = random.nextInt(pieces.size());
          double allowed = pieces.get(map).ratio() * MathArrays.distance(x, y);
          x = image(map, x);
          y = image(map, y);
          if (MathArrays.distance(x, y) > allowed + 2 * rounding()) {
            throw new InvalidInputException(
                "map %d stretches a distance by more than its ratio, %s; raise that"
                    .formatted(map + 1, pieces.get(map).ratio()));
          }
        }
      }
    }
  }

  private double largestRatio() {
    return pieces.stream().mapToDouble(Piece::ratio).max().orElseThrow();
  }

  /** How far rounding moves the image of the anchor under any word. */
  double rounding() {
    return 2 * stepError / (1 - largestRatio());
  }

  /** Returns the maps, with weights that sum to 1. */
  public List<Piece> pieces() {
    return pieces;
  }

  @Override
  public int dimension() {
    return anchor.length;
  }

  @Override
  public Sampler sampler() {
    return new MapOrbits(
        pieces, pieces.stream().mapToDouble(Piece::weight).toArray(), anchor, settling);
  }

  /** Large pieces get more points, as they would by volume. */
  @Override
  public Sampler coveringSampler() {
    double least = largestRatio() / pieces.size() + Double.MIN_NORMAL;
    return new MapOrbits(
        pieces,
        pieces.stream().mapToDouble(piece -> Math.max(least, piece.ratio())).toArray(),
        anchor,
        settling);
  }

  @Override
  public CellTree cellTree(Budget budget) {
    return new MapCells(pieces, anchor, rounding(), budget);
  }
}

package org.iterum.core.cells;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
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
public final class MapSystem implements Divisible, Thermodynamic {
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

  /** The ratios are tried on so many pairs of points, and on their images down to some level. */
  private static final int TRIAL_PAIRS = 1024;

  private static final int TRIAL_LEVELS = 8;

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
    double size = 0;
    for (int map = 0; map < pieces.size(); map++) {
      double[] point = anchor;
      for (int step = 0; step < settling; step++) {
        size = Math.max(size, MathArrays.safeNorm(point));
        point = image(map, point);
      }
      size = Math.max(size, MathArrays.safeNorm(point));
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
    if (start.length == 0 || pieces.isEmpty()) {
      throw new InvalidInputException("there must be a map, and a start with a coordinate");
    }
    for (int k = 0; k < pieces.size(); k++) {
      Piece piece = pieces.get(k);
      if (!(piece.ratio() >= 0
          && piece.ratio() < 1
          && piece.weight() > 0
          && Double.isFinite(piece.weight()))) {
        throw new InvalidInputException(
            "map " + (k + 1) + " needs a ratio from 0 to below 1, and a positive, finite weight");
      }
    }
    double total = pieces.stream().mapToDouble(Piece::weight).sum();
    if (pieces.stream().anyMatch(piece -> !(piece.weight() / total > 0))) {
      throw new InvalidInputException(
          "the weights leave the range of doubles when they are summed and divided");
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
      double moved = distance(from, point);
      if (!(moved < before / 2)) {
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

  static double distance(double[] from, double[] to) {
    return MathArrays.safeNorm(MathArrays.ebeSubtract(from, to));
  }

  /** Tries each map on the way to its fixed point, on far pairs, and on pairs in one small cell. */
  private void tryRatios() {
    for (int map = 0; map < pieces.size(); map++) {
      Budget.checkInterrupt();
      double[][] pair = {anchor, image(map, anchor)};
      for (int step = 0; step < settling; step++) {
        pair = tried(map, pair);
      }
    }
    SplittableRandom random = new SplittableRandom(0);
    double[][] orbits = {anchor, anchor};
    for (int step = 0; step < TRIAL_PAIRS; step++) {
      Arrays.setAll(orbits, k -> image(random.nextInt(pieces.size()), orbits[k]));
      double[][] pair = orbits;
      for (int level = 0; level < TRIAL_LEVELS; level++) {
        pair = tried(random.nextInt(pieces.size()), pair);
      }
    }
  }

  private double[][] tried(int map, double[][] pair) {
    double[][] images = {image(map, pair[0]), image(map, pair[1])};
    double ratio = pieces.get(map).ratio();
    if (distance(images[0], images[1]) > ratio * distance(pair[0], pair[1]) + 2 * rounding()) {
      throw new InvalidInputException(
          "map %d stretches the distance from %s to %s by more than its ratio, %s; raise that"
              .formatted(map + 1, Arrays.toString(pair[0]), Arrays.toString(pair[1]), ratio));
    }
    return images;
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

  /** The ratios give upper bounds of the dimensions. */
  @Override
  public Pressure pressure() {
    return Pressure.ofRatios(
        dimension(),
        pieces.stream().map(piece -> Scalar.of(piece.weight())).toList(),
        pieces.stream().map(piece -> Scalar.of(piece.ratio())).toList(),
        Guarantee.ESTIMATE,
        Hypothesis.onlyBounds("the ratios are only Lipschitz constants"));
  }
}

package org.iterum.geometry.set;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Context;
import org.iterum.api.Progress;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;

/**
 * Fits maps to a target by iterating closest points. Each image of a sample is paired with its
 * nearest target point, and each sample with its nearest image; then every map is the least-squares
 * fit to its pairs.
 */
final class CollageFit {
  private static final int SAMPLES = 12_000;
  private static final double LARGEST_NORM = 0.98;

  /** Covering the target counts for more than staying on it, or the maps would shrink away. */
  private static final double COVERING = 2;

  /** The nominal microseconds of placing one image in a tree, and pairing it. */
  private static final double PAIR_COST = 0.6;

  private final int dimension;
  private final double[] centre;
  private final double size;
  private final PointTree target;
  private final List<double[]> samples;

  /** Works on points that are moved to the origin and scaled to size 1. */
  CollageFit(int dimension, double[] points) {
    this.dimension = dimension;
    int count = points.length / dimension;
    centre =
        IntStream.range(0, dimension)
            .mapToDouble(
                axis ->
                    IntStream.range(0, count)
                        .mapToDouble(k -> points[k * dimension + axis])
                        .average()
                        .orElseThrow())
            .toArray();
    double reach =
        IntStream.range(0, points.length)
            .mapToDouble(k -> Math.abs(points[k] - centre[k % dimension]))
            .max()
            .orElseThrow();
    size = reach > 0 ? reach : 1;
    double[] unit =
        IntStream.range(0, points.length)
            .mapToDouble(k -> (points[k] - centre[k % dimension]) / size)
            .toArray();
    samples =
        (count <= SAMPLES
                ? IntStream.range(0, count)
                : new SplittableRandom(0).ints(SAMPLES, 0, count))
            .mapToObj(k -> Arrays.copyOfRange(unit, k * dimension, (k + 1) * dimension))
            .toList();
    target = new PointTree(dimension, unit);
  }

  /**
   * The maps after some rounds, weighted by the volume of their images; it stops early once they
   * rest, or the budget is spent.
   */
  AffineIfs refine(AffineIfs start, int rounds, Budget budget, Context context) {
    DoubleMap into = scaling(1 / size, MathArrays.scale(-1 / size, centre));
    DoubleMap back = scaling(size, centre);
    List<DoubleMap> maps =
        start.cells().stream().map(cell -> into.after(cell.map()).after(back)).toList();
    for (int round = 0; round < rounds && budget.left() > 0; round++) {
      budget.record(PAIR_COST * samples.size() * (maps.size() + 1));
      List<DoubleMap> before = maps;
      List<DoubleMap> after = improved(before, context.withProgress(Progress.NONE));
      maps = after;
      context.progress().update("refining", round + 1, rounds);
      if (IntStream.range(0, after.size())
          .allMatch(k -> MathArrays.distanceInf(rows(before.get(k)), rows(after.get(k))) < 1e-6)) {
        break;
      }
    }
    List<DoubleMap> found = maps.stream().map(map -> back.after(map).after(into)).toList();
    return AffineIfs.normalized(
        found.stream()
            .map(
                map ->
                    AffineMap.of(
                        IntStream.range(0, dimension)
                            .mapToObj(
                                row ->
                                    IntStream.range(0, dimension)
                                        .mapToObj(column -> rounded(map.entry(row, column), 1e-9))
                                        .toList())
                            .toList(),
                        IntStream.range(0, dimension)
                            .mapToObj(row -> rounded(map.offset(row), 1e-9 * size))
                            .toList()))
            .toList(),
        found.stream()
            .map(
                map ->
                    rounded(
                        Math.max(
                            0.01, Arrays.stream(map.singularValues()).reduce(1, (a, b) -> a * b)),
                        1e-3))
            .toList());
  }

  private static Scalar rounded(double value, double unit) {
    return Scalar.of(
        Exact.of(
            BigDecimal.valueOf(value)
                .setScale((int) -Math.floor(Math.log10(unit)), RoundingMode.HALF_EVEN)));
  }

  private DoubleMap scaling(double ratio, double[] offset) {
    return DoubleMap.ofRows(
        dimension,
        IntStream.range(0, dimension * (dimension + 1))
            .mapToDouble(
                k ->
                    k % (dimension + 1) == dimension
                        ? offset[k / (dimension + 1)]
                        : k % (dimension + 2) == 0 ? ratio : 0)
            .toArray());
  }

  private double[] rows(DoubleMap map) {
    return IntStream.range(0, dimension * (dimension + 1))
        .mapToDouble(k -> map.entry(k / (dimension + 1), k % (dimension + 1)))
        .toArray();
  }

  private List<DoubleMap> improved(List<DoubleMap> maps, Context context) {
    PointTree images =
        new PointTree(
            dimension,
            maps.stream()
                .flatMap(map -> samples.stream().map(map::apply))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    int[] nearest =
        samples.stream().mapToInt(point -> images.new Search(point, 0).number()).toArray();
    List<DoubleMap> better = new ArrayList<>();
    context.executeLocally(
        "fitting",
        maps.size(),
        index -> {
          DoubleMap map = maps.get(index);
          // The normal equations, as the Gram matrix of (point, 1, residual).
          double[][] sums = new double[dimension + 1][2 * dimension + 1];
          double share =
              Math.max(
                  0.02,
                  (double)
                          Arrays.stream(nearest)
                              .filter(image -> image / samples.size() == index)
                              .count()
                      / samples.size());
          for (int k = 0; k < samples.size(); k++) {
            add(
                sums,
                map,
                samples.get(k),
                target.new Search(map.apply(samples.get(k)), 0).nearest(),
                share);
            if (nearest[k] / samples.size() == index) {
              add(sums, map, samples.get(nearest[k] % samples.size()), samples.get(k), COVERING);
            }
          }
          return solve(sums, map);
        },
        better::add);
    return better;
  }

  private void add(double[][] sums, DoubleMap map, double[] from, double[] to, double weight) {
    double[] row = Arrays.copyOf(from, 2 * dimension + 1);
    row[dimension] = 1;
    System.arraycopy(MathArrays.ebeSubtract(to, map.apply(from)), 0, row, dimension + 1, dimension);
    for (int k = 0; k <= dimension; k++) {
      DoubleMap.addMultiple(sums[k], weight * row[k], row);
    }
  }

  /** Closest points understate each step, so it is taken half again as long. */
  private DoubleMap solve(double[][] sums, DoubleMap map) {
    RealMatrix gram = MatrixUtils.createRealMatrix(sums);
    RealMatrix change =
        new SingularValueDecomposition(gram.getSubMatrix(0, dimension, 0, dimension))
            .getSolver()
            .solve(gram.getSubMatrix(0, dimension, dimension + 1, 2 * dimension))
            .transpose();
    RealMatrix moved = MatrixUtils.createRealMatrix(dimension, dimension + 1);
    IntStream.range(0, dimension * (dimension + 1))
        .forEach(
            k ->
                moved.setEntry(
                    k / (dimension + 1),
                    k % (dimension + 1),
                    map.entry(k / (dimension + 1), k % (dimension + 1))
                        + 1.5 * change.getEntry(k / (dimension + 1), k % (dimension + 1))));
    SingularValueDecomposition linear =
        new SingularValueDecomposition(moved.getSubMatrix(0, dimension - 1, 0, dimension - 1));
    moved.setSubMatrix(
        linear
            .getU()
            .multiply(
                new DiagonalMatrix(
                    Arrays.stream(linear.getSingularValues())
                        .map(value -> Math.min(value, LARGEST_NORM))
                        .toArray()))
            .multiply(linear.getVT())
            .getData(),
        0,
        0);
    return DoubleMap.ofRows(
        dimension, Arrays.stream(moved.getData()).flatMapToDouble(Arrays::stream).toArray());
  }
}

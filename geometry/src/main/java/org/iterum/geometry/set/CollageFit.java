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
import org.iterum.core.affine.Vectors;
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
    centre = new double[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      IntStream places = IntStream.iterate(axis, k -> k < points.length, k -> k + dimension);
      centre[axis] = places.mapToDouble(k -> points[k]).average().orElseThrow();
    }
    double[] unit = new double[points.length];
    Arrays.setAll(unit, k -> points[k] - centre[k % dimension]);
    double reach = Arrays.stream(unit).map(Math::abs).max().orElseThrow();
    size = reach > 0 ? reach : 1;
    Arrays.setAll(unit, k -> unit[k] / size);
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
        found.stream().map(this::rounded).toList(),
        found.stream().map(CollageFit::weight).toList());
  }

  private static Scalar weight(DoubleMap map) {
    double volume = Arrays.stream(map.singularValues()).reduce(1, (a, b) -> a * b);
    return rounded(Math.max(0.01, volume), 1e-3);
  }

  private AffineMap rounded(DoubleMap map) {
    List<Scalar> entries = new ArrayList<>();
    for (double entry : rows(map)) {
      boolean isOffset = entries.size() % (dimension + 1) == dimension;
      entries.add(rounded(entry, isOffset ? 1e-9 * size : 1e-9));
    }
    return AffineMap.ofRows(Vectors.rows(entries, dimension + 1));
  }

  private static Scalar rounded(double value, double unit) {
    return Scalar.of(
        Exact.of(
            BigDecimal.valueOf(value)
                .setScale((int) -Math.floor(Math.log10(unit)), RoundingMode.HALF_EVEN)));
  }

  private static DoubleMap scaling(double ratio, double[] offset) {
    List<Scalar> shift = Arrays.stream(offset).mapToObj(Scalar::exactly).toList();
    return AffineMap.scaling(Scalar.exactly(ratio), shift).toDoubles();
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
        "fitting", maps.size(), k -> improved(maps.get(k), k, nearest), better::add);
    return better;
  }

  /** Takes, for each sample, the number of the nearest image of one under any map. */
  private DoubleMap improved(DoubleMap map, int index, int[] nearest) {
    // The normal equations, as the Gram matrix of (point, 1, residual).
    double[][] sums = new double[dimension + 1][2 * dimension + 1];
    int count = samples.size();
    long covered = Arrays.stream(nearest).filter(image -> image / count == index).count();
    double share = Math.max(0.02, (double) covered / count);
    for (int k = 0; k < count; k++) {
      double[] sample = samples.get(k);
      add(sums, map, sample, target.new Search(map.apply(sample), 0).nearest(), share);
      if (nearest[k] / count == index) {
        add(sums, map, samples.get(nearest[k] % count), sample, COVERING);
      }
    }
    return solve(sums, map);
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
    RealMatrix moved = change.scalarMultiply(1.5);
    for (int row = 0; row < dimension; row++) {
      for (int column = 0; column <= dimension; column++) {
        moved.addToEntry(row, column, map.entry(row, column));
      }
    }
    SingularValueDecomposition linear =
        new SingularValueDecomposition(moved.getSubMatrix(0, dimension - 1, 0, dimension - 1));
    double[] capped =
        Arrays.stream(linear.getSingularValues()).map(x -> Math.min(x, LARGEST_NORM)).toArray();
    RealMatrix matrix = linear.getU().multiply(new DiagonalMatrix(capped)).multiply(linear.getVT());
    moved.setSubMatrix(matrix.getData(), 0, 0);
    return DoubleMap.ofRows(
        dimension, Arrays.stream(moved.getData()).flatMapToDouble(Arrays::stream).toArray());
  }
}

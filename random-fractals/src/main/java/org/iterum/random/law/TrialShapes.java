package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.affine.separation.Convex;
import org.iterum.core.expression.Scalar;

/**
 * Boxes and convex polygons that may be open sets for all draws of a law, guessed from some draws.
 * Doubles choose their corners, which are then made exact.
 */
final class TrialShapes {
  /** How much a candidate is enlarged; one that is too tight misses draws that were not tried. */
  private static final List<String> ENLARGEMENTS = List.of("1", "1.02", "1.1", "1.3", "1.7");

  /** Extreme points are sought in this many directions of the plane. */
  private static final int DIRECTIONS = 24;

  /** The sides of the polygon that stands for a disc, and the most of any other. */
  private static final int SIDES = 12;

  /** Up to this many maps, the fixed points of their pairs are tried, as reflections need. */
  private static final int FEW_MAPS = 18;

  private static final int IMAGE_ROUNDS = 2;

  /** Differences below this share of a length are taken for rounding when a candidate is chosen. */
  static final double NOISE = 1e-11;

  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] near, Supplier<List<Scalar>> exact) {}

  private TrialShapes() {}

  /** Returns polytopes that some contractions may take into themselves, the likeliest first. */
  static List<Convex> of(List<AffineMap> maps) {
    int size = maps.get(0).dimension();
    Stream<AffineMap> pairs =
        maps.size() > FEW_MAPS || maps.stream().allMatch(TrialShapes::keepsDirections)
            ? Stream.empty()
            : maps.stream().flatMap(outer -> maps.stream().map(outer::after));
    List<Point> points = new ArrayList<>();
    Stream.concat(maps.stream(), pairs)
        .flatMap(map -> InvariantHull.fixedPoint(map).stream())
        .forEach(point -> points.add(new Point(Vectors.doubles(point), () -> point)));

    if (points.isEmpty()) {
      return List.of();
    }
    for (int round = 0; round < IMAGE_ROUNDS; round++) {
      List<Point> corners = corners(points, size);
      for (AffineMap map : maps) {
        DoubleMap near = map.toDoubles();
        for (Point point : corners) {
          points.add(new Point(near.apply(point.near()), () -> map.apply(point.exact().get())));
        }
      }
    }
    List<List<Scalar>> ends = exactly(extremes(points, axes(size)));
    List<Scalar> low = IntStream.range(0, size).mapToObj(k -> ends.get(2 * k).get(k)).toList();
    List<Scalar> high = IntStream.range(0, size).mapToObj(k -> ends.get(2 * k + 1).get(k)).toList();
    List<Optional<Convex>> shapes = new ArrayList<>(List.of(Convex.box(low, high)));
    if (size == 2) {
      shapes.add(Convex.hull(exactly(corners(points, size)), SIDES));
    }
    double[] centre = new double[size];
    DoubleMap.addMultiple(centre, 0.5, Vectors.doubles(low));
    DoubleMap.addMultiple(centre, 0.5, Vectors.doubles(high));
    shapes.add(round(maps, centre));
    return ENLARGEMENTS.stream()
        .map(Scalar::parse)
        .flatMap(
            factor ->
                shapes.stream().flatMap(Optional::stream).map(shape -> enlarged(shape, factor)))
        .toList();
  }

  /** Whether a similarity seems neither to turn nor to reflect. */
  static boolean keepsDirections(AffineMap map) {
    DoubleMap near = map.toDoubles();
    return IntStream.range(0, map.dimension())
        .allMatch(k -> near.entry(k, k) >= (1 - NOISE) * near.norm());
  }

  private static List<List<Scalar>> exactly(List<Point> points) {
    return points.stream().map(point -> Vectors.simplify(point.exact().get())).toList();
  }

  private static List<double[]> axes(int size) {
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < 2 * size; k++) {
      axes.add(new double[size]);
      axes.get(k)[k / 2] = k % 2 == 0 ? -1 : 1;
    }
    return axes;
  }

  /** The extreme points. In the plane they go round anticlockwise, and no usual side has a tie. */
  private static List<Point> corners(List<Point> points, int size) {
    List<double[]> around =
        IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> 0.1 + 2 * Math.PI * k / DIRECTIONS)
            .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
            .toList();
    return extremes(points, size == 2 ? around : axes(size)).stream().distinct().toList();
  }

  /** The first point that is farthest in each direction. */
  private static List<Point> extremes(List<Point> points, List<double[]> directions) {
    List<Point> extremes = new ArrayList<>();
    for (double[] direction : directions) {
      ToDoubleFunction<Point> height = point -> Vectors.dot(direction, point.near());
      DoubleSummaryStatistics all = points.stream().mapToDouble(height).summaryStatistics();
      double enough = all.getMax() - NOISE * (all.getMax() - all.getMin());
      Stream<Point> farthest = points.stream().filter(each -> height.applyAsDouble(each) >= enough);
      extremes.add(farthest.findFirst().orElse(points.get(0)));
    }
    return extremes;
  }

  /** A regular polygon or a cube around a ball that the maps keep, however they turn. */
  private static Optional<Convex> round(List<AffineMap> maps, double[] centre) {
    double radius =
        maps.stream()
            .map(AffineMap::toDoubles)
            .mapToDouble(map -> MathArrays.distance(map.apply(centre), centre) / (1 - map.norm()))
            .reduce(0, Math::max);
    if (!Double.isFinite(radius)) {
      return Optional.empty();
    }
    if (centre.length != 2) {
      return Convex.box(
          Arrays.stream(centre).mapToObj(x -> Scalar.of(x - radius)).toList(),
          Arrays.stream(centre).mapToObj(x -> Scalar.of(x + radius)).toList());
    }
    List<List<Scalar>> corners = new ArrayList<>();
    for (int k = 0; k < SIDES; k++) {
      double angle = Math.PI * (2 * k + 1) / SIDES;
      Scalar x = Scalar.of(centre[0] + radius * Math.cos(angle));
      corners.add(List.of(x, Scalar.of(centre[1] + radius * Math.sin(angle))));
    }
    return Convex.hull(corners, SIDES);
  }

  /** A shape, scaled about the mean of its vertices. */
  private static Convex enlarged(Convex shape, Scalar factor) {
    Scalar share = Scalar.ONE.subtract(factor).divide(Scalar.of(shape.vertices().size()));
    Stream<Scalar> sums = Vectors.transpose(shape.vertices()).stream().map(Scalar::sum);
    return shape.image(AffineMap.scaling(factor, sums.map(share::multiply).toList()));
  }
}

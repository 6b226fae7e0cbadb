package org.iterum.random.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;

/** A box or a convex polygon with exact vertices and an interior: a candidate for an open set. */
record Polytope(List<List<Scalar>> vertices, List<Facet> facets) {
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

  /** The half-space normal·x ≤ height. */
  record Facet(List<Scalar> normal, Scalar height) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] near, Supplier<List<Scalar>> exact) {}

  /** Returns polytopes that some contractions may take into themselves, the likeliest first. */
  static List<Polytope> candidates(List<AffineMap> maps) {
    int size = maps.get(0).dimension();
    Stream<AffineMap> pairs =
        maps.size() > FEW_MAPS || maps.stream().allMatch(Polytope::keepsDirections)
            ? Stream.empty()
            : maps.stream().flatMap(outer -> maps.stream().map(outer::after));
    List<Point> points = new ArrayList<>();
    Stream.concat(maps.stream(), pairs)
        .flatMap(map -> Echelon.fixedPoint(map).stream())
        .forEach(point -> points.add(new Point(toDoubles(point), () -> point)));
    if (points.isEmpty()) {
      return List.of();
    }
    for (int round = 0; round < IMAGE_ROUNDS; round++) {
      List<Point> corners = extremes(points, directions(size)).stream().distinct().toList();
      for (AffineMap map : maps) {
        DoubleMap near = map.toDoubles();
        corners.forEach(
            point ->
                points.add(
                    new Point(near.apply(point.near()), () -> map.apply(point.exact().get()))));
      }
    }
    List<List<Scalar>> ends = exactly(extremes(points, axes(size)));
    List<Scalar> low = IntStream.range(0, size).mapToObj(k -> ends.get(2 * k).get(k)).toList();
    List<Scalar> high = IntStream.range(0, size).mapToObj(k -> ends.get(2 * k + 1).get(k)).toList();
    List<Optional<Polytope>> shapes = new ArrayList<>(List.of(box(low, high)));
    if (size == 2) {
      shapes.add(polygon(exactly(extremes(points, directions(size)).stream().distinct().toList())));
    }
    double[] centre = new double[size];
    DoubleMap.addMultiple(centre, 0.5, toDoubles(low));
    DoubleMap.addMultiple(centre, 0.5, toDoubles(high));
    shapes.add(round(maps, centre));
    return ENLARGEMENTS.stream()
        .map(Scalar::parse)
        .flatMap(
            factor ->
                shapes.stream().flatMap(Optional::stream).map(shape -> shape.enlarged(factor)))
        .toList();
  }

  /** Whether a similarity seems neither to turn nor to reflect. */
  static boolean keepsDirections(AffineMap map) {
    DoubleMap near = map.toDoubles();
    return IntStream.range(0, map.dimension())
        .allMatch(k -> near.entry(k, k) >= (1 - NOISE) * near.norm());
  }

  private static List<List<Scalar>> exactly(List<Point> points) {
    return points.stream()
        .map(point -> point.exact().get().stream().map(Echelon::simplest).toList())
        .toList();
  }

  private static List<double[]> axes(int size) {
    List<double[]> axes = new ArrayList<>();
    for (int k = 0; k < 2 * size; k++) {
      axes.add(new double[size]);
      axes.get(k)[k / 2] = k % 2 == 0 ? -1 : 1;
    }
    return axes;
  }

  /** In the plane they go round anticlockwise, and are normal to no usual side. */
  private static List<double[]> directions(int size) {
    return size != 2
        ? axes(size)
        : IntStream.range(0, DIRECTIONS)
            .mapToDouble(k -> 0.1 + 2 * Math.PI * k / DIRECTIONS)
            .mapToObj(angle -> new double[] {Math.cos(angle), Math.sin(angle)})
            .toList();
  }

  /** The first point that is farthest in each direction. */
  private static List<Point> extremes(List<Point> points, List<double[]> directions) {
    List<Point> extremes = new ArrayList<>();
    for (double[] direction : directions) {
      DoubleSummaryStatistics heights =
          points.stream().mapToDouble(point -> dot(direction, point.near())).summaryStatistics();
      double enough = heights.getMax() - NOISE * (heights.getMax() - heights.getMin());
      extremes.add(
          points.stream()
              .filter(point -> dot(direction, point.near()) >= enough)
              .findFirst()
              .orElse(points.get(0)));
    }
    return extremes;
  }

  /** A regular polygon or a cube around a ball that the maps keep, however they turn. */
  private static Optional<Polytope> round(List<AffineMap> maps, double[] centre) {
    double radius =
        maps.stream()
            .map(AffineMap::toDoubles)
            .mapToDouble(map -> MathArrays.distance(map.apply(centre), centre) / (1 - map.norm()))
            .reduce(0, Math::max);
    if (!Double.isFinite(radius)) {
      return Optional.empty();
    }
    if (centre.length != 2) {
      return box(
          Arrays.stream(centre).mapToObj(x -> Scalar.of(x - radius)).toList(),
          Arrays.stream(centre).mapToObj(x -> Scalar.of(x + radius)).toList());
    }
    return polygon(
        IntStream.range(0, SIDES)
            .mapToDouble(k -> Math.PI * (2 * k + 1) / SIDES)
            .mapToObj(
                angle ->
                    List.of(
                        Scalar.of(centre[0] + radius * Math.cos(angle)),
                        Scalar.of(centre[1] + radius * Math.sin(angle))))
            .toList());
  }

  private static Optional<Polytope> box(List<Scalar> low, List<Scalar> high) {
    int size = low.size();
    List<Facet> facets = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      if (high.get(k).subtract(low.get(k)).signum() <= 0) {
        return Optional.empty();
      }
      List<Scalar> normal = new ArrayList<>(Collections.nCopies(size, Scalar.ZERO));
      normal.set(k, Scalar.ONE);
      facets.add(new Facet(normal, high.get(k)));
      facets.add(new Facet(normal.stream().map(Scalar::negate).toList(), low.get(k).negate()));
    }
    List<List<Scalar>> vertices =
        IntStream.range(0, 1 << size)
            .mapToObj(
                bits ->
                    IntStream.range(0, size)
                        .mapToObj(k -> ((bits >> k) % 2 == 0 ? low : high).get(k))
                        .toList())
            .toList();
    return Optional.of(new Polytope(vertices, facets));
  }

  /** The polygon of some vertices, if each side has all the others strictly to its left. */
  private static Optional<Polytope> polygon(List<List<Scalar>> vertices) {
    int count = vertices.size();
    List<Facet> facets = new ArrayList<>();
    for (int i = 0; i < count && count <= SIDES; i++) {
      List<Scalar> from = vertices.get(i);
      List<Scalar> to = vertices.get((i + 1) % count);
      List<Scalar> normal =
          List.of(to.get(1).subtract(from.get(1)), from.get(0).subtract(to.get(0)));
      Scalar height = dot(normal, from);
      for (int j = 2; j < count; j++) {
        if (dot(normal, vertices.get((i + j) % count)).subtract(height).signum() >= 0) {
          return Optional.empty();
        }
      }
      facets.add(new Facet(normal, height));
    }
    return facets.size() < 3 ? Optional.empty() : Optional.of(new Polytope(vertices, facets));
  }

  /** This polytope, scaled about the mean of its vertices. */
  private Polytope enlarged(Scalar factor) {
    Scalar share = Scalar.ONE.subtract(factor).divide(Scalar.of(vertices.size()));
    List<Scalar> shift =
        IntStream.range(0, vertices.get(0).size())
            .mapToObj(
                k -> share.multiply(Scalar.sum(vertices.stream().map(v -> v.get(k)).toList())))
            .toList();
    return new Polytope(
        vertices.stream().map(AffineMap.scaling(factor, shift)::apply).toList(),
        facets.stream()
            .map(
                facet ->
                    new Facet(
                        facet.normal(),
                        factor.multiply(facet.height()).add(dot(facet.normal(), shift))))
            .toList());
  }

  static double[] toDoubles(List<Scalar> point) {
    return point.stream().mapToDouble(Scalar::doubleValue).toArray();
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  static Scalar dot(List<Scalar> a, List<Scalar> b) {
    return Scalar.sum(
        IntStream.range(0, a.size()).mapToObj(k -> a.get(k).multiply(b.get(k))).toList());
  }
}

package org.iterum.geometry.separation;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/**
 * A convex polytope, by its vertices and the normals of its facets. Signs are exact; doubles only
 * skip clear cases.
 */
final class Convex {
  private final List<List<Scalar>> vertices;

  /** For each facet, directions that span it. */
  private final List<List<List<Scalar>>> facets;

  private final double[][] rough;

  private Convex(List<List<Scalar>> vertices, List<List<List<Scalar>>> facets) {
    this.vertices = vertices;
    this.facets = facets;
    rough = vertices.stream().map(Vectors::doubles).toArray(double[][]::new);
  }

  static Convex box(List<Scalar> low, List<Scalar> high) {
    int size = low.size();
    List<List<Scalar>> units =
        IntStream.range(0, size).mapToObj(axis -> Vectors.unit(axis, size)).toList();
    return new Convex(
        IntStream.range(0, 1 << size)
            .mapToObj(
                corner ->
                    IntStream.range(0, size)
                        .mapToObj(axis -> (((corner >> axis) & 1) == 0 ? low : high).get(axis))
                        .toList())
            .toList(),
        IntStream.range(0, size).mapToObj(axis -> Vectors.without(units, axis)).toList());
  }

  /** A convex polygon with its vertices in order, or a simplex. */
  static Convex of(List<List<Scalar>> vertices) {
    int count = vertices.size();
    return new Convex(
        vertices,
        IntStream.range(0, count)
            .mapToObj(
                first ->
                    IntStream.range(1, vertices.get(0).size())
                        .mapToObj(
                            k ->
                                Vectors.minus(
                                    vertices.get((first + k) % count), vertices.get(first)))
                        .toList())
            .toList());
  }

  List<List<Scalar>> vertices() {
    return vertices;
  }

  Convex image(AffineMap map) {
    AffineMap linear =
        AffineMap.of(map.matrix(), Collections.nCopies(map.dimension(), Scalar.ZERO));
    return new Convex(
        vertices.stream().map(map::apply).toList(),
        facets.stream().map(facet -> facet.stream().map(linear::apply).toList()).toList());
  }

  private Stream<List<Scalar>> normals() {
    return facets.stream().map(facet -> Vectors.normal(facet, rough[0].length));
  }

  /** The vertices that doubles cannot tell from the farthest one in a direction. */
  private List<Scalar> farthest(List<Scalar> direction, int sign) {
    double[] along = MathArrays.scale(sign, Vectors.doubles(direction));
    double[] heights =
        Arrays.stream(rough)
            .mapToDouble(vertex -> MathArrays.linearCombination(vertex, along))
            .toArray();
    double least =
        Arrays.stream(heights).max().orElseThrow()
            - 1e-12
                * MathArrays.safeNorm(along)
                * Arrays.stream(rough).mapToDouble(MathArrays::safeNorm).max().orElseThrow();
    return IntStream.range(0, heights.length)
        .filter(k -> heights[k] >= least)
        .mapToObj(k -> Vectors.dot(vertices.get(k), direction).multiply(Scalar.of(sign)))
        .toList();
  }

  /** Whether it reaches at least as far as another across every facet, or strictly farther. */
  boolean contains(Convex other, boolean strictly) {
    return normals()
        .allMatch(
            normal ->
                IntStream.of(-1, 1)
                    .allMatch(
                        sign -> {
                          List<Scalar> own = farthest(normal, sign);
                          return other.farthest(normal, sign).stream()
                              .allMatch(
                                  reach ->
                                      own.stream()
                                          .anyMatch(
                                              limit ->
                                                  limit.subtract(reach).signum()
                                                      >= (strictly ? 1 : 0)));
                        }));
  }

  static Convex point(List<Scalar> point) {
    return new Convex(List.of(point), List.of());
  }

  /**
   * Looks for a plane between the interiors, which in up to three dimensions finds one if there is
   * any.
   */
  boolean isApartFrom(Convex other) {
    int size = rough[0].length;
    for (int axis = 0; axis < size; axis++) {
      int k = axis;
      DoubleSummaryStatistics own =
          Arrays.stream(rough).mapToDouble(vertex -> vertex[k]).summaryStatistics();
      DoubleSummaryStatistics others =
          Arrays.stream(other.rough).mapToDouble(vertex -> vertex[k]).summaryStatistics();
      if (Math.max(own.getMin() - others.getMax(), others.getMin() - own.getMax())
          > 1e-12 * (Math.abs(own.getMin()) + Math.abs(own.getMax()))) {
        return true;
      }
    }
    Predicate<List<Scalar>> separates =
        normal ->
            !Vectors.isZero(normal)
                && IntStream.of(-1, 1)
                    .anyMatch(
                        sign -> {
                          List<Scalar> theirs = other.farthest(normal, -sign);
                          return farthest(normal, sign).stream()
                              .allMatch(
                                  reach ->
                                      theirs.stream()
                                          .allMatch(back -> reach.add(back).signum() <= 0));
                        });
    return normals().anyMatch(separates)
        || other.normals().anyMatch(separates)
        || (size == 3
            && edges().stream()
                .anyMatch(
                    edge ->
                        other.edges().stream()
                            .anyMatch(
                                theirs ->
                                    separates.test(Vectors.normal(List.of(edge, theirs), 3)))));
  }

  private List<List<Scalar>> edges() {
    return facets.stream().flatMap(List::stream).distinct().toList();
  }
}

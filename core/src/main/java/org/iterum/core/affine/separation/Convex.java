package org.iterum.core.affine.separation;

import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;

/**
 * A convex polytope, by its vertices and the normals of its facets. Signs are exact; intervals only
 * skip clear cases.
 */
final class Convex {
  private final List<List<Scalar>> vertices;

  /** For each facet, directions that span it. */
  private final List<List<List<Scalar>>> facets;

  private final List<List<Interval>> rough;

  /** The range of each coordinate. */
  private final List<Interval> box;

  private Convex(List<List<Scalar>> vertices, List<List<List<Scalar>>> facets) {
    this.vertices = vertices;
    this.facets = facets;
    rough = vertices.stream().map(Convex::intervals).toList();
    box =
        IntStream.range(0, vertices.get(0).size())
            .mapToObj(
                axis ->
                    rough.stream()
                        .map(vertex -> vertex.get(axis))
                        .reduce(Interval::hull)
                        .orElseThrow())
            .toList();
  }

  private static List<Interval> intervals(List<Scalar> point) {
    return point.stream().map(Scalar::toInterval).toList();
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

  Convex image(AffineMap map, Budget budget) {
    budget.record(2 * (vertices.size() + facets.size()) * Vectors.costOf(List.of(map)));
    AffineMap linear =
        AffineMap.of(map.matrix(), Collections.nCopies(map.dimension(), Scalar.ZERO));
    return new Convex(
        vertices.stream().map(map::apply).toList(),
        facets.stream().map(facet -> facet.stream().map(linear::apply).toList()).toList());
  }

  private Stream<List<Scalar>> normals() {
    return facets.stream().map(facet -> Vectors.normal(facet, box.size()));
  }

  /** The vertices that intervals cannot tell from the farthest one in a direction. */
  private List<Scalar> farthest(List<Scalar> direction, int sign) {
    List<Interval> along = intervals(direction);
    Interval[] heights = new Interval[rough.size()];
    double least = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < heights.length; k++) {
      heights[k] = Interval.ZERO;
      for (int axis = 0; axis < along.size(); axis++) {
        heights[k] = heights[k].add(rough.get(k).get(axis).multiply(along.get(axis)));
      }
      heights[k] = heights[k].multiply(sign);
      least = Math.max(least, heights[k].lower());
    }
    double reached = least;
    return IntStream.range(0, heights.length)
        .filter(k -> heights[k].upper() >= reached)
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
  boolean isApartFrom(Convex other, Budget budget) {
    int size = box.size();
    budget.record(0.05);
    for (int axis = 0; axis < size; axis++) {
      if (!box.get(axis).meets(other.box.get(axis))) {
        return true;
      }
    }
    budget.record(size * vertices.size() * Vectors.cost(vertices.get(0)));
    Predicate<List<Scalar>> separates =
        normal ->
            !Vectors.coincide(normal, Vectors.zero(size))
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

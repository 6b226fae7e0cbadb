package org.iterum.core.affine.separation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Internal;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Interval;
import org.jspecify.annotations.Nullable;

/**
 * A convex polytope, by its vertices and the normals of its facets. Signs are exact; intervals only
 * skip clear cases.
 */
@Internal
public final class Convex {
  /** The half-space normal·x ≤ height. */
  public record Facet(List<Scalar> normal, Scalar height) {}

  private final List<List<Scalar>> vertices;

  /** For each facet, or pair of opposite facets of a box, directions that span it. */
  private final List<List<List<Scalar>>> spans;

  private final List<List<Interval>> rough;

  /** The range of each coordinate. */
  private final List<Interval> box;

  private @Nullable List<Facet> facets;

  private Convex(List<List<Scalar>> vertices, List<List<List<Scalar>>> spans) {
    this.vertices = vertices;
    this.spans = spans;
    rough = vertices.stream().map(Convex::intervals).toList();
    box =
        Vectors.transpose(rough).stream()
            .map(axis -> axis.stream().reduce(Interval::hull).orElseThrow())
            .toList();
  }

  private static List<Interval> intervals(List<Scalar> point) {
    return point.stream().map(Scalar::toInterval).toList();
  }

  /** Returns the box between two corners, if the second is greater along each axis. */
  public static Optional<Convex> box(List<Scalar> low, List<Scalar> high) {
    if (Vectors.minus(high, low).stream().anyMatch(side -> !side.isReal() || side.signum() <= 0)) {
      return Optional.empty();
    }
    int size = low.size();
    List<List<Scalar>> units =
        IntStream.range(0, size).mapToObj(axis -> Vectors.unit(axis, size)).toList();
    List<List<Scalar>> corners = new ArrayList<>();
    for (int corner = 0; corner < 1 << size; corner++) {
      int bits = corner;
      corners.add(
          IntStream.range(0, size)
              .mapToObj(k -> (((bits >> k) & 1) == 0 ? low : high).get(k))
              .toList());
    }
    return Optional.of(
        new Convex(
            corners, IntStream.range(0, size).mapToObj(k -> Vectors.without(units, k)).toList()));
  }

  /** Returns the hull of points in the plane, if it has an area and not too many corners. */
  public static Optional<Convex> hull(List<List<Scalar>> points, int mostCorners) {
    return Optional.of(Polygons.hull(points))
        .filter(corners -> corners.size() >= 3 && corners.size() <= mostCorners)
        .map(Convex::of);
  }

  /** A convex polygon with its vertices in order, or a simplex. */
  static Convex of(List<List<Scalar>> vertices) {
    List<List<Scalar>> turned = new ArrayList<>(vertices);
    List<List<List<Scalar>>> spans = new ArrayList<>();
    for (List<Scalar> first : vertices) {
      spans.add(Vectors.edges(turned.subList(0, first.size())));
      Collections.rotate(turned, -1);
    }
    return new Convex(vertices, spans);
  }

  /** Returns the vertices. */
  public List<List<Scalar>> vertices() {
    return vertices;
  }

  /** Returns the half-spaces that make up a box, or a polygon that runs anticlockwise. */
  public List<Facet> facets() {
    if (facets == null) {
      boolean isBox = spans.size() < vertices.size();
      facets =
          normals()
              .flatMap(
                  normal -> isBox ? Stream.of(normal, Vectors.negate(normal)) : Stream.of(normal))
              .map(normal -> new Facet(normal, Collections.max(farthest(normal, 1), Vectors.ORDER)))
              .toList();
    }
    return facets;
  }

  /** Returns the image under a regular map. */
  public Convex image(AffineMap map) {
    return new Convex(
        vertices.stream().map(map::apply).toList(),
        spans.stream()
            .map(span -> span.stream().map(edge -> Vectors.times(map.matrix(), edge)).toList())
            .toList());
  }

  /** The same, at a budget's expense. */
  Convex image(AffineMap map, Budget budget) {
    budget.record(2 * (vertices.size() + spans.size()) * Vectors.cost(map.entries()));
    return image(map);
  }

  private Stream<List<Scalar>> normals() {
    return spans.stream().map(facet -> Vectors.normal(facet, box.size()));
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
    int least = strictly ? 1 : 0;
    for (List<Scalar> normal : normals().toList()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        List<Scalar> own = farthest(normal, sign);
        for (Scalar reach : other.farthest(normal, sign)) {
          if (own.stream().allMatch(limit -> Vectors.ORDER.compare(limit, reach) < least)) {
            return false;
          }
        }
      }
    }
    return true;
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
                && (isBelow(other, normal, -1) || isBelow(other, normal, 1));
    return normals().anyMatch(separates)
        || other.normals().anyMatch(separates)
        || (size == 3 && edges().anyMatch(edge -> other.across(edge).anyMatch(separates)));
  }

  private boolean isBelow(Convex other, List<Scalar> normal, int sign) {
    List<Scalar> theirs = other.farthest(normal, -sign);
    return farthest(normal, sign).stream()
        .allMatch(reach -> theirs.stream().allMatch(back -> reach.add(back).signum() <= 0));
  }

  /** The directions at right angles to an edge in space and one of these. */
  private Stream<List<Scalar>> across(List<Scalar> edge) {
    return edges().map(own -> Vectors.normal(List.of(edge, own), 3));
  }

  private Stream<List<Scalar>> edges() {
    return spans.stream().flatMap(List::stream).distinct();
  }
}

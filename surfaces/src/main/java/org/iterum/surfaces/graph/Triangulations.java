package org.iterum.surfaces.graph;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.surfaces.mesh.Topology;

/** Checks that triangles tile the standard triangle. */
final class Triangulations {
  private static final int MAX_CELLS = Partition.MAX_SUBDIVISIONS * Partition.MAX_SUBDIVISIONS;

  private Triangulations() {}

  static String name(List<Scalar> point) {
    return point.stream().map(Scalar::toString).collect(Collectors.joining(", ", "(", ")"));
  }

  /** The side of the whole, from its corner k to the next, that holds two points; or −1. */
  static int outerSide(List<Scalar> from, List<Scalar> to) {
    return IntStream.range(0, 3)
        .filter(
            k ->
                Partition.barycentric(from).get((k + 2) % 3).signum() == 0
                    && Partition.barycentric(to).get((k + 2) % 3).signum() == 0)
        .findFirst()
        .orElse(-1);
  }

  /**
   * They tile it if inner edges have a triangle on either hand, outer ones lie on its sides, and
   * the areas add up.
   */
  static int[] checked(List<List<Scalar>> vertices, List<List<Integer>> triangles) {
    InvalidInputException.requireRange("triangles", triangles.size(), 2, MAX_CELLS);
    for (int i = 0; i < vertices.size(); i++) {
      int vertex = i;
      if (Partition.barycentric(vertices.get(i)).stream()
          .anyMatch(weight -> !weight.isReal() || weight.signum() < 0)) {
        throw InvalidInputException.at(
                Integer.toString(i),
                "vertex " + (i + 1) + " lies outside the triangle (0, 0), (1, 0), (0, 1)")
            .under("vertices");
      }
      if (triangles.stream().noneMatch(triangle -> triangle.contains(vertex))) {
        throw InvalidInputException.at(
                Integer.toString(i),
                "no triangle uses vertex " + (i + 1) + "; vertices are numbered from 1")
            .under("vertices");
      }
    }
    List<Scalar> areas =
        IntStream.range(0, triangles.size())
            .mapToObj(cell -> area(vertices, triangles.get(cell), cell))
            .toList();
    IntFunction<String> names = vertex -> name(vertices.get(vertex));
    int[] corners = triangles.stream().flatMap(List::stream).mapToInt(Integer::intValue).toArray();
    Topology topology =
        InvalidInputException.within(
            "triangles", () -> Topology.of(vertices.size(), corners, names));
    for (int side = 0; side < corners.length; side++) {
      int twin = topology.twin(side);
      if (twin < 0
          ? outerSide(vertices.get(topology.from(side)), vertices.get(topology.to(side))) < 0
          : (areas.get(side / 3).signum() == areas.get(twin / 3).signum())
              != topology.isReversed(side)) {
        String fault =
            twin < 0 ? " has no triangle on its other side" : " has two triangles on one side";
        throw InvalidInputException.at(
                Integer.toString(side / 3),
                topology.edgeName(side, names) + fault + "; the triangles must fit edge to edge")
            .under("triangles");
      }
    }
    if (Scalar.sum(areas.stream().map(Scalar::abs).toList()).subtract(Scalar.ONE).signum() != 0) {
      throw InvalidInputException.at("triangles", "the triangles cover the whole more than once");
    }
    return corners;
  }

  private static Scalar area(List<List<Scalar>> vertices, List<Integer> triangle, int cell) {
    if (triangle.size() != 3
        || triangle.stream().anyMatch(vertex -> vertex < 0 || vertex >= vertices.size())) {
      throw InvalidInputException.at(
              Integer.toString(cell),
              "triangle "
                  + (cell + 1)
                  + " must list three vertices, numbered from 1 to "
                  + vertices.size())
          .under("triangles");
    }
    Scalar area = Vectors.determinant(Vectors.edges(triangle.stream().map(vertices::get).toList()));
    if (area.signum() == 0) {
      throw InvalidInputException.at(
              Integer.toString(cell),
              "triangle " + (cell + 1) + " is degenerate: its corners lie on a line")
          .under("triangles");
    }
    return area;
  }
}

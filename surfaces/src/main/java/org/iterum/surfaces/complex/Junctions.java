package org.iterum.surfaces.complex;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.iterum.api.InvalidInputException;
import org.iterum.surfaces.mesh.Topology;

/** Finds a vertex inside another triangle's edge, where the two sides would move apart. */
final class Junctions {
  private static final double NEAR = 1e-7;

  /** No coordinate axis, so that the points of a straight border are spread out along it. */
  private static final Vector3D SWEEP =
      new Vector3D(0.7548776662, 0.5698402910, 0.3247179572).normalize();

  private Junctions() {}

  static void requireNone(Topology topology, double[][] vertices, IntFunction<String> names) {
    int[] boundary = topology.boundary();
    ToDoubleFunction<Integer> place = vertex -> SWEEP.dotProduct(new Vector3D(vertices[vertex]));
    List<Integer> sorted =
        Arrays.stream(boundary)
            .flatMap(side -> IntStream.of(topology.from(side), topology.to(side)))
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(place))
            .toList();
    int[] rank = new int[vertices.length];
    IntStream.range(0, sorted.size()).forEach(k -> rank[sorted.get(k)] = k);
    for (int side : boundary) {
      int from = topology.from(side);
      int to = topology.to(side);
      Vector3D start = new Vector3D(vertices[from]);
      Vector3D edge = new Vector3D(vertices[to]).subtract(start);
      for (int vertex :
          sorted.subList(Math.min(rank[from], rank[to]) + 1, Math.max(rank[from], rank[to]))) {
        if (vertex != topology.to(Topology.next(side))
            && edge.crossProduct(new Vector3D(vertices[vertex]).subtract(start)).getNorm()
                <= NEAR * edge.getNormSq()) {
          throw new InvalidInputException(
              "the surface would tear along %s, because %s lies inside it; split the edge there"
                  .formatted(topology.edgeName(side, names), names.apply(vertex)));
        }
      }
    }
  }
}

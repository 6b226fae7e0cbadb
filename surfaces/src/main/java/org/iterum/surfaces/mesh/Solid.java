package org.iterum.surfaces.mesh;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.iterum.core.affine.DoubleMap;

/** A graph over a convex region, closed by upright walls and a flat floor. */
public final class Solid implements Sheet {
  private final Sheet top;
  private final double floor;
  private final int[] rim;

  /** For each edge of the rim, the edge that follows it. */
  private final int[] following;

  private final double[] centre = new double[3];

  /** Takes the height of the floor, which must be below the whole sheet. */
  public Solid(Sheet top, double floor) {
    this.top = top;
    this.floor = floor;
    rim = top.boundary();
    int edges = rim.length / 2;
    Map<Integer, Integer> starting = new HashMap<>();
    double[] point = new double[3];
    for (int edge = 0; edge < edges; edge++) {
      starting.put(rim[2 * edge], edge);
      top.vertex(rim[2 * edge], point);
      DoubleMap.addMultiple(centre, 1.0 / edges, point);
    }
    following =
        IntStream.range(0, edges)
            .map(edge -> Objects.requireNonNull(starting.get(rim[2 * edge + 1])))
            .toArray();
  }

  @Override
  public int vertexCount() {
    return top.vertexCount() + following.length + 1;
  }

  @Override
  public int faceCount() {
    return top.faceCount() + 3 * following.length;
  }

  @Override
  public void vertex(int index, double[] point) {
    int below = index - top.vertexCount();
    if (below == following.length) {
      System.arraycopy(centre, 0, point, 0, 3);
    } else {
      top.vertex(below < 0 ? index : rim[2 * below], point);
    }
    point[2] = below < 0 ? point[2] : floor;
  }

  @Override
  public void face(int index, int[] corners) {
    int extra = index - top.faceCount();
    if (extra < 0) {
      top.face(index, corners);
      return;
    }
    int edge = extra / 3;
    int start = top.vertexCount() + edge;
    int end = top.vertexCount() + following[edge];
    corners[0] = extra % 3 == 2 ? vertexCount() - 1 : rim[2 * edge];
    corners[1] = extra % 3 == 0 ? start : end;
    corners[2] = extra % 3 == 0 ? end : extra % 3 == 1 ? rim[2 * edge + 1] : start;
  }

  @Override
  public int[] boundary() {
    return new int[0];
  }
}

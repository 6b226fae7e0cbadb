package org.iterum.surfaces.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.iterum.api.Internal;

/**
 * Triangles, each cut into side² smaller ones. Nothing is stored: a vertex has one number and is
 * placed by one face, so that neighbours share it to the last bit.
 */
@Internal
public final class LatticeMesh implements Sheet {
  /** Places node (a, b) of a face, where corners 1 and 2 are (side, 0) and (0, side). */
  @FunctionalInterface
  public interface Nodes {
    void place(int face, int a, int b, double[] point);
  }

  private final Topology topology;
  private final int side;
  private final Nodes nodes;
  private final int[] sideFrom;
  private final int firstInner;
  private final int innerPerFace;

  /** Takes faces that all turn the same way, and in which every vertex occurs. */
  public LatticeMesh(Topology topology, int side, Nodes nodes) {
    this.topology = topology;
    this.side = side;
    this.nodes = nodes;
    sideFrom = new int[topology.vertexCount()];
    for (int k = 0; k < 3 * topology.faceCount(); k++) {
      sideFrom[topology.from(k)] = k;
    }
    firstInner = topology.vertexCount() + topology.edgeCount() * (side - 1);
    innerPerFace = (side - 1) * (side - 2) / 2;
  }

  @Override
  public int vertexCount() {
    return firstInner + topology.faceCount() * innerPerFace;
  }

  @Override
  public int faceCount() {
    return topology.faceCount() * side * side;
  }

  @Override
  public void vertex(int index, double[] point) {
    if (index >= firstInner) {
      int inner = (index - firstInner) % innerPerFace;
      int diagonal = (int) ((Math.sqrt(8.0 * inner + 1) - 1) / 2);
      int along = inner - diagonal * (diagonal + 1) / 2;
      nodes.place((index - firstInner) / innerPerFace, diagonal - along + 1, along + 1, point);
      return;
    }
    int onEdges = index - topology.vertexCount();
    int owner = onEdges < 0 ? sideFrom[index] : topology.side(onEdges / (side - 1));
    int step = onEdges < 0 ? 0 : onEdges % (side - 1) + 1;
    int k = owner % 3;
    nodes.place(
        owner / 3,
        k == 0 ? step : k == 1 ? side - step : 0,
        k == 0 ? 0 : k == 1 ? step : side - step,
        point);
  }

  /** Strip d lies between a + b = d and d + 1, and has 2d + 1 triangles. */
  @Override
  public void face(int index, int[] corners) {
    int face = index / (side * side);
    int local = index % (side * side);
    int strip = (int) Math.sqrt(local);
    int b = (local - strip * strip) / 2;
    int a = strip - b;
    boolean isUpright = (local - strip * strip) % 2 == 0;
    corners[0] = node(face, a, b);
    corners[1] = isUpright ? node(face, a + 1, b) : node(face, a, b + 1);
    corners[2] = isUpright ? node(face, a, b + 1) : node(face, a - 1, b + 1);
  }

  private int node(int face, int a, int b) {
    if (b == 0 || a + b == side || a == 0) {
      return b == 0
          ? onSide(3 * face, a)
          : a + b == side ? onSide(3 * face + 1, b) : onSide(3 * face + 2, side - b);
    }
    int diagonal = a + b - 2;
    return firstInner + face * innerPerFace + diagonal * (diagonal + 1) / 2 + b - 1;
  }

  private int onSide(int number, int step) {
    if (step == 0 || step == side) {
      return step == 0 ? topology.from(number) : topology.to(number);
    }
    int edge = topology.edge(number);
    return topology.vertexCount()
        + edge * (side - 1)
        + (topology.from(topology.side(edge)) == topology.from(number) ? step : side - step)
        - 1;
  }

  @Override
  public int[] boundary() {
    return Arrays.stream(topology.boundary())
        .flatMap(number -> IntStream.range(0, 2 * side).map(k -> onSide(number, (k + 1) / 2)))
        .toArray();
  }
}

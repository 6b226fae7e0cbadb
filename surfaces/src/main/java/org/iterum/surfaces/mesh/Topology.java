package org.iterum.surfaces.mesh;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;

/**
 * How triangles join. Side k of a face runs from its corner k to the next, and has the number
 * 3·face + k. Immutable.
 */
@Internal
public final class Topology implements Serializable {
  /** One triangle. */
  public static final Topology TRIANGLE = of(3, new int[] {0, 1, 2}, Integer::toString);

  private final int vertexCount;
  private final int[] corners;
  private final int[] edgeOfSide;

  /** Two for each edge; the second is −1 on the boundary. */
  private final int[] sidesOfEdge;

  private Topology(int vertexCount, int[] corners, int[] edgeOfSide, int[] sidesOfEdge) {
    this.vertexCount = vertexCount;
    this.corners = corners;
    this.edgeOfSide = edgeOfSide;
    this.sidesOfEdge = sidesOfEdge;
  }

  /**
   * Joins faces, which are listed by three vertices each.
   *
   * @param names says what a vertex is called in messages
   * @throws InvalidInputException if more than two faces meet at an edge
   */
  public static Topology of(int vertexCount, int[] corners, IntFunction<String> names) {
    int[] starts = new int[vertexCount + 1];
    for (int side = 0; side < corners.length; side++) {
      starts[Math.min(corners[side], corners[next(side)]) + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] filled = starts.clone();
    long[] sorted = new long[corners.length];
    for (int side = 0; side < corners.length; side++) {
      sorted[filled[Math.min(corners[side], corners[next(side)])]++] =
          ((long) Math.max(corners[side], corners[next(side)]) << 32) | side;
    }
    int[] edgeOfSide = new int[corners.length];
    int[] sides = new int[2 * corners.length];
    int edges = 0;
    for (int low = 0; low < vertexCount; low++) {
      Arrays.sort(sorted, starts[low], starts[low + 1]);
      for (int k = starts[low]; k < starts[low + 1]; k++) {
        if (k == starts[low] || sorted[k] >> 32 != sorted[k - 1] >> 32) {
          sides[2 * edges] = (int) sorted[k];
          sides[2 * edges++ + 1] = -1;
        } else if (sides[2 * edges - 1] < 0) {
          sides[2 * edges - 1] = (int) sorted[k];
        } else {
          throw new InvalidInputException(
              String.format(
                  "more than two triangles meet at the edge from %s to %s; remove the repeated or"
                      + " inner one",
                  names.apply(low), names.apply((int) (sorted[k] >> 32))));
        }
        edgeOfSide[(int) sorted[k]] = edges - 1;
      }
    }
    return new Topology(vertexCount, corners.clone(), edgeOfSide, Arrays.copyOf(sides, 2 * edges));
  }

  /** Returns the side that follows another around its face. */
  public static int next(int side) {
    return side % 3 == 2 ? side - 2 : side + 1;
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return vertexCount;
  }

  /** Returns the number of faces. */
  public int faceCount() {
    return corners.length / 3;
  }

  /** Returns the number of edges. */
  public int edgeCount() {
    return sidesOfEdge.length / 2;
  }

  /** Returns the vertex at which a side starts. */
  public int from(int side) {
    return corners[side];
  }

  /** Returns the vertex at which a side ends. */
  public int to(int side) {
    return corners[next(side)];
  }

  /** Returns the edge on which a side lies. */
  public int edge(int side) {
    return edgeOfSide[side];
  }

  /** Returns the side that gives an edge its direction. */
  public int side(int edge) {
    return sidesOfEdge[2 * edge];
  }

  /** Returns the neighbour's side on the same edge, or −1 on the boundary. */
  public int twin(int side) {
    int first = 2 * edgeOfSide[side];
    return sidesOfEdge[first] == side ? sidesOfEdge[first + 1] : sidesOfEdge[first];
  }

  /** Returns whether the twin of an inner side runs the other way. */
  public boolean isReversed(int side) {
    return from(side) != from(twin(side));
  }

  /** Returns one side of each edge that has two. */
  public int[] seams() {
    return IntStream.range(0, edgeCount())
        .map(this::side)
        .filter(side -> twin(side) >= 0)
        .toArray();
  }

  /** Returns what the edge of a side is called in messages, from what its ends are. */
  public String edgeName(int side, IntFunction<String> names) {
    return "the edge from " + names.apply(from(side)) + " to " + names.apply(to(side));
  }

  /** Returns the sides that have no neighbour. */
  public int[] boundary() {
    return IntStream.range(0, corners.length).filter(side -> twin(side) < 0).toArray();
  }
}

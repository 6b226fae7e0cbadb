package org.iterum.surfaces.mesh;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.iterum.api.Internal;

/** Finds the triangles that may hold a point, by a grid of buckets. Immutable. */
@Internal
public final class Locator implements Serializable {
  private static final double MARGIN = 1e-9;

  private final double[] low = new double[2];
  private final double[] size = new double[2];
  private final int side;
  private final int[][] buckets;

  /** Takes the x and the y of each vertex. */
  public Locator(Topology topology, double[][] axes) {
    for (int axis = 0; axis < 2; axis++) {
      DoubleSummaryStatistics range = Arrays.stream(axes[axis]).summaryStatistics();
      low[axis] = range.getMin();
      size[axis] = range.getMax() - range.getMin();
    }
    int faces = topology.faceCount();
    int fine = (int) Math.ceil(Math.sqrt(faces) * (faces < 1000 ? 4 : 0.7));
    while (fine > 1 && entries(topology, axes, fine) > 100_000 + 16L * faces) {
      fine /= 2;
    }
    side = fine;
    int[] counts = new int[side * side];
    for (int face = 0; face < faces; face++) {
      touched(span(topology, axes, face, side)).forEach(bucket -> counts[bucket]++);
    }
    int[][] lists = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int face = faces - 1; face >= 0; face--) {
      int listed = face;
      touched(span(topology, axes, face, side))
          .forEach(bucket -> lists[bucket][--counts[bucket]] = listed);
    }
    buckets = lists;
  }

  private long entries(Topology topology, double[][] axes, int count) {
    return IntStream.range(0, topology.faceCount())
        .mapToObj(face -> span(topology, axes, face, count))
        .mapToLong(span -> (span[1] - span[0] + 1L) * (span[3] - span[2] + 1))
        .sum();
  }

  /** The first and last bucket along x, and then along y. */
  private int[] span(Topology topology, double[][] axes, int face, int count) {
    int[] span = {count, 0, count, 0};
    for (int k = 0; k < 6; k++) {
      int axis = k % 2;
      double share = (axes[axis][topology.from(3 * face + k / 2)] - low[axis]) / size[axis];
      span[2 * axis] = Math.min(span[2 * axis], index(share - MARGIN, count));
      span[2 * axis + 1] = Math.max(span[2 * axis + 1], index(share + MARGIN, count));
    }
    return span;
  }

  private IntStream touched(int[] span) {
    int width = span[1] - span[0] + 1;
    return IntStream.range(0, width * (span[3] - span[2] + 1))
        .map(k -> (span[2] + k / width) * side + span[0] + k % width);
  }

  private static int index(double share, int count) {
    return Math.max(0, Math.min(count - 1, (int) (share * count)));
  }

  /**
   * Returns faces in rising order, among them all that hold the point. The array must not be
   * changed.
   */
  public int[] near(double x, double y) {
    return buckets[
        index((y - low[1]) / size[1], side) * side + index((x - low[0]) / size[0], side)];
  }
}

package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.DoubleMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.mesh.Locator;
import org.iterum.surfaces.mesh.Sheet;
import org.iterum.surfaces.mesh.Topology;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/** Heights at any points, joined by their Delaunay triangulation. Immutable. */
public final class ScatteredData extends HeightData {
  /** The most points. */
  public static final int MAX_POINTS = 2_000_000;

  private final double[][] axes;
  private final transient PointCloud points;
  private final Topology topology;
  private final Locator locator;
  private final double[] bends;

  /** Takes points x, y, z, with what each is called in messages. */
  public ScatteredData(PointCloud points, IntFunction<String> names) {
    if (points.dimension() != 3 || points.size() < 3 || points.size() > MAX_POINTS) {
      throw new InvalidInputException(
          "there must be from 3 to " + MAX_POINTS + " points, each with x, y and z");
    }
    this.points = points;
    axes =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    IntStream.range(0, points.size())
                        .mapToDouble(point -> points.coordinate(point, axis))
                        .toArray())
            .toArray(double[][]::new);
    if (Arrays.stream(axes)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> Math.abs(value) >= 1e50)) {
      throw new InvalidInputException("the coordinates must be below 1e50");
    }
    topology = Topology.of(points.size(), triangulate(names), names);
    locator = new Locator(topology, axes);
    bends = bends();
  }

  private int[] triangulate(IntFunction<String> names) {
    Graph.Bounds box = bounds();
    // A power of two scales without rounding, so points on a line stay on it.
    double scale =
        Math.scalb(
            1.0, 20 - Math.getExponent(Math.max(1e-100, Math.max(box.width(), box.depth()))));
    List<Vertex> vertices =
        IntStream.range(0, axes[0].length)
            .mapToObj(
                point ->
                    new Vertex(
                        (axes[0][point] - box.x()) * scale,
                        (axes[1][point] - box.y()) * scale,
                        0,
                        point))
            .collect(Collectors.toCollection(ArrayList::new));
    new HilbertSort().sort(vertices);
    IncrementalTin tin = new IncrementalTin(1);
    if (!tin.add(vertices, null)) {
      throw new InvalidInputException(
          "the points lie on one line, so every triangle would be degenerate; use kind:"
              + " fractal-function");
    }
    IntStream.Builder corners = IntStream.builder();
    for (SimpleTriangle triangle : tin.triangles()) {
      corners
          .add(triangle.getVertexA().getIndex())
          .add(triangle.getVertexB().getIndex())
          .add(triangle.getVertexC().getIndex());
    }
    int[] all = corners.build().toArray();
    BitSet used = new BitSet();
    Arrays.stream(all).forEach(used::set);
    int lost = used.nextClearBit(0);
    if (lost < vertices.size()) {
      int twin =
          used.stream()
              .boxed()
              .min(Comparator.comparingDouble(point -> distance(point, lost)))
              .orElseThrow();
      throw new InvalidInputException(
          names.apply(Math.max(lost, twin))
              + " repeats the x and y of "
              + names.apply(Math.min(lost, twin))
              + "; a surface has one height there, so remove or average them");
    }
    return all;
  }

  private double distance(int first, int second) {
    return Math.hypot(axes[0][first] - axes[0][second], axes[1][first] - axes[1][second]);
  }

  /** An edge takes the bend of its first inner end, and less of it if it is short. */
  private double[] bends() {
    // For each point, over its neighbours: the count and the sums of x, y, z, xx, xy, yy, xz, yz,
    // distance and |z|.
    double[][] sums = new double[topology.vertexCount()][11];
    BitSet isOuter = new BitSet();
    for (int side = 0; side < 3 * topology.faceCount(); side++) {
      int from = topology.from(side);
      int to = topology.to(side);
      double x = axes[0][to] - axes[0][from];
      double y = axes[1][to] - axes[1][from];
      double z = axes[2][to] - axes[2][from];
      DoubleMap.addMultiple(
          sums[from],
          1,
          new double[] {
            1, x, y, z, x * x, x * y, y * y, x * z, y * z, distance(from, to), Math.abs(axes[2][to])
          });
      isOuter.set(from, isOuter.get(from) || topology.twin(side) < 0);
    }
    return IntStream.range(0, topology.edgeCount())
        .mapToDouble(
            edge -> {
              int from = topology.from(topology.side(edge));
              int to = topology.to(topology.side(edge));
              return IntStream.of(Math.min(from, to), Math.max(from, to))
                  .filter(point -> !isOuter.get(point))
                  .limit(1)
                  .mapToDouble(
                      point ->
                          aboveNeighbours(sums[point])
                              * Math.min(1, distance(from, to) * sums[point][0] / sums[point][9]))
                  .sum();
            })
        .toArray();
  }

  /** How far a point is above the least-squares plane of its neighbours. */
  private static double aboveNeighbours(double[] sums) {
    double[] mean = Arrays.stream(sums).map(sum -> sum / sums[0]).toArray();
    double xx = mean[4] - mean[1] * mean[1];
    double xy = mean[5] - mean[1] * mean[2];
    double yy = mean[6] - mean[2] * mean[2];
    double xz = mean[7] - mean[1] * mean[3];
    double yz = mean[8] - mean[2] * mean[3];
    double determinant = xx * yy - xy * xy;
    double bend =
        ((xz * yy - yz * xy) * mean[1] + (yz * xx - xz * xy) * mean[2]) / determinant - mean[3];
    return determinant > 1e-10 * xx * yy && Math.abs(bend) > 1e-12 * mean[10] ? bend : 0;
  }

  @Override
  int faces() {
    return topology.faceCount();
  }

  @Override
  void fill(int face, Patch patch) {
    for (int k = 0; k < 3; k++) {
      int vertex = topology.from(3 * face + k);
      patch.x[k] = axes[0][vertex];
      patch.y[k] = axes[1][vertex];
      patch.z[k] = axes[2][vertex];
      patch.bends[k] = bends[topology.edge(3 * face + k)];
    }
  }

  @Override
  List<List<Scalar>> corners(int face) {
    return IntStream.range(3 * face, 3 * face + 3)
        .map(topology::from)
        .mapToObj(
            vertex ->
                points.atoms().isEmpty()
                    ? Arrays.stream(axes).map(axis -> Scalar.of(axis[vertex])).toList()
                    : points.atoms().get(vertex).point())
        .toList();
  }

  @Override
  int[] near(double x, double y) {
    return locator.near(x, y);
  }

  @Override
  Graph.Bounds bounds() {
    DoubleSummaryStatistics xs = Arrays.stream(axes[0]).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(axes[1]).summaryStatistics();
    return new Graph.Bounds(
        xs.getMin(), ys.getMin(), xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
  }

  @Override
  public PointCloud points() {
    return points;
  }

  @Override
  Sheet mesh(DataSurface surface, int level, Context context) {
    return surface.carrier().mesh(topology, surface.bumps(), level, context);
  }
}

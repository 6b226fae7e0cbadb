package org.iterum.surfaces.complex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.core.affine.Vectors;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.value.TrackedReal;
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

  /** The points, measured from the datum. */
  private final double[][] axes;

  private final transient PointCloud points;
  private final transient List<Scalar> datum;
  private final transient Stars stars;
  private final Topology topology;
  private final Locator locator;

  /** The bend of each edge, and then the error of each. */
  private final double[][] bends;

  /** Takes points x, y, z, with what each is called in messages. */
  public ScatteredData(PointCloud points, IntFunction<String> names) {
    if (points.dimension() != 3 || points.size() < 3 || points.size() > MAX_POINTS) {
      throw new InvalidInputException(
          "there must be from 3 to " + MAX_POINTS + " points, each with x, y and z");
    }
    this.points = points;
    axes = new double[3][];
    datum = new ArrayList<>();
    for (int k = 0; k < 3; k++) {
      int axis = k;
      double[] rounded = new double[points.size()];
      Arrays.setAll(rounded, point -> points.coordinate(point, axis));
      if (Arrays.stream(rounded).anyMatch(value -> Math.abs(value) >= 1e50)) {
        throw new InvalidInputException("the coordinates must be below 1e50");
      }
      datum.add(Datum.of(Arrays.stream(rounded).summaryStatistics(), exact(0, axis)));
      axes[axis] = Datum.measure(rounded, point -> exact(point, axis), datum.get(axis));
    }
    topology = Topology.of(points.size(), triangulate(names), names);
    locator = new Locator(topology, axes);
    stars = new Stars(topology, this::exact);
    bends = stars.rounded(axes);
  }

  private Scalar exact(int point, int axis) {
    return points.isWritten()
        ? points.atoms().get(point).point().get(axis)
        : Scalar.of(points.coordinate(point, axis));
  }

  private List<Scalar> exact(int point) {
    return List.of(exact(point, 0), exact(point, 1), exact(point, 2));
  }

  private int[] triangulate(IntFunction<String> names) {
    Graph.Bounds box = bounds(0, 0);
    // A power of two scales without rounding, so points on a line stay on it.
    double scale =
        Math.scalb(
            1.0, 20 - Math.getExponent(Math.max(1e-100, Math.max(box.width(), box.depth()))));
    List<Vertex> vertices = new ArrayList<>();
    for (int k = 0; k < axes[0].length; k++) {
      vertices.add(
          new Vertex((axes[0][k] - box.x()) * scale, (axes[1][k] - box.y()) * scale, 0, k));
    }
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

  @Override
  TrackedReal bend(int face, int side, int bits) {
    return stars.bend(3 * face + side, bits);
  }

  @Override
  boolean isFlat() {
    return isCoplanar() || stars.areFlat();
  }

  /** The usual way to be flat, which is much quicker to check. */
  private boolean isCoplanar() {
    List<List<Scalar>> corners = corners(faces() / 2);
    List<Scalar> normal = Vectors.normal(Vectors.edges(corners), 3);
    for (int point = 0; point < points.size(); point++) {
      Budget.checkInterrupt();
      if (Vectors.dot(Vectors.minus(exact(point), corners.get(0)), normal).signum() != 0) {
        return false;
      }
    }
    return normal.get(2).signum() != 0;
  }

  @Override
  List<Scalar> datum() {
    return datum;
  }

  @Override
  double extent(int axis) {
    return Arrays.stream(axes[axis]).map(Math::abs).max().orElseThrow();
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
      patch.bends[k] = bends[0][topology.edge(3 * face + k)];
      patch.bendErrors[k] = bends[1][topology.edge(3 * face + k)];
    }
  }

  @Override
  List<List<Scalar>> corners(int face) {
    return IntStream.range(3 * face, 3 * face + 3)
        .map(topology::from)
        .mapToObj(this::exact)
        .toList();
  }

  @Override
  int[] near(double x, double y) {
    return locator.near(x, y);
  }

  @Override
  Graph.Bounds bounds() {
    return bounds(datum.get(0).doubleValue(), datum.get(1).doubleValue());
  }

  /** The box, if the datum is at a given place. */
  private Graph.Bounds bounds(double x, double y) {
    DoubleSummaryStatistics xs = Arrays.stream(axes[0]).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(axes[1]).summaryStatistics();
    return new Graph.Bounds(
        x + xs.getMin(), y + ys.getMin(), xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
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

package org.iterum.surfaces.complex;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.value.TrackedReal;
import org.iterum.surfaces.graph.Graph;
import org.iterum.surfaces.graph.Rows;
import org.iterum.surfaces.mesh.GridMesh;
import org.iterum.surfaces.mesh.Sheet;

/** Heights on a grid. Each cell is cut from its lower right corner to its upper left. Immutable. */
public final class GridData extends HeightData {
  /** The most nodes of the data. */
  public static final int MAX_NODES = 4200 * 4200;

  /** The steps along a horizontal, a diagonal and a vertical edge: a face's sides in turn. */
  private static final int[][] STEPS = {{1, 0}, {-1, 1}, {0, 1}};

  /**
   * A bend's error over the sum of its three readings: {@link #ROUNDING}, as much for the
   * arithmetic, and for a bend below {@link #NOISE} that is drawn as zero.
   */
  private static final double BEND_ROUNDING = 2 * ROUNDING;

  private static final double NOISE = 0x1p-51;

  private final transient GridReadings readings;
  private final transient List<Scalar> datum;
  private final HeightGrid grid;

  /** The heights above the datum are these times the scale. */
  private final HeightGrid local;

  private final double scale;
  private final double[] extents;
  private final int across;
  private final int up;

  /** Takes finite heights, at least 2 by 2. */
  public GridData(HeightGrid grid) {
    this(GridReadings.of(grid));
  }

  /** Takes a grid whose numbers are known exactly. */
  @Internal
  public GridData(GridReadings readings) {
    this.readings = readings;
    grid = readings.heights();
    across = grid.columns() - 1;
    up = grid.rows() - 1;
    requireInRange();
    DoubleSummaryStatistics range = readings.rounded().statistics();
    Scalar level = Datum.of(range, readings.reading(0, 0));
    datum = List.of(readings.origin().get(0), readings.origin().get(1), readings.height(level));
    local = readings.measuredFrom(level);
    scale = readings.scale().doubleValue();
    range = level.equals(Scalar.ZERO) ? range : local.statistics();
    extents =
        new double[] {
          across * grid.frame().dx(),
          up * grid.frame().dy(),
          Math.abs(scale) * Math.max(range.getMax(), -range.getMin())
        };
  }

  private void requireInRange() {
    if (across < 1 || up < 1 || (long) grid.columns() * grid.rows() > MAX_NODES) {
      throw new InvalidInputException(
          String.format(
              "the grid has %s rows of %s heights, but needs at least 2 of 2, and at most %s in"
                  + " all",
              grid.rows(), grid.columns(), MAX_NODES));
    }
    HeightGrid.Frame frame = grid.frame();
    if (!(frame.dx() > 1e-15 * Math.abs(frame.x())
        && frame.dy() > 1e-15 * Math.abs(frame.y())
        && Math.min(frame.dx(), frame.dy()) > 1e-50
        && Math.max(frame.dx(), frame.dy()) < 1e50)) {
      throw InvalidInputException.at(
          "spacing", "the spacing must be from 1e-50 to 1e50, and above 1e-15 of the origin");
    }
    for (int row = 0; row <= up; row++) {
      for (int column = 0; column <= across; column++) {
        if (!(Math.abs(grid.at(column, row)) < 1e50)) {
          throw new InvalidInputException(
              "the height in row %s, column %s is %s, but must be below 1e50"
                  .formatted(up - row + 1, column + 1, grid.at(column, row)));
        }
      }
    }
  }

  /**
   * The bend of the edge that leaves a node is the second difference at its odd end, or else at the
   * other. Returns the steps to that end, or −1 if neither has two neighbours.
   */
  private int bentEnd(int column, int row, int direction) {
    int di = STEPS[direction][0];
    int dj = STEPS[direction][1];
    int odd = 1 - ((direction == 0 ? column : row) & 1);
    for (int k = 0; k < 2; k++) {
      int i = column + (k ^ odd) * di;
      int j = row + (k ^ odd) * dj;
      if (i >= Math.abs(di) && i + Math.abs(di) <= across && j >= dj && j + dj <= up) {
        return k ^ odd;
      }
    }
    return -1;
  }

  /** The reading some steps along the edge that leaves a node. */
  private double along(int column, int row, int direction, int steps) {
    return local.at(column + steps * STEPS[direction][0], row + steps * STEPS[direction][1]);
  }

  /** The bend of that edge, for the steps to its {@link #bentEnd}. */
  private double roundedBend(int column, int row, int direction, int end) {
    if (end < 0) {
      return 0;
    }
    double before = along(column, row, direction, end - 1);
    double after = along(column, row, direction, end + 1);
    double bend = along(column, row, direction, end) - (before + after) / 2;
    return Math.abs(bend) > NOISE * (Math.abs(before) + Math.abs(after)) ? scale * bend : 0;
  }

  /** Writes the bend of that edge, and its error, as a side of a patch. */
  private void fillBend(int column, int row, int direction, Patch patch) {
    int end = bentEnd(column, row, direction);
    double size = 0;
    for (int steps = end - 1; end >= 0 && steps <= end + 1; steps++) {
      size += Math.abs(along(column, row, direction, steps));
    }
    patch.bends[direction] = roundedBend(column, row, direction, end);
    patch.bendErrors[direction] = BEND_ROUNDING * (Math.abs(scale) * size) + UNDERFLOW;
  }

  /** The column of the node that the edge of a face's side leaves. */
  private int edgeColumn(int face, int side) {
    return face / 2 % across + (side == 2 ? face % 2 : side);
  }

  private int edgeRow(int face, int side) {
    return face / 2 / across + (side == 0 ? face % 2 : 0);
  }

  /** Something known of the node that gives a side its bend, and of a step along that side. */
  @FunctionalInterface
  private interface AtBend<T> {
    T of(int column, int row, int across, int up);
  }

  private <T> T atBend(int face, int side, AtBend<T> known, T ifNone) {
    int column = edgeColumn(face, side);
    int row = edgeRow(face, side);
    int end = bentEnd(column, row, side);
    int[] step = STEPS[side];
    return end < 0
        ? ifNone
        : known.of(column + end * step[0], row + end * step[1], step[0], step[1]);
  }

  @Override
  TrackedReal bend(int face, int side, int bits) {
    return TrackedReal.of(
        atBend(face, side, readings::secondDifference, Scalar.ZERO).multiply(readings.scale()),
        bits);
  }

  @Override
  boolean isFlat() {
    return scale == 0
        || IntStream.range(0, 3 * faces())
            .allMatch(
                side -> {
                  Budget.checkInterrupt();
                  return atBend(side / 3, side % 3, readings::isStraight, true);
                });
  }

  @Override
  List<Scalar> datum() {
    return datum;
  }

  @Override
  double extent(int axis) {
    return extents[axis];
  }

  @Override
  int faces() {
    return 2 * across * up;
  }

  /** The upper face of a cell is the lower one, half turned. */
  private int column(int face, int corner) {
    return face / 2 % across + ((corner == 1 ? 1 : 0) ^ (face % 2));
  }

  private int row(int face, int corner) {
    return face / 2 / across + ((corner == 2 ? 1 : 0) ^ (face % 2));
  }

  @Override
  void fill(int face, Patch patch) {
    for (int k = 0; k < 3; k++) {
      patch.x[k] = column(face, k) * grid.frame().dx();
      patch.y[k] = row(face, k) * grid.frame().dy();
      patch.z[k] = scale * local.at(column(face, k), row(face, k));
      fillBend(edgeColumn(face, k), edgeRow(face, k), k, patch);
    }
  }

  @Override
  List<List<Scalar>> corners(int face) {
    return IntStream.range(0, 3)
        .mapToObj(k -> readings.node(column(face, k), row(face, k)))
        .toList();
  }

  @Override
  int[] near(double x, double y) {
    double column = x / grid.frame().dx();
    double row = y / grid.frame().dy();
    int[] faces = new int[8];
    for (int k = 0; k < 8; k++) {
      int i = cell(column + (k / 2 % 2 - 0.5) * 1e-5, across);
      int j = cell(row + (k < 4 ? -0.5 : 0.5) * 1e-5, up);
      faces[k] = k % 2 + 2 * (i + across * j);
    }
    return faces[0] == faces[6] ? Arrays.copyOf(faces, 2) : faces;
  }

  private static int cell(double place, int cells) {
    return Math.max(0, Math.min(cells - 1, (int) place));
  }

  @Override
  Graph.Bounds bounds() {
    return new Graph.Bounds(
        grid.frame().x(), grid.frame().y(), across * grid.frame().dx(), up * grid.frame().dy());
  }

  @Override
  public PointCloud points() {
    GridMesh mesh = new GridMesh(grid);
    double[][] axes = new double[3][mesh.vertexCount()];
    double[] point = new double[3];
    for (int node = 0; node < mesh.vertexCount(); node++) {
      mesh.vertex(node, point);
      for (int axis = 0; axis < 3; axis++) {
        axes[axis][node] = point[axis];
      }
    }
    return PointCloud.ofColumns(axes);
  }

  @Override
  Sheet mesh(DataSurface surface, int level, Context context) {
    return new GridMesh(refined(surface.scaling(), level, context));
  }

  private double[] roundedBends(int row, int direction) {
    double[] bends = new double[across + 1];
    Arrays.setAll(bends, k -> roundedBend(k, row, direction, bentEnd(k, row, direction)));
    return bends;
  }

  HeightGrid refined(double scaling, int levels, Context context) {
    double[][] rows = Rows.compute(up + 1, context, row -> grid.row(row));
    double[][][] bends = new double[levels == 0 ? 0 : 3][][];
    Arrays.setAll(bends, way -> Rows.compute(up + 1, context, row -> roundedBends(row, way)));
    GridLevel step = GridLevel.first(bends, scaling);
    for (int level = 0; level < levels; level++) {
      step = level == 0 ? step : step.next(scaling);
      rows = step.halve(rows, context);
    }
    HeightGrid.Frame frame = grid.frame();
    double dx = Math.scalb(frame.dx(), -levels);
    double dy = Math.scalb(frame.dy(), -levels);
    return HeightGrid.wrapping(rows, new HeightGrid.Frame(frame.x(), frame.y(), dx, dy));
  }
}

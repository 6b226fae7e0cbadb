package org.iterum.surfaces.complex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.HeightGrid;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.points.PointCloud;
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

  private final HeightGrid grid;
  private final int across;
  private final int up;

  /** Takes finite heights, at least 2 by 2. */
  public GridData(HeightGrid grid) {
    this.grid = grid;
    across = grid.columns() - 1;
    up = grid.rows() - 1;
    if (across < 1 || up < 1 || (long) grid.columns() * grid.rows() > MAX_NODES) {
      throw new InvalidInputException(
          "the grid has "
              + grid.rows()
              + " rows of "
              + grid.columns()
              + " heights, but needs at least 2 of 2, and at most "
              + MAX_NODES
              + " in all");
    }
    HeightGrid.Frame frame = grid.frame();
    if (!(frame.dx() > 1e-9 * Math.abs(frame.x())
        && frame.dy() > 1e-9 * Math.abs(frame.y())
        && Math.min(frame.dx(), frame.dy()) > 1e-50
        && Math.max(frame.dx(), frame.dy()) < 1e50)) {
      throw InvalidInputException.at(
          "spacing", "the spacing must be from 1e-50 to 1e50, and above 1e-9 of the origin");
    }
    for (int row = 0; row <= up; row++) {
      for (int column = 0; column <= across; column++) {
        if (!(Math.abs(grid.at(column, row)) < 1e50)) {
          throw new InvalidInputException(
              "the height in row "
                  + (up - row + 1)
                  + ", column "
                  + (column + 1)
                  + " is "
                  + grid.at(column, row)
                  + ", but must be below 1e50");
        }
      }
    }
  }

  /**
   * The bend of the edge that leaves a node: the second difference at its odd end, or else at the
   * other.
   */
  private double bend(int column, int row, int direction) {
    int di = STEPS[direction][0];
    int dj = STEPS[direction][1];
    int odd = 1 - ((direction == 0 ? column : row) & 1);
    for (int k = 0; k < 2; k++) {
      int i = column + (k ^ odd) * di;
      int j = row + (k ^ odd) * dj;
      if (i >= Math.abs(di) && i + Math.abs(di) <= across && j >= dj && j + dj <= up) {
        double bend = grid.at(i, j) - (grid.at(i - di, j - dj) + grid.at(i + di, j + dj)) / 2;
        return Math.abs(bend)
                > 5e-16 * (Math.abs(grid.at(i - di, j - dj)) + Math.abs(grid.at(i + di, j + dj)))
            ? bend
            : 0;
      }
    }
    return 0;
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
      patch.x[k] = grid.frame().x() + column(face, k) * grid.frame().dx();
      patch.y[k] = grid.frame().y() + row(face, k) * grid.frame().dy();
      patch.z[k] = grid.at(column(face, k), row(face, k));
    }
    int i = face / 2 % across;
    int j = face / 2 / across;
    patch.bends[0] = bend(i, j + face % 2, 0);
    patch.bends[1] = bend(i + 1, j, 1);
    patch.bends[2] = bend(i + face % 2, j, 2);
  }

  @Override
  List<List<Scalar>> corners(int face) {
    HeightGrid.Frame frame = grid.frame();
    return IntStream.range(0, 3)
        .mapToObj(
            k ->
                List.of(
                    Scalar.of(frame.x())
                        .add(simplest(frame.dx()).multiply(Scalar.of(column(face, k)))),
                    Scalar.of(frame.y())
                        .add(simplest(frame.dy()).multiply(Scalar.of(row(face, k)))),
                    Scalar.of(grid.at(column(face, k), row(face, k)))))
        .toList();
  }

  /** A spacing such as 1/3 is meant exactly. */
  private static Scalar simplest(double spacing) {
    long parts = Math.round(1 / spacing);
    return parts > 0 && parts < 1_000_000_000 && 1.0 / (double) parts == spacing
        ? Scalar.of(Exact.of(1, parts))
        : Scalar.of(spacing);
  }

  @Override
  int[] near(double x, double y) {
    double column = (x - grid.frame().x()) / grid.frame().dx();
    double row = (y - grid.frame().y()) / grid.frame().dy();
    int[] faces = new int[8];
    for (int k = 0; k < 8; k++) {
      faces[k] =
          k % 2
              + 2
                  * (cell(column + (k / 2 % 2 - 0.5) * 1e-5, across)
                      + across * cell(row + (k < 4 ? -0.5 : 0.5) * 1e-5, up));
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
    return PointCloud.of(axes);
  }

  @Override
  Sheet mesh(DataSurface surface, int level, Context context) {
    return new GridMesh(refined(surface.scaling(), level, context));
  }

  HeightGrid refined(double scaling, int levels, Context context) {
    double[][] rows = Rows.compute(up + 1, context, row -> grid.row(row));
    double[][][] bends = new double[levels == 0 ? 0 : 3][][];
    Arrays.setAll(
        bends,
        direction ->
            Rows.compute(
                up + 1,
                context,
                row -> {
                  double[] values = new double[across + 1];
                  for (int column = 0; column <= across; column++) {
                    values[column] = bend(column, row, direction);
                  }
                  return values;
                }));
    GridLevel step = GridLevel.first(bends, scaling);
    for (int level = 0; level < levels; level++) {
      step = level == 0 ? step : step.next(scaling);
      rows = step.halve(rows, context);
    }
    HeightGrid.Frame frame = grid.frame();
    return HeightGrid.wrapping(
        rows,
        new HeightGrid.Frame(
            frame.x(),
            frame.y(),
            Math.scalb(frame.dx(), -levels),
            Math.scalb(frame.dy(), -levels)));
  }
}

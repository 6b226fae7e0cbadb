package org.iterum.surfaces.mesh;

import java.util.stream.IntStream;
import org.iterum.api.HeightGrid;
import org.iterum.api.Internal;

/** A grid of heights, with each cell cut from its lower right corner to its upper left. */
@Internal
public record GridMesh(HeightGrid grid) implements Sheet {
  @Override
  public int vertexCount() {
    return grid.columns() * grid.rows();
  }

  @Override
  public int faceCount() {
    return 2 * (grid.columns() - 1) * (grid.rows() - 1);
  }

  @Override
  public void vertex(int index, double[] point) {
    int column = index % grid.columns();
    int row = index / grid.columns();
    point[0] = grid.frame().x() + column * grid.frame().dx();
    point[1] = grid.frame().y() + row * grid.frame().dy();
    point[2] = grid.at(column, row);
  }

  @Override
  public void face(int index, int[] corners) {
    int width = grid.columns();
    int first = index / 2 + index / 2 / (width - 1);
    boolean isLower = index % 2 == 0;
    corners[0] = isLower ? first : first + width + 1;
    corners[1] = isLower ? first + 1 : first + width;
    corners[2] = isLower ? first + width : first + 1;
  }

  @Override
  public int[] boundary() {
    int width = grid.columns();
    int[] strides = {1, width, -1, -width};
    IntStream.Builder ends = IntStream.builder();
    int vertex = 0;
    for (int k = 0; k < 4; k++) {
      for (int step = 1; step < (k % 2 == 0 ? width : grid.rows()); step++) {
        ends.add(vertex).add(vertex + strides[k]);
        vertex += strides[k];
      }
    }
    return ends.build().toArray();
  }
}

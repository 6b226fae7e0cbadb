package org.iterum.output.files;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.iterum.api.Export;
import org.iterum.api.HeightGrid;

/** Streams height grids in the formats of {@link Export.GridFormat}. */
final class GridFiles {
  private static final int WHITE = 65535;

  private GridFiles() {}

  static void write(Export.OfGrid export, OutputStream stream) throws IOException {
    switch (export.format()) {
      case CSV -> rows(export.grid(), ',', "NaN", stream);
      case ASC -> esri(export.grid(), stream);
      case PNG -> png(export.grid(), stream);
    }
  }

  /** The shortest decimal that reads back as the same double. */
  static String text(double value) {
    return NumberOutput.toString(value, true);
  }

  private static void rows(HeightGrid grid, char separator, String missing, OutputStream stream)
      throws IOException {
    StringBuilder line = new StringBuilder();
    for (int row = grid.rows() - 1; row >= 0; row--) {
      line.setLength(0);
      for (int column = 0; column < grid.columns(); column++) {
        double height = grid.at(column, row);
        line.append(Double.isNaN(height) ? missing : text(height))
            .append(column == grid.columns() - 1 ? '\n' : separator);
      }
      MeshFiles.text(line.toString(), stream);
    }
  }

  /** Unequal spacings are written as dx and dy, as GDAL does. */
  private static void esri(HeightGrid grid, OutputStream stream) throws IOException {
    HeightGrid.Frame frame = grid.frame();
    double lowest = grid.statistics().getMin();
    String missing = lowest > -9999 ? "-9999" : text(Math.floor(2 * lowest));
    MeshFiles.text(
        "ncols "
            + grid.columns()
            + "\nnrows "
            + grid.rows()
            + "\nxllcenter "
            + text(frame.x())
            + "\nyllcenter "
            + text(frame.y())
            + (frame.dx() == frame.dy()
                ? "\ncellsize " + text(frame.dx())
                : "\ndx " + text(frame.dx()) + "\ndy " + text(frame.dy()))
            + "\nNODATA_value "
            + missing
            + "\n",
        stream);
    rows(grid, ' ', missing, stream);
  }

  private static void png(HeightGrid grid, OutputStream stream) throws IOException {
    DoubleSummaryStatistics heights = grid.statistics();
    double step = Math.max(Double.MIN_NORMAL, (heights.getMax() - heights.getMin()) / (WHITE - 1));
    BufferedImage image =
        new BufferedImage(grid.columns(), grid.rows(), BufferedImage.TYPE_USHORT_GRAY);
    int[] levels = new int[grid.columns()];
    for (int row = 0; row < grid.rows(); row++) {
      int source = grid.rows() - 1 - row;
      Arrays.setAll(
          levels,
          column ->
              Double.isNaN(grid.at(column, source))
                  ? 0
                  : 1 + (int) Math.round((grid.at(column, source) - heights.getMin()) / step));
      image.getRaster().setSamples(0, row, levels.length, 1, 0, levels);
    }
    ResultFiles.png(image).writeTo(stream);
  }
}

package org.iterum.surfaces.picture;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.iterum.api.HeightGrid;
import org.iterum.api.Raster;
import org.iterum.core.render.Palette;

/** Heights from above, as colours with a little shade from the north-west. */
public final class HeightMap {
  private HeightMap() {}

  /** Returns a pixel for each node, and paper where there is no height. */
  public static Raster of(HeightGrid grid) {
    DoubleSummaryStatistics heights = grid.statistics();
    double range = Math.max(Double.MIN_NORMAL, heights.getMax() - heights.getMin());
    int width = grid.columns();
    int top = grid.rows() - 1;
    double[] rises = new double[width * grid.rows()];
    Arrays.setAll(
        rises,
        pixel ->
            grid.at(Math.min(width - 1, pixel % width + 1), Math.max(0, top - pixel / width - 1))
                - grid.at(pixel % width, top - pixel / width));
    double typical =
        3 * Arrays.stream(rises).filter(Double::isFinite).map(Math::abs).average().orElse(0)
            + 1e-9 * range;
    int[] pixels = new int[rises.length];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      double share = (grid.at(pixel % width, top - pixel / width) - heights.getMin()) / range;
      double shade = Double.isNaN(rises[pixel]) ? 0 : 0.2 * Math.tanh(rises[pixel] / typical);
      pixels[pixel] =
          Double.isNaN(share) ? Palette.PAPER : Shading.lit(Shading.ofHeight(share), 0.78 + shade);
    }
    return Raster.of(width, grid.rows(), pixels);
  }
}

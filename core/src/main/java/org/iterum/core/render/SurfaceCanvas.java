package org.iterum.core.render;

import java.util.Arrays;
import org.iterum.api.Raster;

/** Keeps the nearest sample in each pixel, and lights the surface that those make. */
final class SurfaceCanvas implements Canvas {
  private static final int STONE = 0x8FB8D8;
  private static final int DIRECTIONS = 16;

  private final View view;
  private final Coloring coloring;
  private final float[] depths;
  private final int[] pieces;
  private final boolean[] covered;

  SurfaceCanvas(View view, Coloring coloring) {
    this.view = view;
    this.coloring = coloring;
    depths = new float[view.width() * view.height()];
    pieces = new int[depths.length];
    covered = new boolean[view.columns() * view.rows()];
    Arrays.fill(depths, Float.NEGATIVE_INFINITY);
  }

  @Override
  public void add(Hits hits) {
    for (int hit = 0; hit < hits.size(); hit++) {
      int pixel = pixel(hits.cell(hit));
      covered[hits.cell(hit)] = true;
      if (hits.depth(hit) / View.FINE > depths[pixel]) {
        depths[pixel] = hits.depth(hit) / View.FINE;
        pieces[pixel] = hits.piece(hit);
      }
    }
  }

  private int pixel(int cell) {
    return cell / view.columns() / View.FINE * view.width() + cell % view.columns() / View.FINE;
  }

  @Override
  public Raster toRaster() {
    int[] colours = new int[depths.length];
    Arrays.setAll(
        colours,
        pixel ->
            Float.isInfinite(depths[pixel])
                ? Palette.PAPER
                : Palette.mix(
                    0x0A1020,
                    coloring == Coloring.SOLID
                        ? STONE
                        : Palette.mix(Palette.piece(pieces[pixel]), Palette.PAPER, 0.25),
                    light(pixel % view.width(), pixel / view.width())));
    return view.toRaster(cell -> covered[cell] ? colours[pixel(cell)] : Palette.PAPER);
  }

  /** Light from the upper left, dimmed by whatever rises around the pixel. */
  private double light(int column, int row) {
    double across = slope(column, row, 1, 0);
    double down = slope(column, row, 0, 1);
    double facing =
        (0.45 * across + 0.65 * down + 0.61) / Math.sqrt(across * across + down * down + 1);
    double shade = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      double reach = (1 + i % 4 * 3) * Math.max(1, view.width() / 250.0);
      int right = (int) Math.round(reach * Math.cos(2.4 * i));
      int lower = (int) Math.round(reach * Math.sin(2.4 * i));
      // Opposite sides are added, so that a tilted plane does not shade itself.
      double around =
          rise(column, row, right, lower, 2 * reach) + rise(column, row, -right, -lower, 2 * reach);
      shade += Math.max(0, Math.min(1, around / (3 * reach)));
    }
    return Math.min(1, (0.42 + 0.68 * Math.max(0, facing)) * (1 - 0.8 * shade / DIRECTIONS));
  }

  /** The median of the slopes over a few distances, which is steady under sampling noise. */
  private double slope(int column, int row, int right, int lower) {
    double[] slopes = new double[8];
    for (int i = 0; i < slopes.length; i++) {
      int step = (i / 2 + 2) * (i % 2 == 0 ? 1 : -1);
      slopes[i] = rise(column, row, step * right, step * lower, 20) / step;
    }
    Arrays.sort(slopes);
    return (slopes[3] + slopes[4]) / 2;
  }

  private double rise(int column, int row, int right, int lower, double limit) {
    boolean inside =
        column + right >= 0
            && column + right < view.width()
            && row + lower >= 0
            && row + lower < view.height();
    double there =
        inside ? depths[(row + lower) * view.width() + column + right] : Double.NEGATIVE_INFINITY;
    return Math.max(-limit, Math.min(limit, there - depths[row * view.width() + column]));
  }
}

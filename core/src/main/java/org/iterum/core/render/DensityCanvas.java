package org.iterum.core.render;

import org.iterum.api.Raster;

/** Counts the samples in each cell of a plane. */
final class DensityCanvas implements Canvas {
  private final View view;
  private final Coloring coloring;
  private final int[] counts;
  private final int[] pieces;

  DensityCanvas(View view, Coloring coloring) {
    this.view = view;
    this.coloring = coloring;
    counts = new int[view.columns() * view.rows()];
    pieces = new int[coloring == Coloring.FIRST_MAP ? counts.length : 0];
  }

  /** A cell keeps its latest piece, so overlapping pieces mix in proportion to their measure. */
  @Override
  public void add(Hits hits) {
    for (int hit = 0; hit < hits.size(); hit++) {
      counts[hits.cell(hit)]++;
      if (pieces.length > 0) {
        pieces[hits.cell(hit)] = hits.piece(hit);
      }
    }
  }

  @Override
  public Raster toRaster() {
    Exposure exposure = new Exposure(counts);
    return view.toRaster(
        cell -> counts[cell] == 0 ? Palette.PAPER : colour(cell, exposure.level(counts[cell])));
  }

  private int colour(int cell, double level) {
    return switch (coloring) {
      case DENSITY -> Palette.ramp(level);
      case FIRST_MAP ->
          Palette.mix(Palette.PAPER, Palette.piece(pieces[cell]), Math.min(1, 0.4 + level));
      case SOLID -> Palette.INK;
    };
  }
}

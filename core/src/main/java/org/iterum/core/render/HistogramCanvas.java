package org.iterum.core.render;

import java.util.Arrays;
import org.iterum.api.Raster;

/** A measure on the line: bars as high as the mass, over a strip that marks the support. */
final class HistogramCanvas implements Canvas {
  private final View view;
  private final Coloring coloring;
  private final int[] counts;
  private final int[] pieces;

  HistogramCanvas(View view, Coloring coloring) {
    this.view = view;
    this.coloring = coloring;
    counts = new int[view.width()];
    pieces = new int[view.width()];
  }

  @Override
  public void add(Hits hits) {
    for (int hit = 0; hit < hits.size(); hit++) {
      int column = column(hits.cell(hit));
      counts[column]++;
      pieces[column] = hits.piece(hit);
    }
  }

  private int column(int cell) {
    return cell % view.columns() / View.FINE;
  }

  @Override
  public Raster toRaster() {
    Exposure exposure = new Exposure(counts);
    double fullest = Arrays.stream(counts).max().orElse(1);
    return view.toRaster(
        cell -> {
          int count = counts[column(cell)];
          double up = 1 - Math.floorDiv(cell, view.columns()) / (double) view.rows();
          boolean inked =
              coloring == Coloring.SOLID
                  ? up > 0.08 && up < 0.92
                  : (up > 0.06 && up < 0.14) || (up > 0.18 && up < 0.18 + 0.76 * count / fullest);
          return count == 0 || !inked
              ? Palette.PAPER
              : switch (coloring) {
                case DENSITY -> Palette.ramp(exposure.level(count));
                case FIRST_MAP -> Palette.piece(pieces[column(cell)]);
                case SOLID -> Palette.INK;
              };
        });
  }
}

package org.iterum.core.render;

import java.util.Arrays;
import org.iterum.api.Raster;

/** A measure on the line: bars as high as the mass, over a strip that marks the support. */
final class HistogramCanvas implements Canvas {
  private static final int REMEMBERED = 2048;

  private final View view;
  private final Coloring coloring;
  private final int[] counts;

  /** The first maps of each column's latest samples; sorted, they stack the bar by piece. */
  private final int[][] pieces;

  HistogramCanvas(View view, Coloring coloring) {
    this.view = view;
    this.coloring = coloring;
    counts = new int[view.width()];
    pieces = new int[view.width()][REMEMBERED];
  }

  @Override
  public void add(Hits hits) {
    for (int hit = 0; hit < hits.size(); hit++) {
      int column = column(hits.cell(hit));
      pieces[column][counts[column]++ % REMEMBERED] = hits.piece(hit);
    }
  }

  private int column(int cell) {
    return cell % view.columns() / View.FINE;
  }

  @Override
  public Raster toRaster() {
    double fullest = Arrays.stream(counts).max().orElse(1);
    for (int column = 0; column < counts.length; column++) {
      Arrays.sort(pieces[column], 0, Math.min(counts[column], REMEMBERED));
    }
    return view.toRaster(
        cell -> {
          int count = counts[column(cell)];
          double up = 1 - Math.floorDiv(cell, view.columns()) / (double) view.rows();
          double inBar = up < 0.18 ? (up - 0.06) / 0.08 : (up - 0.18) / (0.76 * count / fullest);
          double along = coloring == Coloring.SOLID ? (up - 0.08) / 0.84 : inBar;
          return count == 0 || !(along >= 0 && along < 1)
              ? Palette.PAPER
              : switch (coloring) {
                case DENSITY -> Palette.ramp(0.9 + Math.log10(count / fullest) / 3);
                case FIRST_MAP ->
                    Palette.piece(
                        pieces[column(cell)][(int) (along * Math.min(count, REMEMBERED))]);
                case SOLID -> Palette.INK;
              };
        });
  }
}

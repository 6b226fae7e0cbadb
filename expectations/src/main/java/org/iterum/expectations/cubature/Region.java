package org.iterum.expectations.cubature;

import java.util.List;
import org.iterum.core.affine.Cell;

/**
 * A cell, or a pair of cells, with what a rule gives there.
 *
 * @param defect the error that the null rules estimate
 * @param error that, raised where the region's history shows a singularity
 * @param rounding the error that no cutting removes
 * @param side the cell to cut next
 * @param landmark the defect of the first ancestor that was small, or 0 if there is none yet
 */
record Region(
    List<Cell> cells,
    double re,
    double im,
    double defect,
    double error,
    double rounding,
    int side,
    double landmark) {
  private static final double SMALL = 0x1p-10;
  private static final double SLOWEST_DECAY = 0.995;

  boolean isFinite() {
    return Double.isFinite(re + im + defect);
  }

  /** A bound on the scale of the cell to cut next. */
  double scale() {
    return cells.get(side).map().norm();
  }

  /**
   * Returns the parts with their errors raised. Near a singularity each cut changes the value by a
   * fixed share of the last change, so the changes to come form a geometric series.
   */
  List<Region> bequeath(List<Region> parts) {
    double changeRe = re;
    double changeIm = im;
    double defects = 0;
    for (Region part : parts) {
      changeRe -= part.re;
      changeIm -= part.im;
      defects += part.defect;
    }
    double decay = Math.min(SLOWEST_DECAY, defects / defect);
    double factor =
        defects == 0
            ? 0
            : 2
                * Math.max(0, Math.hypot(changeRe, changeIm) - 2 * rounding)
                * decay
                / (1 - decay)
                / defects;
    double mark = landmark == 0 && scale() < SMALL ? defect : landmark;
    return parts.stream()
        .map(
            part ->
                new Region(
                    part.cells,
                    part.re,
                    part.im,
                    part.defect,
                    part.defect * Math.max(1, factor),
                    part.rounding,
                    part.side,
                    mark))
        .toList();
  }
}

package org.iterum.expectations.cubature;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell, or a pair of cells, with what a rule gives there.
 *
 * @param defect the error that the null rules estimate
 * @param error that, raised where the region's history shows a singularity
 * @param rounding the error that no cutting removes
 * @param side the cell to cut next
 * @param landmark the first ancestor that was small, if there is one yet
 * @param trend the mean factor by which the last cuts changed the defect
 */
record Region(
    List<Patch> cells,
    double re,
    double im,
    double defect,
    double error,
    double rounding,
    int side,
    @Nullable Landmark landmark,
    double trend) {
  private static final double SMALL = 0x1p-10;
  private static final double SLOWEST_DECAY = 0.995;
  private static final double SMOOTH_DECAY = 0.005;
  private static final double MOST_HELD = 16;

  /** The size of an ancestor's integral, and its depth. */
  record Landmark(double size, int depth) {}

  private Landmark here() {
    return new Landmark(
        Math.hypot(re, im) + defect / 8,
        cells.stream().mapToInt(patch -> patch.cell().depth()).sum());
  }

  /**
   * The error if cutting ends here: all the integral may be missing many times over, as the rest of
   * a geometric series. Infinite if the integral has hardly shrunk since the landmark.
   */
  double finalError() {
    if (landmark == null || landmark.size() == 0) {
      return error;
    }
    double shrunk = 4 * here().size() / landmark.size();
    return shrunk >= 1
        ? Double.POSITIVE_INFINITY
        : error
            + 2 * here().size() / (1 - Math.pow(shrunk, 1.0 / (here().depth() - landmark.depth())));
  }

  boolean isFinite() {
    return Double.isFinite(re + im + defect);
  }

  /** A bound on the scale of the cell to cut next. */
  double scale() {
    return cells.get(side).cell().map().norm();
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
    // One ratio is noisy, since a node may fall next to the singularity by chance.
    double newTrend =
        Math.pow(trend, 0.8) * Math.pow(Math.max(0.1, Math.min(4, defects / defect)), 0.2);
    double decay = Math.min(SLOWEST_DECAY, Math.min(newTrend, defects / defect));
    double factor =
        defects == 0
            ? 0
            : 2
                * Math.max(0, Math.hypot(changeRe, changeIm) - 2 * rounding)
                * decay
                / (1 - decay)
                / defects;
    // A singularity midway between nodes looks tame, so a rough region's error may fall only by its
    // trend.
    double held =
        defects > SMOOTH_DECAY * defect
            ? Math.min(MOST_HELD, Math.min(1, newTrend) * error / defects)
            : 1;
    Landmark mark = landmark == null && scale() < SMALL ? here() : landmark;
    return parts.stream()
        .map(
            part ->
                new Region(
                    part.cells,
                    part.re,
                    part.im,
                    part.defect,
                    part.defect * Math.max(1, Math.max(held, factor)),
                    part.rounding,
                    part.side,
                    mark,
                    newTrend))
        .toList();
  }
}

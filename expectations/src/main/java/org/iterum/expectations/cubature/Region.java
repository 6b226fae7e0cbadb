package org.iterum.expectations.cubature;

import java.util.List;

/**
 * A product of cells, with what a rule or the function's enclosure gives there.
 *
 * @param defect the error that the null rules estimate; 0 where no rule was applied
 * @param hidden the error that the nodes need not show, from the enclosure
 * @param raised the defect, raised where the region's history shows a singularity
 * @param rounding the error that no cutting removes
 * @param side the cell to cut next
 * @param trend the mean factor by which the last cuts changed the defect
 */
record Region(
    CellProduct product,
    double re,
    double im,
    double defect,
    double hidden,
    double raised,
    double rounding,
    int side,
    boolean isSingular,
    double trend) {
  private static final double SLOWEST_DECAY = 0.995;
  private static final double SMOOTH_DECAY = 0.005;
  private static final double MOST_HELD = 16;

  /** The null rules make up to about this much of the rounding in the values. */
  private static final double NOISE_IN_DEFECT = 2;

  /** The error that cutting can lower. */
  double error() {
    return Math.max(raised, hidden);
  }

  double size() {
    return Math.hypot(re, im);
  }

  boolean isFinite() {
    return Double.isFinite(re + im + defect);
  }

  boolean isLimitedByRounding() {
    return defect <= NOISE_IN_DEFECT * rounding && hidden <= rounding;
  }

  boolean isResolvable() {
    return product.cells().get(side).isResolvable();
  }

  /**
   * Returns the parts with their errors raised. Near a singularity each cut changes the value by a
   * fixed share of the last change, so the changes to come form a geometric series.
   */
  List<Region> bequeath(List<Region> parts) {
    double changeRe = re;
    double changeIm = im;
    double defects = 0;
    double explained = 2 * rounding;
    for (Region part : parts) {
      changeRe -= part.re;
      changeIm -= part.im;
      defects += part.defect;
      explained += part.defect == 0 ? part.hidden : 0;
    }
    if (defect == 0 || defects == 0) {
      return parts;
    }
    // One ratio is noisy, since a node may fall next to the singularity by chance.
    double newTrend =
        Math.pow(trend, 0.8) * Math.pow(Math.max(0.1, Math.min(4, defects / defect)), 0.2);
    double decay = Math.min(SLOWEST_DECAY, Math.min(newTrend, defects / defect));
    double factor =
        2 * Math.max(0, Math.hypot(changeRe, changeIm) - explained) * decay / (1 - decay) / defects;
    // A singularity midway between nodes looks tame, so a rough region's error may fall only by its
    // trend.
    double held =
        defects > SMOOTH_DECAY * defect
            ? Math.min(MOST_HELD, Math.min(1, newTrend) * raised / defects)
            : 1;
    return parts.stream()
        .map(part -> part.raise(Math.max(1, Math.max(held, factor)), newTrend))
        .toList();
  }

  private Region raise(double factor, double newTrend) {
    return new Region(
        product, re, im, defect, hidden, defect * factor, rounding, side, isSingular, newTrend);
  }
}

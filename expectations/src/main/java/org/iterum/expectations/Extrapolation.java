package org.iterum.expectations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The limit of the means of systematic sampling as the depth grows (Borwein–Rose §6).
 *
 * <p>Their error is a sum of geometric sequences. Richardson's rule removes those whose ratios are
 * known, and Wynn's ε algorithm then those that only the means themselves reveal, such as that of a
 * singular point.
 */
final class Extrapolation {
  private static final int MOST_UNKNOWN_RATIOS = 4;
  private static final int COMPARED = 3;
  private static final double SAFETY = 4;

  /** With fewer means, the limits that are compared all rest on the coarsest, and err alike. */
  private static final int ENOUGH_MEANS = 12;

  private static final double SAFETY_WITH_FEW = 16;

  /** A limit, and its error. */
  record Limit(double re, double im, double error) {}

  private Extrapolation() {}

  /**
   * Returns the limit, if there are enough means. Its error is from how it moved over the last
   * depths, and from how it moves when the means are disturbed by their rounding.
   */
  static Optional<Limit> of(List<LevelSum.Total> levels, List<Double> knownRatios) {
    List<LevelSum.Total> usable = new ArrayList<>();
    for (int i = levels.size() - 1; i >= 0 && levels.get(i).isFinite(); i--) {
      usable.add(0, levels.get(i));
    }
    if (usable.size() < COMPARED + 3) {
      return Optional.empty();
    }
    List<Complex> means =
        usable.stream().map(level -> new Complex(level.re(), level.im())).toList();
    double rounding = usable.get(usable.size() - 1).rounding();
    // Means that stand still show no ratios, and may only be resting.
    if (IntStream.rangeClosed(1, COMPARED + 1)
        .anyMatch(
            back ->
                usable.get(usable.size() - back).distance(usable.get(usable.size() - back - 1))
                    <= 2 * rounding)) {
      return Optional.empty();
    }
    List<Double> ratios =
        knownRatios.subList(0, Math.min(knownRatios.size(), (usable.size() - COMPARED - 1) / 2));
    Complex limit = limit(means, ratios, rounding);
    List<Complex> disturbed =
        IntStream.range(0, means.size())
            .mapToObj(i -> means.get(i).add(i % 2 == 0 ? rounding / 16 : -rounding / 16))
            .toList();
    double change = limit(disturbed, ratios, rounding).subtract(limit).abs();
    for (int back = 1; back < COMPARED; back++) {
      change =
          Math.max(
              change,
              limit(means.subList(0, means.size() - back), ratios, rounding).subtract(limit).abs());
    }
    double safety = means.size() < ENOUGH_MEANS ? SAFETY_WITH_FEW : SAFETY;
    return Optional.of(
        new Limit(limit.getReal(), limit.getImaginary(), safety * change + 4 * rounding));
  }

  private static Complex limit(List<Complex> means, List<Double> ratios, double rounding) {
    List<Complex> column = means;
    for (double ratio : ratios) {
      List<Complex> before = column;
      column =
          IntStream.range(1, before.size())
              .mapToObj(
                  i -> before.get(i).subtract(before.get(i - 1).multiply(ratio)).divide(1 - ratio))
              .toList();
    }
    column =
        column.subList(Math.max(0, column.size() - 2 * MOST_UNKNOWN_RATIOS - 1), column.size());
    Complex best = column.get(column.size() - 1);
    List<Complex> previous = Collections.nCopies(column.size(), Complex.ZERO);
    for (int k = 1; column.size() > 1; k++) {
      List<Complex> current = column;
      List<Complex> older = previous;
      // Odd steps start from a column of limits, which has converged if its last change is
      // rounding.
      if (k % 2 == 1
          && current.get(current.size() - 1).subtract(current.get(current.size() - 2)).abs()
              <= rounding) {
        break;
      }
      column =
          IntStream.range(1, current.size())
              .mapToObj(
                  i -> older.get(i).add(current.get(i).subtract(current.get(i - 1)).reciprocal()))
              .toList();
      previous = current;
      Complex last = column.get(column.size() - 1);
      best = k % 2 == 0 && !last.isNaN() && !last.isInfinite() ? last : best;
    }
    return best;
  }
}

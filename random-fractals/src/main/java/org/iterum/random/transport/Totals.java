package org.iterum.random.transport;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.iterum.api.Quantity;
import org.iterum.core.points.PointCloud;

/** The total masses of two clouds, which must be equal for any transport. */
record Totals(double first, double second, boolean areEqual) {
  private static final double ALWAYS_ROUNDING = 1e-9;
  private static final int ROUNDED_DIGITS = 6;

  /** Totals count as equal within 10⁻⁹, or within the last places of masses that look rounded. */
  static Totals of(PointCloud from, PointCloud to) {
    double gap = Math.abs(from.totalMass() - to.totalMass());
    double size = Math.max(from.totalMass(), to.totalMass());
    return new Totals(
        from.totalMass(),
        to.totalMass(),
        gap <= ALWAYS_ROUNDING * size
            || (gap <= 1e-5 * size && gap <= halfUnits(from) + halfUnits(to)));
  }

  private static double halfUnits(PointCloud cloud) {
    return IntStream.range(0, cloud.size())
        .mapToObj(i -> BigDecimal.valueOf(cloud.mass(i)).stripTrailingZeros())
        .filter(mass -> mass.precision() >= ROUNDED_DIGITS && mass.scale() > 0)
        .mapToDouble(mass -> mass.ulp().doubleValue() / 2)
        .sum();
  }

  double mean() {
    return first / 2 + second / 2;
  }

  double mismatch() {
    return Math.abs(first - second) / mean();
  }

  /** Adds what a reader should know about the totals. */
  Quantity explain(Quantity distance) {
    String totals = "the total masses, " + first + " and " + second + ", ";
    if (!areEqual) {
      return distance.withWarning(
          totals + "differ, so no transport exists; add normalize: true to compare the shapes");
    }
    return mismatch() > 1e-12
        ? distance.withWarning(totals + "differ only by rounding; both were scaled to their mean")
        : distance;
  }
}

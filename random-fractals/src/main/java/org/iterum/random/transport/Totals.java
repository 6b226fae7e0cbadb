package org.iterum.random.transport;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.core.points.PointCloud;

/**
 * The total masses of two clouds, which must be equal for any transport.
 *
 * @param areEqual whether they count as equal; if not, they provably differ
 * @param differ whether they provably differ, if only slightly
 */
record Totals(double first, double second, boolean areEqual, boolean differ) {
  /** Two measures that are divided by their masses. */
  static final Totals UNIT = new Totals(1, 1, true, false);

  /** The relative error of a total: an ulp of each mass, and two units of a compensated sum. */
  static final double ROUNDING = 0x1p-50;

  /** From here up, the underflow of up to 2³¹ masses is far below that rounding. */
  private static final double LIGHTEST = 1e-280;

  private static final double ALWAYS_ROUNDING = 1e-9;
  private static final int ROUNDED_DIGITS = 6;

  /** The most by which masses of so many digits can be off. */
  private static final double MOST_ROUNDING = 1e-5;

  /** Doubles that were computed, and not written, may differ by this without a word. */
  private static final double COMPUTED = 1e-12;

  /** Totals count as equal within 10⁻⁹, or within the last places of masses that look rounded. */
  static Totals of(PointCloud from, PointCloud to) {
    double gap = Math.abs(from.totalMass() - to.totalMass());
    double size = Math.max(from.totalMass(), to.totalMass());
    if (size < LIGHTEST) {
      throw new LimitExceededException("the total masses are below 1e-280; rescale them");
    }
    return new Totals(
        from.totalMass(),
        to.totalMass(),
        gap <= ALWAYS_ROUNDING * size
            || (gap <= MOST_ROUNDING * size && gap <= halfUnits(from) + halfUnits(to)),
        gap > COMPUTED * size
            || (isExact(from) && isExact(to) && !total(from).subtract(total(to)).isZero()));
  }

  private static boolean isExact(PointCloud cloud) {
    return cloud.isWritten() && cloud.atoms().stream().allMatch(atom -> atom.mass().isExact());
  }

  private static Scalar total(PointCloud cloud) {
    return Scalar.sum(cloud.atoms().stream().map(PointCloud.Atom::mass).toList());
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

  /** Returns the factor of a distance between unit masses, for any total from one to the other. */
  Interval factor(LpPowers p) {
    return p.root(
        Interval.of(first).hull(Interval.of(second)).multiply(Interval.around(1, ROUNDING)));
  }

  /** Adds what a reader should know about the totals. */
  Quantity explain(Quantity distance) {
    String totals = "the total masses, " + first + " and " + second + ", ";
    if (!areEqual) {
      return distance.withWarning(
          totals + "differ, so no transport exists; add normalize: true to compare the shapes");
    }
    return differ
        ? distance.withWarning(totals + "differ only by rounding; both were scaled to their mean")
        : distance;
  }
}

package org.iterum.core.affine.separation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iterum.api.NoResultException;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Interval;
import org.iterum.core.value.MoranEquation;
import org.iterum.core.value.TrackedReal;

/** The root of Σ rᵢˢ = 1, where ratios may be zero or known only as intervals. */
final class Moran {
  /** Enough for a root that is rounded to a double. */
  private static final int DOUBLE_BITS = 60;

  private Moran() {}

  /** The root is exact if it is a whole number. */
  static TrackedReal root(List<Scalar> ratios, int bits) {
    List<Scalar> different = ratios.stream().distinct().toList();
    if (different.stream().anyMatch(ratio -> ratio.subtract(Scalar.ONE).signum() >= 0)) {
      throw new NoResultException(
          "a map does not contract, so the equation for the dimension has no root");
    }
    if (ratios.stream().filter(ratio -> ratio.signum() > 0).count() <= 1) {
      return TrackedReal.ZERO;
    }
    TrackedReal root =
        new MoranEquation(Collections.nCopies(ratios.size(), Scalar.ONE), ratios).root(bits);
    long whole = Math.round(root.doubleValue());
    return whole > 0
            && root.subtract(TrackedReal.of(whole)).sign() == 0
            && Scalar.sum(ratios.stream().map(ratio -> ratio.pow(Scalar.of(whole))).toList())
                .equals(Scalar.ONE)
        ? TrackedReal.of(whole)
        : root;
  }

  /** The root for ratios that are exactly these doubles. */
  static Interval root(double[] ratios) {
    return Interval.of(
        root(
                Arrays.stream(ratios)
                    .mapToObj(ratio -> Scalar.of(Exact.of(new BigDecimal(ratio))))
                    .toList(),
                DOUBLE_BITS)
            .toBall(2 * DOUBLE_BITS));
  }

  /** The root rises with every ratio, so it lies between those for the ends. */
  static Interval root(List<Interval> ratios) {
    Interval least = root(ratios.stream().mapToDouble(Interval::lower).toArray());
    return ratios.stream().allMatch(ratio -> ratio.upper() < 1)
        ? least.hull(root(ratios.stream().mapToDouble(Interval::upper).toArray()))
        : new Interval(least.lower(), Double.POSITIVE_INFINITY);
  }
}

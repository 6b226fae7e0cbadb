package org.iterum.expectations.series;

import java.math.BigInteger;
import java.util.Map;
import org.iterum.core.affine.moments.Moments;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;

/**
 * An odd power of the distance on the line, exactly: each position that is apart is ±E(T + x −
 * Ly)ˢ.
 */
final class LineClosedForm {
  private LineClosedForm() {}

  static Exact of(UnitSystem system, NearGraph graph, int power, Budget budget) {
    Moments<Exact> moments = Moments.exact(system, budget);
    Exact sum = Exact.ZERO;
    for (Map.Entry<Position, Exact> exit :
        graph
            .flow(
                factor -> exact(factor.weight()).multiply(exact(factor.ratio()).pow(power)),
                Exact.ONE)
            .entrySet()) {
      Position.Shape shape = exit.getKey().shape();
      Exact offset = exit.getKey().exactOffset().orElseThrow().get(0);
      Exact scale = shape.exactScale().negate();
      Exact mean = Exact.ZERO;
      for (int n = 0; n <= power; n++) {
        Exact difference = Exact.ZERO;
        for (int k = 0; k <= (scale.isZero() ? 0 : n); k++) {
          difference =
              budget.spendOn(
                  difference.add(
                      binomial(n, k)
                          .multiply(scale.pow(k))
                          .multiply(moments.of(shape.secondStage(), Monomial.of(k)))
                          .multiply(moments.of(shape.firstStage(), Monomial.of(n - k)))),
                  4 + k);
        }
        mean = mean.multiply(offset).add(binomial(power, n).multiply(difference));
      }
      sum = sum.add(exit.getValue().multiply(offset.signum() < 0 ? mean.negate() : mean));
    }
    return sum.multiply(exact(system.radius()).pow(power));
  }

  private static Exact exact(Scalar value) {
    return value.exact().orElseThrow();
  }

  private static Exact binomial(int n, int k) {
    BigInteger value = BigInteger.ONE;
    for (int i = 0; i < k; i++) {
      value = value.multiply(BigInteger.valueOf(n - i)).divide(BigInteger.valueOf(i + 1));
    }
    return Exact.of(value, BigInteger.ONE);
  }
}

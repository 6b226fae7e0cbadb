package org.iterum.expectations.series;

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
      Shapes<?>.Shape shape = exit.getKey().shape;
      Exact offset = (Exact) exit.getKey().offset.get(0);
      Exact scale =
          shape.matrix.isEmpty() ? Exact.ZERO : ((Exact) shape.matrix.get(0).get(0)).negate();
      Exact mean = Exact.ZERO;
      Exact outer = Exact.ONE;
      for (int n = 0; n <= power; n++) {

        Exact difference = Exact.ZERO;
        // C(n, k)·scaleᵏ, as outer is C(power, n).
        Exact inner = Exact.ONE;
        for (int k = 0; k <= (scale.isZero() ? 0 : n); k++) {
          Exact product =
              moments
                  .of(shape.second, Monomial.of(k))
                  .multiply(moments.of(shape.first, Monomial.of(n - k)));
          difference = budget.spendOn(difference.add(inner.multiply(product)), 4 + k);
          inner = inner.multiply(scale).multiply(Exact.of(n - k, k + 1));
        }
        mean = mean.multiply(offset).add(outer.multiply(difference));
        outer = outer.multiply(Exact.of(power - n, n + 1));
      }
      sum = sum.add(exit.getValue().multiply(offset.signum() < 0 ? mean.negate() : mean));
    }
    return sum.multiply(exact(system.frame.unit()).pow(power));
  }

  private static Exact exact(Scalar value) {
    return value.exact().orElseThrow();
  }
}

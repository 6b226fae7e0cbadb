package org.iterum.core.pressure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Internal;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.value.TrackedReal;

/** The dimension that Kaplan and Yorke give to some Lyapunov exponents. */
@Internal
public final class KaplanYorke {
  private KaplanYorke() {}

  /**
   * Returns the finite ones of some exponents, largest first. Two that cannot be told apart both
   * become an interval around the two.
   */
  public static List<TrackedReal> sorted(List<TrackedReal> given) {
    List<TrackedReal> exponents = new ArrayList<>(given);
    exponents.removeIf(exponent -> !exponent.isFinite());
    for (int end = exponents.size() - 1; end > 0; end--) {
      for (int k = 0; k < end; k++) {
        TrackedReal first = exponents.get(k);
        TrackedReal second = exponents.get(k + 1);
        exponents.set(k, first.max(second));
        exponents.set(k + 1, first.min(second));
      }
    }
    return exponents;
  }

  /** Returns Σ pᵢ log |xᵢ|, which may be minus infinity. */
  public static TrackedReal meanLog(List<Scalar> weights, List<Scalar> numbers, int bits) {
    Map<Scalar, List<Scalar>> alike =
        IntStream.range(0, weights.size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i -> numbers.get(i).abs(),
                    LinkedHashMap::new,
                    Collectors.mapping(weights::get, Collectors.toList())));
    return TrackedReal.sum(
        alike.entrySet().stream()
            .map(
                entry ->
                    entry.getKey().signum() == 0
                        ? TrackedReal.ZERO.subtract(TrackedReal.INFINITY)
                        : TrackedReal.of(Scalar.sum(entry.getValue()), bits)
                            .multiply(TrackedReal.of(entry.getKey(), bits).log())));
  }

  /**
   * Returns the root of the partial sums, joined by lines. They are concave, so it is the least of
   * the falling lines' roots.
   */
  public static TrackedReal dimension(List<TrackedReal> given) {
    List<TrackedReal> exponents = sorted(given);
    TrackedReal least = TrackedReal.of(exponents.size());
    TrackedReal sum = TrackedReal.ZERO;
    for (int k = 0; k < exponents.size(); k++) {
      TrackedReal exponent = exponents.get(k);
      if (exponent.sign() < 0) {
        least = least.min(TrackedReal.of(k).subtract(sum.divide(exponent)));
      } else if (exponent.sign() == 0
          && sum.add(exponent.multiply(TrackedReal.of(exponents.size()))).sign() <= 0) {
        // The line may fall, and have its root anywhere from here on.
        Ball beyond = Ball.hull(Ball.of(k), Ball.of(exponents.size()));
        least = least.min(sum.add(exponent).within(beyond));
      }
      sum = sum.add(exponents.get(k));
    }
    return least;
  }
}

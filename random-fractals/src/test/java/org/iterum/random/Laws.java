package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Scalar;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.LawPressure;
import org.iterum.random.law.LipschitzMap;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.law.WeightedMap;
import org.iterum.random.variable.Distribution;
import org.iterum.random.variable.Variables;

/** Laws whose answers are known. */
final class Laws {
  private Laws() {}

  /** Takes each variable as {@code name ~ distribution}, separated by semicolons. */
  static ScalingLaw of(String variables, RandomMap... maps) {
    Map<String, Distribution> named = new HashMap<>();
    for (String each : variables.isEmpty() ? new String[0] : variables.split(";", -1)) {
      named.put(each.split("~", -1)[0].strip(), Distribution.parse(each.split("~", -1)[1]));
    }
    return ScalingLaw.of(Variables.of(named), List.of(maps));
  }

  static ScalingLaw randomCantor() {
    return of(
        "r ~ uniform(0, 1/2); t ~ uniform(0, 1/2)",
        RandomMap.scaling("1/2", "r", "0"),
        RandomMap.scaling("1/2", "t", "1 - t"));
  }

  /** Its total mass has the gamma law of shape 2 and scale 1/2. */
  static ScalingLaw randomMass() {
    return of(
        "p ~ uniform(0, 1); q ~ uniform(0, 1)",
        RandomMap.scaling("p", "1/2", "0"),
        RandomMap.scaling("q", "1/2", "1/2"));
  }

  static ScalingLaw shuffled() {
    return new Cascade(2, 2)
        .permuted(Stream.of("0.1", "0.2", "0.3", "0.4").map(Scalar::parse).toList());
  }

  static ScalingLaw percolation(String probability) {
    return new Cascade(2, 2).percolation(Scalar.parse(probability));
  }

  /** The random Cantor set again, as Java code. */
  static ScalingLaw sampledCantor() {
    return ScalingLaw.sampling(
        1,
        2,
        random -> {
          double r = random.nextDouble() / 2;
          double t = random.nextDouble() / 2;
          return List.of(
              new WeightedMap(0.5, LipschitzMap.of(x -> new double[] {r * x[0]}, r)),
              new WeightedMap(0.5, LipschitzMap.of(x -> new double[] {t * x[0] + 1 - t}, t)));
        });
  }

  static void assertHolds(Quantity quantity, double truth, double width) {
    assertThat(quantity.doubleError()).isLessThanOrEqualTo(width);
    assertThat(quantity.doubleValue())
        .isCloseTo(truth, within(quantity.doubleError() + 4 * Math.ulp(truth)));
  }

  static Quantity value(Result result, String name) {
    return Objects.requireNonNull(result.values().get(name), name);
  }

  static LawPressure pressure(RandomFractal fractal) {
    return new LawPressure(fractal.means(), null);
  }
}

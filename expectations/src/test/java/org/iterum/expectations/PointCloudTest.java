package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.points.PointCloud;
import org.junit.jupiter.api.Test;

class PointCloudTest {
  private static PointCloud uniform(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return PointCloud.of(
        new double[][] {random.doubles(size).toArray(), random.doubles(size).toArray()});
  }

  @Test
  void pointsWrittenInPlaceHaveExactMeans() {
    PointCloud cloud =
        PointCloud.of(
            List.of(
                new PointCloud.Atom(Truth.numbers("0", "0"), Scalar.ONE),
                new PointCloud.Atom(Truth.numbers("1", "1"), Scalar.of(3))));
    Quantity distance = BoxIntegrals.over(cloud).delta(1, Accuracy.byDefault());
    assertThat(distance.closedForm()).contains("3*sqrt(2)/8");
    assertThat(distance.warnings()).singleElement().asString().contains("sum to 4");
    assertThatThrownBy(() -> BoxIntegrals.over(cloud).b(-1, Accuracy.byDefault()))
        .isInstanceOf(NoResultException.class);
  }

  @Test
  void theSumAndTheSamplerMatchBruteForce() {
    SplittableRandom random = new SplittableRandom(1);
    double[] x = random.doubles(700).toArray();
    double[] masses = Arrays.stream(x).map(value -> value < 0.2 ? 0 : value).toArray();
    double total = Arrays.stream(masses).sum();
    double truth =
        IntStream.range(0, 700 * 700)
                .mapToDouble(
                    n -> masses[n / 700] * masses[n % 700] * Math.abs(x[n / 700] - x[n % 700]))
                .sum()
            / total
            / total;
    for (Method method : List.of(Method.SUM, Method.CHAOS_GAME)) {
      assertThat(
              BoxIntegrals.over(PointCloud.of(new double[][] {x}, masses))
                  .using(Strategy.of(method))
                  .delta(1, Accuracy.byDefault())
                  .contains(BigDecimal.valueOf(truth)))
          .isTrue();
    }
  }

  @Test
  void intervalsCoverThePopulation() {
    BigDecimal delta = Truth.decimal("(2 + sqrt(2) + 5*log(1 + sqrt(2)))/15");
    BigDecimal b = Truth.decimal("(sqrt(2) + log(1 + sqrt(2)))/3");
    List<CloudStatistics> clouds =
        LongStream.range(0, 500).mapToObj(seed -> CloudStatistics.of(uniform(200, seed))).toList();
    assertThat(
            clouds.stream()
                .filter(cloud -> !cloud.delta(1, Context.defaults()).contains(delta))
                .count())
        .isBetween(1L, 12L);
    assertThat(
            clouds.stream()
                .filter(cloud -> !cloud.b(1, Truth.numbers("0", "0")).contains(b))
                .count())
        .isBetween(1L, 12L);
    assertThat(CloudStatistics.of(uniform(20_000, 1)).delta(1, Context.defaults()).contains(delta))
        .isTrue();
  }
}

package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointCloudTest {
  private static PointCloud uniform(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return PointCloud.ofColumns(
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

  /** The mean of (k/10)² for k below n is (n − 1)(2n − 1)/600. */
  @Test
  void aPolynomialOfDoublesHasABound() {
    double[] x = IntStream.range(0, 50_000).mapToDouble(k -> k / 10.0).toArray();
    Truth.assertProved(
        Expectations.over(PointCloud.ofColumns(new double[][] {x})).mean("x^2", Accuracy.digits(7)),
        "49999*99999/600",
        7);
    Truth.assertProved(
        BoxIntegrals.over(PointCloud.ofColumns(new double[][] {Arrays.copyOf(x, 11)}))
            .delta(2, Accuracy.byDefault()),
        "1/5",
        14);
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
              BoxIntegrals.over(PointCloud.ofColumns(new double[][] {x}, masses))
                  .using(Strategy.of(method))
                  .delta(1, Accuracy.byDefault())
                  .contains(BigDecimal.valueOf(truth)))
          .isTrue();
    }
  }

  /** Each point is 1/3 or 2/3 of a unit from the origin, and doubles there are 1/64 apart. */
  @Test
  void anOriginFarAwayIsNotRounded() {
    double[] x = IntStream.range(0, 1000).mapToDouble(i -> 1e14 + i % 2).toArray();
    Quantity mean =
        CloudStatistics.of(PointCloud.ofColumns(new double[][] {x}))
            .b(2, Truth.numbers("1e14 + 1/3"));
    assertThat(mean.doubleValue()).isCloseTo(5.0 / 18, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void aCloudOfAnySizeCoversItsPopulation(double length) {
    double[] x = new SplittableRandom(2).doubles(300).map(value -> value * length).toArray();
    Quantity square =
        CloudStatistics.of(PointCloud.ofColumns(new double[][] {x})).delta(2, Context.defaults());
    BigDecimal truth = Truth.decimal(length + "^2/6");
    assertThat(square.contains(truth)).isTrue();
    assertThat(square.error()).isLessThan(truth.movePointLeft(1).multiply(BigDecimal.valueOf(2)));
  }

  @Test
  void pairsKeepToTheirBudget() {
    CloudStatistics all = CloudStatistics.of(uniform(2000, 5));
    CloudStatistics few = all.within(all.secondsOfDelta() / 100);
    assertThat(few.secondsOfDelta()).isLessThanOrEqualTo(all.secondsOfDelta() / 100);
    assertThat(few.delta(2, Context.defaults()).contains(Truth.decimal("1/3"))).isTrue();
    assertThatThrownBy(() -> all.within(1e-6).delta(2, Context.defaults()))
        .hasMessageContaining("raise budget");
  }

  @Test
  void aWeightThatDominatesLeavesNoInterval() {
    double[] x = new SplittableRandom(3).doubles(100).toArray();
    double[] masses = IntStream.range(0, 100).mapToDouble(i -> i == 0 ? 1e30 : 1).toArray();
    CloudStatistics statistics =
        CloudStatistics.of(PointCloud.ofColumns(new double[][] {x}, masses));
    assertThat(statistics.b(1, Truth.numbers("0")).hasFiniteError()).isFalse();
    assertThat(statistics.delta(1, Context.defaults()).hasFiniteError()).isFalse();
  }

  /** The power has a mean of 5, but no variance. */
  @Test
  void aHeavyTailGetsNoIntervalThatMisses() {
    SplittableRandom random = new SplittableRandom(4);
    assertThat(
            IntStream.range(0, 300)
                .mapToObj(
                    trial -> PointCloud.ofColumns(new double[][] {random.doubles(30).toArray()}))
                .map(cloud -> CloudStatistics.of(cloud).b(-0.8, Truth.numbers("0")))
                .filter(mean -> !mean.contains(BigDecimal.valueOf(5)))
                .count())
        .isLessThan(6);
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

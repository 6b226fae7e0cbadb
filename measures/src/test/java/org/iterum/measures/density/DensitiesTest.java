package org.iterum.measures.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Plot;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.measures.Dimensions;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.NonlinearFamilies;
import org.iterum.measures.Systems;
import org.iterum.measures.hausdorff.AverageDensity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DensitiesTest {
  private static DensitySample sample(
      LineMeasure measure, double alpha, int count, double deepest) {
    return DensitySample.draw(
        measure,
        new DensitySample.Scales(alpha, 3, Side.FULL),
        new DensitySample.Request(count, deepest, 1, OptionalInt.empty()),
        1,
        Systems.budget());
  }

  @Test
  void aSmallBudgetDrawsFewerPoints() {
    Budget budget = Budget.ofSeconds(0.1);
    DensitySample sample =
        DensitySample.draw(
            LineMeasure.of(Presets.cantor()),
            new DensitySample.Scales(Math.log(2) / Math.log(3), 3, Side.FULL),
            new DensitySample.Request(100_000, 5, 1000, OptionalInt.empty()),
            1,
            budget);
    assertThat(sample.size()).isBetween(DensitySample.FEWEST_POINTS, 10_000);
    assertThat(budget.left()).isNotNegative();
    // A ball of radius 1/3 holds exactly the island of its centre.
    assertThat(new DensityStatistics(sample).mean(1).y())
        .isCloseTo(Math.pow(2, -Math.log(2) / Math.log(3)), within(1e-5));
  }

  private static double entropy(LineMeasure measure) {
    return Dimensions.of(measure).entropy(Accuracy.byDefault()).doubleValue();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 200})
  void sectionMeasuresArePeriodicAsTheoremFourTwoSays(int periods) {
    LineMeasure cantor = LineMeasure.of(Presets.cantor());
    DensitySample sample = sample(cantor, entropy(cantor), 10_000, periods + 1);
    double distance =
        new KolmogorovSmirnovTest()
            .kolmogorovSmirnovStatistic(
                rounded(sample.densities(0.4)), rounded(sample.densities(0.4 + periods)));
    assertThat(distance).isLessThan(0.02);
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(
                    rounded(sample.densities(0.4)), rounded(sample.densities(0.9))))
        .isGreaterThan(0.2);
  }

  /** The section measures have atoms, which rounding must not split. */
  private static double[] rounded(double[] values) {
    return Arrays.stream(values).map(value -> Math.rint(value * 1e4)).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 2.7, 30.5})
  void phiSatisfiesTheRenewalIdentity(double s) {
    LineMeasure measure = Systems.of("x/4", "0.3", "1 - x/3", "0.7");
    DensityStatistics statistics =
        new DensityStatistics(sample(measure, entropy(measure), 40_000, s));
    Plot.Point whole = statistics.meanLog(s);
    assertThat(
            0.3 * statistics.meanLog(s - Math.log(4) / Math.log(3)).y()
                + 0.7 * statistics.meanLog(s - 1).y())
        .isCloseTo(whole.y(), within(whole.error()));
    assertThat(whole.error()).isLessThan(0.03);
  }

  @Test
  void theMeanOverAPeriodIsTheAverageDensityOfPatzschkeAndZaehle() {
    LineMeasure cantor = LineMeasure.of(Presets.cantor());
    DensityStatistics statistics = new DensityStatistics(sample(cantor, entropy(cantor), 4000, 1));
    assertThat(
            DensitySample.over(0.001, 0.999, 500, statistics::mean, Context.defaults()).stream()
                .mapToDouble(Plot.Point::y)
                .average()
                .orElseThrow())
        .isCloseTo(0.62344, within(2e-4));
    assertThat(AverageDensity.of(cantor, Accuracy.digits(6), Systems.budget()).doubleValue())
        .isCloseTo(0.62344, within(1e-5));
  }

  @Test
  void theExtremesOfTheCantorSetApproachThoseOfFengHuaAndWen() {
    LineMeasure cantor = LineMeasure.of(Presets.cantor());
    DensityStatistics statistics = new DensityStatistics(sample(cantor, entropy(cantor), 5000, 1));
    List<Plot.Point> rearranged = statistics.rearrangement(0, 1, 400, 100, Context.defaults());
    assertThat(rearranged).extracting(Plot.Point::y).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(rearranged.get(100).y()).isCloseTo(Math.pow(4, -entropy(cantor)), within(3e-3));
  }

  @Test
  void aTableSaysWhereItStopsResolving() {
    DensitySample sample =
        sample(NonlinearFamilies.quadraticJulia(Scalar.of(6), true), 0.45, 200, 40);
    assertThat(sample.deepestResolved(0, 5)).isEqualTo(5);
    assertThat(sample.deepestResolved(0, 40)).isBetween(10.0, 25.0);
  }
}

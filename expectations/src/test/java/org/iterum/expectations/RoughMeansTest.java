package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.expectations.Truth.assertCovers;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.cubature.IntegrandSurvey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Means whose nodes alone would mislead: by what lies between them, or by their rounding. */
class RoughMeansTest {
  private static final List<Method> NUMERICAL =
      List.of(Method.CUBATURE, Method.CHAOS_GAME, Method.SYSTEMATIC, Method.RICHARDSON);

  private static Quantity briefly(Sampleable system, String function, Method method) {
    Strategy strategy = Strategy.of(method);
    return Expectations.over(system)
        .using(
            method == Method.CHAOS_GAME ? strategy.withSamples(100_000) : strategy.withBudget(0.1))
        .mean(function, Accuracy.byDefault());
  }

  private static void assertEveryMethodCovers(Sampleable system, String function, String truth) {
    for (Method method : NUMERICAL) {
      Quantity mean = briefly(system, function, method);
      assertThat(mean.contains(Truth.decimal(truth))).as("%s by %s", mean, method).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "unit-interval; step(0.004 - abs(x - u)); 0.008 - 0.004^2; 3",
        "cantor; step(1/81 + 1e-15 - abs(x - u)); 1/16; 5",
        "unit-interval; exp(-(150*(x - u))^2); sqrt(pi)/150 - 1/150^2; 11",
        "unit-interval; cos(3*x) + exp(-(1e6*(x - 0.37))^2)/1000; sin(3)/3 + sqrt(pi)/1e9; 12",
        "unit-interval; x + max(0, 1 - 1e7*abs(x - 0.61)); 1/2 + 1e-7; 12",
        "unit-interval; x + 1/(1 + (1e9*(x - 0.2))^2); 1/2 + (atan(2e8) + atan(8e8))/1e9; 12",
        "unit-interval; x + cos(x - 0.3)^(10^12); 1/2 + sqrt(2*pi)/1e6; 7",
        "unit-interval; step(0.3 - x)*cos(u); 0.3*sin(1); 11",
        "unit-square; y + step(1e-4 - sqrt((x - 0.3)^2 + (y - 0.7)^2)); 1/2 + pi/1e8; 10",
        "unit-interval; log(1 + 1e-19*x*u)*1e19; 1/4; 12"
      })
  void cubatureFindsWhatLiesBetweenItsNodes(
      String preset, String function, String truth, int digits) {
    assertCovers(
        Expectations.over(Presets.named(preset)).mean(function, Accuracy.digits(digits)),
        truth,
        digits);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "step(0.5 + 1e-9 - x); 0.5 + 1e-9",
        "step(1e-8 - abs(x - 0.3)); 2e-8",
        "x + 1e9*exp(-(1e9*(x - 0.3))^2); 1/2 + sqrt(pi)",
        "sqrt((x - 0.5 - 1e-5)^2); 1/4 + 1e-10",
        "log(1 + 1e-19*x)*1e19; 1/2"
      })
  void noMethodMissesWhatItsPointsDoNotShow(String function, String truth) {
    assertEveryMethodCovers(Presets.unitCube(1), function, truth);
  }

  /** The Cantor measure's mean of cos(k(x − 1/2)) is the product of cos(k/3ⁿ). */
  @ParameterizedTest
  @CsvSource({"1e6/7, 1", "1e14/7, 1", "0, 2*pi*3^8"})
  void everyMethodCountsTheRoundingOfItsNodes(String shift, String frequency) {
    AffineIfs moved =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/3, 2/3*" + shift), AffineMap.parse("1/3, 2/3 + 2/3*" + shift)));
    assertEveryMethodCovers(
        moved,
        "cos(" + frequency + "*(x - 1/2 - " + shift + "))",
        IntStream.rangeClosed(1, 40)
            .mapToObj(n -> "cos(" + frequency + "/3^" + n + ")")
            .collect(Collectors.joining("*")));
  }

  /** The atoms 1 − 2⁻ⁿ have the masses 0.05·0.95ⁿ, so n has the mean 19. */
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CUBATURE", "SYSTEMATIC"})
  void massWithinAnUlpOfASingularityIsInTheError(Method method) {
    AffineIfs crowded =
        AffineIfs.of(
            List.of(AffineMap.parse("0, 0"), AffineMap.parse("1/2, 1/2")),
            Truth.numbers("0.05", "0.95"));
    assertThat(briefly(crowded, "log(1 - x)", method).contains(Truth.decimal("-19*log(2)")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "unit-interval; 1/abs(x - u); AUTO",
        "unit-interval; x + 1e-12/abs(x - 0.3); CHAOS_GAME",
        "unit-interval; abs(x - 0.3)^-0.8 + 1e-12/abs(x - 0.7); AUTO",
        "unit-interval; abs(x - 0.3)^-0.8 + 1e-12/abs(x - 0.3); AUTO",
        "unit-interval; exp(-40*x)/(abs(x - 0.1)^0.7*abs(x - 0.9)); CHAOS_GAME",
        "unit-interval; exp(-90*x)/(x^0.8*abs(x - 0.9)); AUTO",
        "unit-interval; 1/x/(1 - log(x)); RICHARDSON",
        "cantor; abs(x - u)^(-log(2)/log(3)); SYSTEMATIC",
        "unit-square; 1/abs(x - y); CUBATURE"
      })
  void aDivergentIntegralFails(String preset, String function, Method method) {
    assertThatThrownBy(
            () ->
                Expectations.over(Presets.named(preset))
                    .using(Strategy.of(method))
                    .mean(function, Accuracy.byDefault()))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("diverges");
  }

  @Test
  void aCheckForDivergenceThatTheBudgetEndsLeavesNoErrorBar() {
    Integrand function = Integrand.of(Expression.parse("log(abs(x - u)) + 1e-9/abs(x - u)"), 1);
    Quantity mean =
        IntegrandSurvey.of(Presets.unitCube(1), function, Budget.ofSeconds(0.08))
            .orElseThrow()
            .annotate(Quantity.of(-1.5, 0.01, Guarantee.ESTIMATE));
    assertThat(mean.hasFiniteError()).isFalse();
    assertThat(mean.shortfall().orElseThrow()).contains("may diverge");
  }

  @Test
  void termsThatDivergeMayCancel() {
    Quantity blurred =
        Expectations.over(Presets.unitCube(1))
            .using(Strategy.of(Method.CUBATURE).withBudget(1))
            .mean("1/(1 - cos(x - 0.3)) - 2/(x - 0.3)^2", Accuracy.digits(3));
    assertThat(blurred.contains(Truth.decimal("2/0.21 - 1/tan(0.35) - 1/tan(0.15)"))).isTrue();
    assertEveryMethodCovers(
        Presets.unitCube(1), "1/x - 1/sin(x) + log(1 - x)", "-log(2*tan(1/2)) - 1");
  }

  /** Length on the unit interval, where 0 is the image of 1 and so comes of cancellation. */
  @Test
  void aSingularityIsFollowedWhereOffsetsCancel() {
    AffineIfs flipped =
        AffineIfs.of(
            List.of(AffineMap.parse("-0.17, 0.17"), AffineMap.parse("0.83, 0.17")),
            Truth.numbers("0.17", "0.83"));
    Expectations means = Expectations.over(flipped);
    assertThatThrownBy(() -> means.mean("1/x", Accuracy.byDefault()))
        .hasMessageContaining("diverges");
    assertThat(means.mean("x^-0.8", Accuracy.byDefault()).contains(new BigDecimal(5))).isTrue();
    assertCovers(means.mean("1/sqrt(x)", Accuracy.digits(10)), "2", 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "log(x) + 1e8*step(1e-8 - abs(x - 0.3)); 1",
        "(1 + 1e8*exp(-(1e8*(x - 1/2))^2))*log(x); -1 - sqrt(pi)*log(2)",
        "x + 1e-4*x^-0.97; 1/2 + 1e-4/0.03",
        "cos(30*x) + 2e-3*abs(x - 1/2)^-0.9; sin(30)/30 + 0.04/2^0.1"
      })
  void theChaosGameAllowsForWhatAnUnboundedFunctionHides(String function, String truth) {
    Quantity mean = briefly(Presets.unitCube(1), function, Method.CHAOS_GAME);
    assertThat(mean.contains(Truth.decimal(truth))).as("%s", mean).isTrue();
  }

  @Test
  void anEventTooRareToSampleIsIncomplete() {
    Quantity mean = briefly(Presets.unitCube(1), "step(1e-6 - abs(x - u))", Method.CHAOS_GAME);
    assertThat(mean.shortfall().orElseThrow()).contains("too rare");
    assertThat(mean.contains(Truth.decimal("2e-6 - 1e-12"))).isTrue();
  }

  @Test
  void aSteepFunctionIsNotTakenForASingularOne() {
    AffineIfs lopsided =
        AffineIfs.of(
            List.of(AffineMap.parse("1/4, 0"), AffineMap.parse("-1/25, 1")),
            Truth.numbers("0.15", "0.85"));
    String series =
        IntStream.rangeClosed(1, 70)
            .map(n -> 71 - n)
            .mapToObj(n -> "1 + 12*x/" + n + "*(%s)")
            .reduce("1", (inner, outer) -> outer.formatted(inner));
    Quantity mean = Expectations.over(lopsided).mean("exp(12*x)", Accuracy.byDefault());
    assertThat(mean.doubleError()).isLessThan(1e-8);
    Truth.assertOverlap(mean, Expectations.over(lopsided).mean(series, Accuracy.byDefault()));
  }

  @Test
  void aValueWithoutADigitIsIncomplete() {
    Quantity mean = briefly(Presets.unitCube(1), "abs(x - u)^-0.9/1e6", Method.CUBATURE);
    assertThat(mean.isComplete()).isFalse();
    assertThat(mean.contains(Truth.decimal("2/0.11/1e6"))).isTrue();
  }

  @Test
  void theChaosGameGetsOnlyWhatCubatureLeaves() {
    Quantity mean =
        Expectations.over(Presets.unitCube(2))
            .using(Strategy.of(Method.AUTO).withBudget(0.1))
            .mean("step(0.5 - sqrt((x - u)^2 + (y - v)^2))", Accuracy.digits(8));
    assertThat(mean.guarantee()).isEqualTo(Guarantee.CONFIDENCE);
    assertThat(mean.shortfall().orElseThrow()).contains("raise budget");
    assertThat(mean.doubleError()).isBetween(1e-3, 1e-2);
    assertThat(mean.contains(Truth.decimal("pi/4 - 1/3 + 1/32"))).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO", "CHAOS_GAME", "SYSTEMATIC"})
  void anInterruptStopsTheWork(Method method) {
    Integral integral =
        Expectations.over(Presets.cantor())
            .using(Strategy.of(method))
            .mean(Expression.parse("abs(x - u)"));
    Context interrupting =
        Context.defaults()
            .withThreads(1)
            .withProgress((stage, done, total) -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> integral.evaluate(Accuracy.digits(30), interrupting))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void methodsThatDisagreeAreBothDistrusted() {
    Quantity mean =
        NumericalMean.reconcile(
            Quantity.of(5, 0.01, Guarantee.ESTIMATE),
            Quantity.of(6, 0.001, Guarantee.CONFIDENCE),
            Accuracy.digits(1));
    assertThat(mean.contains(new BigDecimal("4.99")) && mean.contains(new BigDecimal("6.001")))
        .isTrue();
    assertThat(mean.shortfall().orElseThrow()).contains("disagree");
  }

  @Test
  void aFunctionThatOutgrowsHeavyTailsGetsNoInterval() {
    AffineIfs system =
        AffineIfs.of(List.of(AffineMap.parse("1/10, 0"), AffineMap.parse("11/10, 1")));
    assertThat(briefly(system, "exp(x/1000)", Method.CHAOS_GAME).hasFiniteError()).isFalse();
    assertThat(briefly(system, "abs(x)", Method.CHAOS_GAME).contains(new BigDecimal("1.25")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"50", "300"})
  void aSumCountsThePairsThatRoundingDecides(int count) {
    PointCloud tenths =
        PointCloud.ofColumns(
            new double[][] {IntStream.range(0, count).mapToDouble(k -> k / 10.0).toArray()});
    assertThat(
            briefly(tenths, "step(0.1 - abs(x - u))", Method.SUM)
                .contains(Truth.decimal("(2*%d - 1)/%d^2".formatted(count, count))))
        .isTrue();
    assertThat(briefly(tenths, "step(x - u)", Method.SUM).doubleError()).isLessThan(1e-12);
  }
}

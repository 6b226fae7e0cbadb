package org.iterum.core.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChaosGameTest {
  private static Quantity mean(Sampleable system, String function, long samples, Context context) {
    return ChaosGame.mean(
        system,
        Integrand.of(Expression.parse(function), system.dimension()),
        Accuracy.byDefault(),
        OptionalLong.of(samples),
        context);
  }

  /**
   * 99% of 600 seeds leaves 6 misses; 1 to 14 has probability 0.996, and half the width gives 119.
   */
  @ParameterizedTest
  @CsvSource({
    "barnsley-fern, y, 20588360/3338159, 60000",
    "barnsley-fern, y, 20588360/3338159, 512",
    "cantor, (x - u)^2, 1/4, 20000",
    "unit-square, step(1 - x^2 - y^2), pi/4, 20000"
  })
  void intervalsCoverTheTruthAsOftenAsTheyClaim(
      String preset, String function, String truth, long samples) {
    BigDecimal expected = BigDecimal.valueOf(Scalar.parse(truth).doubleValue());
    long misses =
        LongStream.range(0, 600)
            .filter(
                seed ->
                    !mean(
                            Presets.named(preset),
                            function,
                            samples,
                            Context.defaults().withSeed(seed))
                        .contains(expected))
            .count();
    assertThat(misses).isBetween(1L, 14L);
  }

  @Test
  void theSeedAloneDecidesTheResult() {
    List<Quantity> means =
        Stream.of(1, 2, 5)
            .map(
                threads ->
                    mean(
                        Presets.barnsleyFern(),
                        "exp(i*x)*v",
                        3_000_000,
                        Context.defaults().withThreads(threads)))
            .toList();
    assertThat(means).containsOnly(means.get(0));
    assertThat(
            mean(Presets.barnsleyFern(), "exp(i*x)*v", 3_000_000, Context.defaults().withSeed(1)))
        .isNotEqualTo(means.get(0));
  }

  @Test
  void samplesUntilTheGoalOrTheBudget() {
    Integrand x = Integrand.of(Expression.parse("x"), 1);
    Quantity met =
        ChaosGame.mean(
            Presets.cantor(),
            x,
            Accuracy.tolerance(new BigDecimal("4e-4")),
            OptionalLong.empty(),
            Context.defaults());
    assertThat(met.isComplete()).isTrue();
    assertThat(met.error()).isBetween(new BigDecimal("2e-4"), new BigDecimal("4e-4"));
    Quantity missed =
        ChaosGame.mean(
            Presets.cantor(),
            x,
            Accuracy.digits(9),
            OptionalLong.of(2_000_000),
            Context.defaults());
    assertThat(missed.shortfall().orElseThrow()).contains("raise samples");
    assertThat(missed.contains(new BigDecimal("0.5"))).isTrue();
  }

  @Test
  void givesNoIntervalForADivergentIntegral() {
    Quantity mean = mean(Presets.unitCube(1), "1/x", 1_000_000, Context.defaults());
    assertThat(mean.isComplete()).isFalse();
    assertThat(mean.hasFiniteError()).isFalse();
  }

  @Test
  void namesThePointWhereTheFunctionFails() {
    assertThatThrownBy(() -> mean(Presets.cantor(), "1/floor(2*x)", 1000, Context.defaults()))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("no finite value");
  }

  @Test
  void keepsItsIntervalAtExtremeScales() {
    Quantity tiny = mean(Presets.cantor(), "1e-200*x", 100_000, Context.defaults());
    assertThat(tiny.contains(new BigDecimal("0.5e-200"))).isTrue();
    assertThat(tiny.error()).isGreaterThan(new BigDecimal("1e-204"));
  }

  @Test
  void anEventThatNoSampleMeetsIsInTheInterval() {
    Quantity rare = mean(Presets.cantor(), "step(3^-20 - x)", 100_000, Context.defaults());
    assertThat(rare.contains(BigDecimal.valueOf(0x1p-20))).isTrue();
    assertThat(rare.doubleError()).isLessThan(1e-3);
    assertThat(
            mean(Presets.cantor(), "step(3^-20 - x)/sqrt(x)", 100_000, Context.defaults())
                .hasFiniteError())
        .isFalse();
  }

  @Test
  void warnsOfAMapThatIsNeverDrawn() {
    AffineIfs lopsided =
        AffineIfs.normalized(Presets.cantor().maps(), List.of(Scalar.ONE, Scalar.parse("1e-12")));
    assertThat(mean(lopsided, "x", 10_000, Context.defaults()).warnings())
        .anyMatch(warning -> warning.contains("hardly ever drawn"));
  }
}

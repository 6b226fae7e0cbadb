package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationsTest {
  private static final Strategy SYSTEMATIC = Strategy.of(Method.SYSTEMATIC);

  @ParameterizedTest
  @CsvSource({
    "cantor, (x - u)^2, 1/4",
    "unit-interval, x*u*x_3*x1_4, 1/16",
    "unit-square, ((x - u)^2 + (y - v)^2)^2, 17/90",
    "barnsley-fern, y, 20588360/3338159",
    "unit-cube, x*y^2*w, 1/12"
  })
  void polynomialsAreExact(String preset, String function, String truth) {
    assertThat(
            Expectations.over(Presets.named(preset))
                .mean(function, Accuracy.byDefault())
                .closedForm())
        .contains(truth);
  }

  @Test
  void evenOrdersMatchThePaper() {
    assertThat(BoxIntegrals.over(Presets.kochCurve()).delta(2, Accuracy.byDefault()).closedForm())
        .contains("4/27");
    assertThat(
            BoxIntegrals.over(Presets.sierpinskiTriangle()).b(2, Accuracy.byDefault()).closedForm())
        .contains("4/9");
    assertThat(BoxIntegrals.over(Presets.unitCube(7)).delta(2, Accuracy.byDefault()).closedForm())
        .contains("7/6");
  }

  @Test
  void constantsOutsideTheFieldGiveABound() {
    Quantity mean = Expectations.over(Presets.cantor()).mean("(pi*x + i)^2", Accuracy.digits(60));
    assertThat(mean.guarantee()).isEqualTo(Guarantee.BOUND);
    Truth.assertProved(mean, "3*pi^2/8 - 1 + i*pi", 60);
  }

  @Test
  void aClosedFormBeyondTheBudgetBecomesABound() {
    Quantity mean =
        Expectations.over(Presets.unitCube(1))
            .using(Strategy.of(Method.AUTO).withBudget(0.1))
            .mean("x^150", Accuracy.digits(30));
    assertThat(mean.warnings()).singleElement().asString().contains("closed form");
    Truth.assertProved(mean, "1/151", 30);
  }

  @Test
  void noMethodReturnsANumberForAnInfiniteMean() {
    AffineIfs system = AffineIfs.of(List.of(AffineMap.parse("1/4, 0"), AffineMap.parse("2, 1")));
    for (Method method : List.of(Method.AUTO, Method.CHAOS_GAME, Method.SYSTEMATIC)) {
      assertThatThrownBy(
              () ->
                  Expectations.over(system)
                      .using(Strategy.of(method))
                      .mean("x", Accuracy.byDefault()))
          .isInstanceOf(NoResultException.class)
          .hasMessageContaining("0.694");
    }
  }

  @Test
  void samplesASystemThatContractsOnAverage() {
    AffineIfs system =
        AffineIfs.of(List.of(AffineMap.parse("1/10, 0"), AffineMap.parse("11/10, 1")));
    assertThat(
            Expectations.over(system)
                .using(Strategy.of(Method.CHAOS_GAME))
                .mean("x", Accuracy.byDefault())
                .contains(new BigDecimal("1.25")))
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "unit-interval, exp(x), e - 1",
    "unit-interval, sqrt(x), 2/3",
    "unit-interval, log(x), -1",
    "unit-interval, abs(x - u), 1/3",
    "unit-square, exp(i*(x + y)), -(exp(i) - 1)^2",
    "barnsley-fern, y^2 - 0*x, 0",
    "unit-square, step(1 - x^2 - y^2), pi/4"
  })
  void systematicErrorsCoverTheTruthAtEveryDepth(String preset, String function, String truth) {
    Expectations means = Expectations.over(Presets.named(preset));
    BigDecimal expected =
        truth.equals("0")
            ? means.mean(function, Accuracy.byDefault()).value()
            : Truth.decimal("re(" + truth + ")");
    for (int depth = 0; depth <= 10; depth++) {
      Quantity mean = means.using(SYSTEMATIC.withDepth(depth)).mean(function, Accuracy.byDefault());
      assertThat(mean.contains(expected)).as("%s at depth %d", mean, depth).isTrue();
      assertThat(depth < 10 || mean.error().doubleValue() < 0.05 * Math.abs(expected.doubleValue()))
          .as("%s is tight", mean)
          .isTrue();
    }
  }

  @Test
  void systematicSamplingIsTheMeanOverAllWords() {
    // The 4096 left ends of the dyadic intervals.
    Quantity mean =
        Expectations.over(Presets.unitCube(1))
            .using(SYSTEMATIC.withDepth(12).withStart(List.of(Scalar.ZERO)))
            .mean("x", Accuracy.byDefault());
    assertThat(mean.doubleValue()).isCloseTo(0.5 - 0x1p-13, within(1e-5));
  }

  @Test
  void systematicSamplingDeepensToAGoalOnAnyNumberOfThreads() {
    Integral integral =
        Expectations.over(Presets.unitCube(2))
            .using(SYSTEMATIC)
            .mean(Expression.parse("cos(x + y)"));
    Quantity mean = integral.evaluate(Accuracy.digits(7), Context.defaults().withThreads(3));
    Truth.assertCovers(mean, "2*cos(1) - cos(2) - 1", 7);
    assertThat(integral.evaluate(Accuracy.digits(7), Context.defaults().withThreads(1)))
        .isEqualTo(mean);
  }
}

package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.expectations.Truth.assertCovers;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.sampling.Sampleable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CubatureTest {
  private static Quantity cubature(Sampleable system, String function, Accuracy accuracy) {
    return Expectations.over(system).using(Strategy.of(Method.CUBATURE)).mean(function, accuracy);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "unit-interval; exp(40*i*x); (exp(40*i) - 1)/(40*i); 13",
        "unit-interval; x^-0.9; 10; 9",
        "unit-interval; 1/x - 1/(exp(x) - 1); -log(1 - 1/e); 12",
        "unit-interval; log(1 + 1e-17*x)*1e17; 1/2; 12",
        "unit-interval; log(abs(x - 1/pi)); log(1/pi)/pi + (1 - 1/pi)*log(1 - 1/pi) - 1; 10",
        "unit-interval; exp(x*u)*x; e - 2; 13",
        "unit-interval; log(abs(x - u)); -3/2; 3",
        "unit-square; 1/sqrt(x^2 + y^2); 2*log(1 + sqrt(2)); 12",
        "unit-square; step(1 - x^2 - y^2); pi/4; 3",
        "unit-square; cos(x - u)*exp(y + v); 2*(1 - cos(1))*(e - 1)^2; 12",
        "unit-cube; exp(x + y - z); (e - 1)^3/e; 12",
        "unit-interval; 1/(1e-6 + (x - 0.3)^2); 1000*(atan(700) + atan(300)); 7"
      })
  void coversClosedForms(String preset, String function, String truth, int digits) {
    assertCovers(cubature(Presets.named(preset), function, Accuracy.digits(digits)), truth, digits);
  }

  @Property(seed = "1", tries = 60)
  void kinksJumpsAndSingularitiesAnywhereAreCovered(
      @ForAll @IntRange(min = 1, max = 99_999) int place,
      @ForAll @IntRange(min = 2, max = 6) int digits) {
    String a = "(" + place + "/100000)";
    AffineIfs interval = Presets.unitCube(1);
    assertCovers(
        cubature(interval, "abs(x - " + a + ")", Accuracy.digits(2 * digits)),
        "(" + a + "^2 + (1 - " + a + ")^2)/2",
        2 * digits);
    assertCovers(
        cubature(interval, "step(" + a + " - x)", Accuracy.digits(digits + 4)), a, digits + 4);
    assertCovers(
        cubature(interval, "abs(x - " + a + ")^-0.3", Accuracy.digits(digits)),
        "(" + a + "^0.7 + (1 - " + a + ")^0.7)/0.7",
        digits);
  }

  @ParameterizedTest
  @ValueSource(strings = {"barnsley-fern", "heighway-dragon", "koch-curve", "vicsek"})
  void agreesWithExactMomentsBeyondItsDegree(String preset) {
    String function = "((x + 2*y)/22 + 1/2)^24";
    Truth.assertOverlap(
        cubature(Presets.named(preset), function, Accuracy.digits(10)),
        Expectations.over(Presets.named(preset)).mean(function + "*pi/pi", Accuracy.digits(20)));
  }

  @Test
  void matchesTheCantorMeasuresProductFormula() {
    String product =
        IntStream.rangeClosed(1, 30)
            .mapToObj(k -> "cos(100/3^" + k + ")")
            .collect(Collectors.joining("*", "exp(50*i)*", ""));
    assertCovers(cubature(Presets.cantor(), "exp(100*i*x)", Accuracy.digits(13)), product, 13);
  }

  @Test
  void needsTheFunctionOnlyOnTheAttractor() {
    assertThat(
            Expectations.over(Presets.sierpinskiRightTriangle())
                .using(Strategy.of(Method.CUBATURE).withBudget(5))
                .mean("sqrt(1 - x - y)", Accuracy.digits(6))
                .imaginary())
        .isEmpty();
    AffineIfs diagonal =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2, 0, 0", "0, 1/2, 0"),
                AffineMap.parse("1/2, 0, 1/2", "0, 1/2, 1/2")));
    assertCovers(cubature(diagonal, "exp(x + y)", Accuracy.digits(12)), "(e^2 - 1)/2", 12);
    assertCovers(
        cubature(AffineIfs.of(List.of(AffineMap.parse("1/2, 1"))), "exp(x)", Accuracy.digits(12)),
        "e^2",
        12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1/x", "1/abs(x - 1/3)", "1/(x - 0.3)^2"})
  void reportsADivergentIntegral(String function) {
    assertThatThrownBy(() -> cubature(Presets.unitCube(1), function, Accuracy.digits(3)))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("diverge");
  }

  @Test
  void whatIsOutOfReachIsIncompleteButCovered() {
    Quantity tooFine = cubature(Presets.unitCube(1), "exp(x)", Accuracy.digits(30));
    assertThat(tooFine.shortfall().orElseThrow()).contains("double precision");
    assertThat(tooFine.contains(Truth.decimal("e - 1"))).isTrue();
    Quantity tooSlow =
        Expectations.over(Presets.unitCube(2))
            .using(Strategy.of(Method.CUBATURE).withBudget(0.5))
            .mean("step(1 - x^2 - y^2)", Accuracy.digits(12));
    assertThat(tooSlow.shortfall().orElseThrow()).contains("raise budget");
    assertThat(tooSlow.contains(Truth.decimal("pi/4"))).isTrue();
  }

  @Test
  void meansThatRestForAFewDepthsAreNotTakenForTheLimit() {
    for (int depth = 3; depth < 20; depth++) {
      Quantity value =
          Expectations.over(Presets.unitCube(1))
              .using(Strategy.of(Method.RICHARDSON).withDepth(depth))
              .mean("abs(x - 1/pi)", Accuracy.byDefault());
      assertThat(value.contains(Truth.decimal("(1/pi^2 + (1 - 1/pi)^2)/2")))
          .as("%s", value)
          .isTrue();
    }
  }

  @Test
  void threadsDoNotChangeADigit() {
    Integral integral =
        BoxIntegrals.over(Presets.barnsleyFern())
            .using(Strategy.of(Method.CUBATURE).withBudget(5))
            .delta(Scalar.ONE);
    assertThat(integral.evaluate(Accuracy.digits(3), Context.defaults().withThreads(4)))
        .isEqualTo(integral.evaluate(Accuracy.digits(3), Context.defaults().withThreads(1)));
  }

  @ParameterizedTest
  @CsvSource({
    "unit-square, sqrt(x^2 + y^2), (sqrt(2) + log(1 + sqrt(2)))/3, 11, 11",
    "unit-interval, exp(3*i*x), (exp(3*i) - 1)/(3*i), 12, 12",
    "unit-interval, x^-0.5, 2, 18, 9"
  })
  void richardsonGainsDigitsAndCoversTheTruth(
      String preset, String function, String truth, int deepest, int digits) {
    IntFunction<Quantity> atDepth =
        depth ->
            Expectations.over(Presets.named(preset))
                .using(Strategy.of(Method.RICHARDSON).withDepth(depth))
                .mean(function, Accuracy.byDefault());
    IntStream.range(3, deepest)
        .mapToObj(atDepth)
        .forEach(
            value ->
                assertThat(value.contains(Truth.decimal("re(" + truth + ")")))
                    .as("%s", value)
                    .isTrue());
    assertCovers(atDepth.apply(deepest), truth, digits);
  }

  @Test
  void aConstantMapMakesAtoms() {
    AffineIfs rare =
        AffineIfs.of(
            List.of(AffineMap.parse("0, 1"), AffineMap.parse("0.8, 0")),
            Truth.numbers("0.01", "0.99"));
    assertCovers(cubature(rare, "sqrt(x)", Accuracy.digits(12)), "0.01/(1 - 0.99*sqrt(0.8))", 12);
    AffineIfs halves = AffineIfs.of(List.of(AffineMap.parse("0, 1"), AffineMap.parse("1/2, 0")));
    assertCovers(cubature(halves, "log(x)", Accuracy.digits(10)), "-log(2)", 10);
  }

  @Test
  void aLooseGoalHidesNoDivergence() {
    assertThatThrownBy(
            () ->
                cubature(
                    Presets.unitCube(1),
                    "1/abs(x - 0.3)",
                    Accuracy.tolerance(BigDecimal.valueOf(100))))
        .isInstanceOf(NoResultException.class);
  }
}

package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.expectations.Truth.assertOverlap;
import static org.iterum.expectations.Truth.assertProved;
import static org.iterum.expectations.Truth.numbers;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
import org.junit.jupiter.params.provider.ValueSource;

class SeparationTest {
  private static final String SQUARE = "(2 + sqrt(2) + 5*log(1 + sqrt(2)))/15";

  @ParameterizedTest
  @CsvSource({
    "2, 1, 60, " + SQUARE,
    "2, -1, 30, 4*log(1 + sqrt(2)) - 4*(sqrt(2) - 1)/3",
    "1, 1/2 + 3*i, 80, 2/((3/2 + 3*i)*(5/2 + 3*i))",
    "3, 1, 15, (4 + 17*sqrt(2) - 6*sqrt(3) - 7*pi)/105 + log(1 + sqrt(2))/5 + 2*log(2 + sqrt(3))/5"
  })
  void cubesHaveTheirClosedForms(int dimension, String s, int digits, String truth) {
    assertProved(
        BoxIntegrals.over(Presets.unitCube(dimension))
            .delta(Scalar.parse(s))
            .evaluate(Accuracy.digits(digits)),
        truth,
        digits);
  }

  @Test
  void fourDimensionsMatchBaileyBorweinAndCrandall() {
    assertProved(
        BoxIntegrals.over(Presets.unitCube(4)).delta(1, Accuracy.digits(7)), "0.7776656535", 7);
    assertProved(
        BoxIntegrals.over(Presets.unitCube(3)).b(-1, Accuracy.digits(20)),
        "3*log(2 + sqrt(3))/2 - pi/4",
        20);
  }

  @Test
  void piecesOfUnequalSizeThatTouch() {
    AffineIfs interval =
        AffineIfs.of(
            List.of(AffineMap.parse("1/3, 0"), AffineMap.parse("-2/3, 1")), numbers("1/3", "2/3"));
    assertProved(BoxIntegrals.over(interval).delta(0.5, Accuracy.digits(20)), "8/15", 20);
    assertProved(BoxIntegrals.over(interval).delta(-0.25, Accuracy.digits(10)), "32/21", 10);
  }

  @Property(seed = "1", tries = 8)
  void rotationsReflectionsAndWeightsAgreeWithOtherMethods(
      @ForAll long seed, @ForAll boolean exact) {
    BoxIntegrals integrals = BoxIntegrals.over(Truth.similarities(new Random(seed), exact));
    assertOverlap(
        integrals.using(Strategy.of(Method.SERIES)).delta(4, Accuracy.digits(12)),
        integrals.delta(4, Accuracy.digits(20)));
    assertOverlap(
        integrals.delta(1, Accuracy.digits(12)),
        integrals.using(Strategy.of(Method.CUBATURE)).delta(1, Accuracy.digits(6)));
  }

  @Test
  void rotationsInSpaceAgreeWithExactMoments() {
    BoxIntegrals integrals =
        BoxIntegrals.over(
            AffineIfs.of(
                List.of(
                    AffineMap.parse("0.18, -0.24, 0, 0", "0.24, 0.18, 0, 0", "0, 0, -0.3, 0"),
                    AffineMap.parse("0.25, 0, 0, 1", "0, 0.15, -0.2, 0", "0, 0.2, 0.15, 1"))));
    assertOverlap(
        integrals.using(Strategy.of(Method.SERIES)).delta(6, Accuracy.digits(10)),
        integrals.delta(6, Accuracy.digits(20)));
  }

  @Test
  void theCantorSetsMeanDistanceIsTwoFifths() {
    assertThat(BoxIntegrals.over(Presets.cantor()).delta(1, Accuracy.byDefault()).closedForm())
        .contains("2/5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "-3/2", "-1.2 + 4*i"})
  void aDivergentIntegralIsReported(String s) {
    assertThatThrownBy(
            () ->
                BoxIntegrals.over(Presets.unitCube(1))
                    .delta(Scalar.parse(s))
                    .evaluate(Accuracy.byDefault()))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("diverges");
  }

  @Test
  void continuesPastItsPoles() {
    assertProved(
        BoxIntegrals.over(Presets.unitCube(1)).continued().delta(-3.5, Accuracy.digits(30)),
        "8/15",
        30);
  }

  @Test
  void touchingThatCannotBeProvedIsSaidSo() {
    AffineIfs turned =
        AffineIfs.of(
            Stream.of(
                    "0, 0",
                    "cos(1)/2, sin(1)/2",
                    "-sin(1)/2, cos(1)/2",
                    "(cos(1) - sin(1))/2, (sin(1) + cos(1))/2")
                .map(offset -> AffineMap.scaling(Scalar.parse("1/2"), numbers(offset.split(","))))
                .toList());
    Quantity value = BoxIntegrals.over(turned).delta(-1, Accuracy.digits(20));
    assertThat(value.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(value.warnings()).singleElement().asString().contains("not proved");
    Truth.assertCovers(value, "4*log(1 + sqrt(2)) - 4*(sqrt(2) - 1)/3", 20);
  }

  @Test
  void aSelfAffineSystemFallsBackAndSaysSo() {
    AffineIfs strips =
        AffineIfs.of(
            IntStream.range(0, 6)
                .mapToObj(
                    k -> AffineMap.parse("1/2, 0, " + k % 2 + "/2", "0, 1/3, " + k / 2 + "/3"))
                .toList());
    Quantity value = BoxIntegrals.over(strips).b(1, Accuracy.digits(10));
    assertThat(value.warnings()).singleElement().asString().contains("no proved bound");
    Truth.assertCovers(value, "(sqrt(2) + log(1 + sqrt(2)))/3", 10);
  }

  @Test
  void polesOfTheCantorSetAreEvenlySpaced() {
    Poles poles =
        BoxIntegrals.over(Presets.cantor()).polesOfB(2, Accuracy.digits(40), Context.defaults());
    assertProved(poles.real(), "-log(2)/log(3)", 40);
    assertThat(poles.complex()).hasSize(2);
    Truth.assertCovers(poles.complex().get(1), "(-log(2) + 4*pi*i)/log(3)", 40);
  }

  @Test
  void thePoleOfBFollowsTheWeightAtThePoint() {
    BoxIntegrals integrals =
        BoxIntegrals.over(AffineIfs.of(Presets.cantor().maps(), numbers("1/5", "4/5")));
    assertProved(
        integrals
            .about(numbers("1/4"))
            .polesOfB(0, Accuracy.byDefault(), Context.defaults())
            .real(),
        "log(4/25)/log(9)",
        12);
    assertProved(
        integrals.polesOfDelta(0, Accuracy.byDefault(), Context.defaults()).real(),
        "log(17/25)/log(3)",
        12);
    assertThatThrownBy(
            () ->
                integrals
                    .about(numbers("1/2"))
                    .polesOfB(0, Accuracy.byDefault(), Context.defaults()))
        .hasMessageContaining("not on the attractor");
  }

  @Test
  void rootsWithoutResidueAreNoPoles() {
    Poles poles =
        BoxIntegrals.over(Presets.unitCube(1))
            .polesOfB(2, Accuracy.byDefault(), Context.defaults());
    assertThat(poles.complex()).isEmpty();
    assertProved(poles.real(), "-1", 12);
  }

  @Test
  void unequalRatiosGiveComplexRootsOfTheSameEquation() {
    AffineIfs system =
        AffineIfs.of(List.of(AffineMap.parse("1/4, 0"), AffineMap.parse("1/3, 2/3")));
    assertThat(
            BoxIntegrals.over(system)
                .polesOfDelta(2, Accuracy.digits(20), Context.defaults())
                .complex())
        .hasSize(2)
        .allSatisfy(
            pole -> {
              Scalar s =
                  Scalar.parse(
                      pole.valueText() + " + i*" + pole.imaginary().orElseThrow().valueText());
              assertThat(
                      Expression.parse("(4^-s + 3^-s)/4 - 1")
                          .evaluate(Map.of("s", s))
                          .toBall(128)
                          .log2Magnitude())
                  .isLessThan(-60);
            });
  }
}

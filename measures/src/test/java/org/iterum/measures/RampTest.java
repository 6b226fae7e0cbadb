package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.measures.Systems.assertCovers;
import static org.iterum.measures.Systems.budget;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.measures.ramp.PartitionData;
import org.iterum.measures.ramp.Partitions;
import org.iterum.measures.ramp.RampTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RampTest {
  private static final LineMeasure CANTOR = LineMeasure.of(Presets.cantor());
  private static final LineMeasure GOLDEN =
      LineMeasure.bernoulli(Scalar.parse("(sqrt(5) - 1)/2"), Scalar.parse("1/2"));

  /** The measure with density 2/(1 + x)², as the image of Lebesgue measure under t/(2 - t). */
  private static final LineMeasure BENT = Systems.of("x/(2 + x)", "1", "(1 + 3*x)/(3 + x)", "1");

  private static Quantity ramp(LineMeasure measure, String x, int digits) {
    return measure.ramp(Scalar.parse(x), Accuracy.digits(digits), budget());
  }

  @ParameterizedTest
  @CsvSource({"1/4, 1/3", "1/2, 1/2", "3^-50, 1/1125899906842624", "-1, 0", "7, 1", "1/13, 1/7"})
  void theCantorFunctionIsExactAtRationalPoints(String x, String value) {
    assertThat(ramp(CANTOR, x, 12).closedForm()).contains(value);
  }

  @Test
  void decreasingMapsTurnTheRampOver() {
    LineMeasure tent = Systems.of("1/3 - x/3", "1", "1 - 2*x/3", "2");
    assertCovers(ramp(tent, "1/pi", 60), "1/pi", 60);
    assertCovers(ramp(tent, "0.123456789", 60), "0.123456789", 60);
    assertCovers(tent.quantile(Scalar.parse("1/e"), Accuracy.digits(40)), "1/e", 40);
  }

  @Test
  void aQuantileIsTheLeftEndOfALake() {
    assertCovers(CANTOR.quantile(Scalar.parse("1/2"), Accuracy.digits(30)), "1/3", 30);
  }

  @Test
  void densitiesStayRightAtAnyScale() {
    Function<String, Quantity> density =
        r ->
            CANTOR.density(
                Scalar.parse("1/4 - " + r),
                Scalar.parse("1/4 + " + r),
                Accuracy.digits(20),
                budget());
    Systems.assertOverlap(density.apply("3^-400/10"), density.apply("3^-2/10"));
    assertCovers(
        CANTOR.density(Scalar.ZERO, Scalar.parse("2*3^-300"), Accuracy.digits(20), budget()),
        "2^(-log(2)/log(3))",
        20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "1/pi", "0.39"})
  void overlapsAreBracketed(String x) {
    // At this ratio the density is a trapezoid, whose first side ends at sqrt(2) - 1.
    Quantity value =
        ramp(LineMeasure.bernoulli(Scalar.parse("1/sqrt(2)"), Scalar.parse("1/2")), x, 8);
    assertThat(value.guarantee()).isEqualTo(Guarantee.BOUND);
    assertCovers(value, "(" + x + ")^2/(2*(sqrt(2) - 1)*(2 - sqrt(2)))", 8);
  }

  @Test
  void theTableBracketsOverlapsWithDecreasingMaps() {
    RampTable table = Systems.of("1/2 - x/2", "1", "x/2 + 1/4", "2", "1 - x/2", "1").table();
    assertThat(table.resolution()).isLessThan(1e-5);
    DoubleStream.of(0.01, 0.2, 0.4999)
        .forEach(
            x ->
                assertThat(table.ramp(x).subtract(Ball.of(x).square().scaleByTwo(1)).containsZero())
                    .as("at %s", x)
                    .isTrue());
  }

  @Test
  void theSecondOrderIdentitiesAgreeWithTheDescent() {
    PartitionData data = Partitions.secondOrder(GOLDEN.system(), 4, 0);
    assertThat(data.size()).isEqualTo(81);
    for (int i = 1; i < data.size(); i += 7) {
      assertThat(ramp(GOLDEN, Double.toString(data.start(i)), 11).doubleValue())
          .isCloseTo(data.before(i), within(1e-10));
    }
  }

  @Test
  void splittingWithConsolidationConverges() {
    PartitionData data = Partitions.splitting(GOLDEN.system(), 25, 1e-4);
    assertThat(data.size()).isLessThan(25_000);
    assertThat(GOLDEN.table().distanceFrom(data))
        .isBetween(Math.abs(data.ramp(0.3) - ramp(GOLDEN, "0.3", 10).doubleValue()), 1e-4);
  }

  @Test
  void algorithmTwoTwoMeetsItsAPrioriBound() {
    LineMeasure measure = Systems.of("1/4 - x/4", "0.4", "x/3 + 2/3", "0.6");
    PartitionData data = Systems.islands(measure, 8, 0);
    assertThat(data.largestMass()).isCloseTo(Math.pow(0.6, 8), within(1e-15));
    IntStream.range(0, data.size())
        .forEach(
            i ->
                assertThat(
                        ramp(measure, Double.toString((data.start(i) + data.end(i)) / 2), 9)
                            .doubleValue())
                    .isBetween(data.before(i) - 1e-8, data.before(i + 1) + 1e-8));
    assertThat(Systems.islands(measure, 100, 1e-3).largestMass()).isBetween(5e-4, 1e-3);
  }

  @Test
  void nonlinearMapsAndVariableWeightsGiveKnownRamps() {
    assertCovers(ramp(BENT, "0.3", 11), "0.6/1.3", 11);
    assertCovers(BENT.quantile(Scalar.parse("0.7"), Accuracy.digits(11)), "0.7/1.3", 11);
    assertCovers(
        BENT.density(
            Scalar.parse("0.3"),
            Scalar.parse("0.3 + 1e-30"),
            Scalar.ONE,
            Accuracy.digits(9),
            budget()),
        "2/1.3^2",
        9);
    // These weights are f(Sx)/f(x) for f(x) = 1 + x, so the density is proportional to f.
    LineMeasure tilted = Systems.of("x/2", "(1 + x/2)/(1 + x)", "1 - x/2", "(2 - x/2)/(1 + x)");
    assertCovers(ramp(tilted, "1/pi", 11), "(1/pi + 1/(2*pi^2))/1.5", 11);
    assertThat(tilted.table().ramp(0.25).subtract(Ball.of(0.1875)).containsZero()).isTrue();
  }

  @Test
  void samplesFollowTheMeasure() {
    assertThat(
            ChaosGame.mean(
                    BENT,
                    Integrand.of(Expression.parse("x"), 1),
                    Accuracy.byDefault(),
                    OptionalLong.of(1_000_000),
                    Context.defaults())
                .contains(BigDecimal.valueOf(2 * Math.log(2) - 1)))
        .isTrue();
  }

  @Test
  void distancesMatchClosedForms() {
    LineMeasure uniform = LineMeasure.of(Presets.unitCube(1));
    assertCovers(
        CANTOR.distanceTo(uniform, Optional.empty(), Accuracy.digits(10), budget()), "1/6", 10);
    assertCovers(
        CANTOR.distanceTo(
            Systems.of("x/3", "0.4", "x/3 + 2/3", "0.6"),
            Optional.of(Scalar.ONE),
            Accuracy.digits(10),
            budget()),
        "1/10",
        10);
    assertCovers(
        BENT.distanceTo(uniform, Optional.empty(), Accuracy.digits(4), budget()),
        "3 - 2*sqrt(2)",
        4);
    LineMeasure half =
        LineMeasure.of(
            AffineIfs.of(List.of(AffineMap.parse("-1/2, 1/4"), AffineMap.parse("1/2, 1/4"))));
    assertCovers(
        half.distanceTo(uniform, Optional.of(Scalar.parse("5/2")), Accuracy.digits(5), budget()),
        "(2*0.5^3.5/3.5)^0.4",
        5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x/2 + 0.6; 1; map 2, 'x/2 + 0.6', leaves the domain; x = 1",
        "2*x*(1 - x); 1; not one-to-one; x = 0.5",
        "x/2 + 1/2; x - 0.25; the weight of map 2; x = 0",
        "2*x/3 + 1/3; 1 + x; maps 1 and 2 overlap; variable weights",
        "1 - x; 1; map 2; does not shrink",
        "sqrt(x - 1/2); 1; no real value; x = 0",
        "x/3; 1; single point; fixed points"
      })
  void namesTheMapAndThePlace(String map, String weight, String what, String where) {
    assertThatThrownBy(() -> Systems.of("x/2", "1", map, weight))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(what, where);
  }
}

package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.expectations.Truth.assertOverlap;
import static org.iterum.expectations.Truth.assertProved;
import static org.iterum.expectations.Truth.numbers;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DistanceToPointTest {
  private static final Strategy SERIES = Strategy.of(Method.SERIES);

  /** The mean distance from a corner of an a × b rectangle, times its area. */
  private static String corner(String a, String b) {
    return "(A*B*D/3 + A^3*log((B + D)/A)/6 + B^3*log((A + D)/B)/6)"
        .replace("D", "sqrt(A^2 + B^2)")
        .replace("A", "(" + a + ")")
        .replace("B", "(" + b + ")");
  }

  @Test
  void reproducesThePapersRecord() {
    String record =
        "0.618008217158224707417741862455516783449248164143896087979657276528949927817241259628464958573670699106107561807";
    assertProved(
        BoxIntegrals.over(Presets.sierpinskiTriangle()).b(1, Accuracy.digits(108)), record, 108);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 12, 60, 200})
  void theSquareHasItsClosedFormAtEveryPrecision(int digits) {
    Quantity value = BoxIntegrals.over(Presets.unitCube(2)).b(1, Accuracy.digits(digits));
    assertProved(value, "(sqrt(2) + log(1 + sqrt(2)))/3", digits);
    assertThat(value.error()).isGreaterThan(BigDecimal.ONE.scaleByPowerOfTen(-digits - 8));
  }

  @ParameterizedTest
  @CsvSource({"1/2, 1/2", "1/3, 2/7", "1/pi, 1/e", "sqrt(2) - 1, 0.123456789"})
  void aboutAnyPointOfTheSquare(String x, String y) {
    String sum =
        String.join(
            " + ",
            corner(x, y),
            corner("1 - (" + x + ")", y),
            corner(x, "1 - (" + y + ")"),
            corner("1 - (" + x + ")", "1 - (" + y + ")"));
    assertProved(
        BoxIntegrals.over(Presets.unitCube(2)).about(numbers(x, y)).b(1, Accuracy.digits(25)),
        sum,
        25);
  }

  @ParameterizedTest
  @CsvSource({"0, 1/2", "1/3, -1/2", "1/pi, -1/3", "0.3, 2 + 5*i", "1/7, -0.9 + i", "1, 101/2"})
  void onTheLineForAnyExponent(String point, String s) {
    String truth =
        "((P)^((S) + 1) + (1 - (P))^((S) + 1))/((S) + 1)".replace("P", point).replace("S", s);
    assertProved(
        BoxIntegrals.over(Presets.unitCube(1))
            .about(numbers(point))
            .b(Scalar.parse(s))
            .evaluate(Accuracy.digits(40)),
        truth,
        40);
  }

  @Test
  void aboutADistantPoint() {
    assertProved(
        BoxIntegrals.over(Presets.unitCube(1)).about(numbers("-1e40")).b(2.5, Accuracy.digits(10)),
        "((1e40 + 1)^3.5 - 1e40^3.5)/3.5",
        10);
  }

  @Test
  void unequalRatiosAndMirrorsTileTheSameShapes() {
    AffineIfs interval =
        AffineIfs.of(
            List.of(AffineMap.parse("-1/3, 1/3"), AffineMap.parse("2/3, 1/3")),
            numbers("1/3", "2/3"));
    assertProved(BoxIntegrals.over(interval).b(-0.5, Accuracy.digits(50)), "2", 50);
    AffineIfs triangle =
        AffineIfs.of(
            List.of(
                AffineMap.parse("-1/2, 1/2, 1/2", "-1/2, -1/2, 1/2"),
                AffineMap.parse("-1/2, -1/2, 1/2", "-1/2, 1/2, 1/2")));
    assertProved(
        BoxIntegrals.over(triangle).b(-1, Accuracy.digits(40)), "2*sqrt(2)*log(1 + sqrt(2))", 40);
  }

  @Property(seed = "1", tries = 16)
  void agreesWithExactMomentsAndWithBruteForce(@ForAll long seed, @ForAll boolean exact) {
    Random random = new Random(seed);
    BoxIntegrals integrals =
        BoxIntegrals.over(Truth.similarities(random, exact))
            .about(numbers(random.nextInt(9) + "/4 - 1", "1/3"));
    assertOverlap(
        integrals.using(SERIES).b(6, Accuracy.digits(25)), integrals.b(6, Accuracy.digits(40)));
    Quantity rough = integrals.b(1.5, Accuracy.digits(8));
    assertOverlap(rough, integrals.b(1.5, Accuracy.digits(40)));
    assertOverlap(
        rough,
        integrals.using(Strategy.of(Method.SYSTEMATIC).withDepth(11)).b(1.5, Accuracy.byDefault()));
  }

  @Test
  void oddOrdersOnTheLineAreExact() {
    assertThat(BoxIntegrals.over(Presets.cantor()).b(1, Accuracy.byDefault()).closedForm())
        .contains("1/2");
    assertThat(
            BoxIntegrals.over(Presets.unitCube(1))
                .about(numbers("1/3"))
                .b(3, Accuracy.byDefault())
                .closedForm())
        .contains("17/324");
  }

  @Test
  void aBudgetThatIsTooSmallGivesAnHonestPartialResult() {
    Quantity value =
        BoxIntegrals.over(Presets.unitCube(2))
            .using(SERIES.withBudget(0.3))
            .b(1, Accuracy.digits(500));
    assertThat(value.shortfall().orElseThrow()).contains("raise budget");
    assertThat(value.error()).isLessThan(new BigDecimal("1e-20"));
    assertThat(value.contains(Truth.decimal("(sqrt(2) + log(1 + sqrt(2)))/3"))).isTrue();
  }

  @Test
  void threadsDoNotChangeADigit() {
    Integral integral = BoxIntegrals.over(Presets.kochCurve()).b(Scalar.parse("1/2 + i"));
    assertThat(integral.evaluate(Accuracy.digits(60), Context.defaults().withThreads(5)))
        .isEqualTo(integral.evaluate(Accuracy.digits(60), Context.defaults().withThreads(1)));
  }

  @Test
  void theSeriesRefusesWhatIsNoSimilarity() {
    assertThatThrownBy(() -> BoxIntegrals.over(Presets.barnsleyFern()).using(SERIES).b(Scalar.ONE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("not provably a similarity");
  }
}

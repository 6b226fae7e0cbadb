package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.expectations.Truth.assertProved;
import static org.iterum.expectations.Truth.decimal;
import static org.iterum.expectations.Truth.numbers;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.NoResultException;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.number.Budget;
import org.iterum.expectations.series.PoleSearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Box integrals and poles where doubles cannot decide, or a hypothesis is not proved. */
class ExtremeSystemsTest {
  private static final Strategy SERIES = Strategy.of(Method.SERIES);

  private static AffineIfs onLine(List<String> weights, String... maps) {
    return AffineIfs.of(
        List.of(maps).stream().map(AffineMap::parse).toList(),
        numbers(weights.toArray(String[]::new)));
  }

  private static PoleSearch searchOfDelta(AffineIfs system) {
    return new PoleSearch(system, Optional.empty(), Accuracy.byDefault(), Budget.ofSeconds(1));
  }

  /** The mean is zero, so E|x|² = r²·E|x|² + 1. */
  @ParameterizedTest
  @ValueSource(ints = {5, 7})
  void aPolygonAboutTheOriginIsOrdinary(int corners) {
    AffineIfs polygon =
        AffineIfs.of(
            IntStream.range(0, corners)
                .mapToObj(k -> "(" + 2 * k + "*pi/" + corners + ")")
                .map(angle -> AffineMap.parse("0.3, 0, cos" + angle, "0, 0.3, sin" + angle))
                .toList());
    BoxIntegrals integrals = BoxIntegrals.over(polygon).using(SERIES);
    assertProved(integrals.b(2, Accuracy.digits(25)), "1/0.91", 25);
    assertProved(integrals.delta(2, Accuracy.digits(12)), "2/0.91", 12);
  }

  @ParameterizedTest
  @CsvSource({"1e-200, 0", "1e200, 0", "1, pi*1e14", "1, e*1e100", "1e-100, sqrt(pi)"})
  void aSegmentKeepsItsDigitsAtAnyPlaceAndSize(String length, String start) {
    AffineIfs segment =
        onLine(
            List.of("1/2", "1/2"),
            "1/2, " + start + "/2",
            "1/2, " + start + "/2 + " + length + "/2");
    Quantity value = BoxIntegrals.over(segment).delta(0.5, Accuracy.byDefault());
    BigDecimal truth = decimal("8/15*sqrt(" + length + ")");
    assertThat(value.contains(truth)).as("%s", value).isTrue();
    assertThat(value.error()).isLessThan(truth.movePointLeft(6));
  }

  /** The pieces are apart, so Δ(1) = r(p² + q²)·Δ(1) + 2pq·(1 − r). */
  @ParameterizedTest
  @CsvSource({"1e-200, 1/3", "1/2 - 1e-14, 1/3", "1/2 - pi*1e-14, 1/2", "1/3, 1e-40"})
  void extremeRatiosGapsAndWeights(String ratio, String weight) {
    String r = "(" + ratio + ")";
    String p = "(" + weight + ")";
    AffineIfs pieces = onLine(List.of(p, "1 - " + p), r + ", 0", r + ", 1 - " + r);
    assertProved(
        BoxIntegrals.over(pieces).using(SERIES).delta(1, Accuracy.digits(50)),
        "2*P*(1 - P)*(1 - R)/(1 - R*(P^2 + (1 - P)^2))".replace("P", p).replace("R", r),
        50);
  }

  @Test
  void aRatioNextToOneIsProved() {
    AffineIfs slow = onLine(List.of("1/2", "1/2"), "1 - 1e-12, 0", "1/2, 1/2");
    assertProved(
        BoxIntegrals.over(slow).using(SERIES).about(numbers("-1")).b(1, Accuracy.digits(20)),
        "1 + 1/(1 + 2e-12)",
        20);
  }

  /** The pieces are apart: the pole solves (rˢ + rˢ)/4 = 1, and Δ(1) = (1 − r)/(2 − r). */
  @Test
  void aRatioOfTenRootsIsTakenInBalls() {
    String r =
        "((sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7) + sqrt(11) + sqrt(13) + sqrt(17) + sqrt(19)"
            + " + sqrt(23) + sqrt(29))/100)";
    AffineIfs pieces = onLine(List.of("1/2", "1/2"), r + ", 0", r + ", 1 - " + r);
    assertProved(
        BoxIntegrals.over(pieces).delta(1, Accuracy.digits(20)),
        "(1 - R)/(2 - R)".replace("R", r),
        20);
    assertProved(
        searchOfDelta(pieces).find(0, false, Context.defaults()).real(),
        "log(2)/log(" + r + ")",
        11);
  }

  /** Closing the gap would change the value in its second digit. */
  @Test
  void anInexactGapFarBelowThePrecisionIsKept() {
    String point = "(1 + pi*1e-70)";
    Quantity value =
        BoxIntegrals.over(Presets.unitCube(1)).about(numbers(point)).b(-0.98, Accuracy.digits(8));
    Truth.assertCovers(value, "50*(P^0.02 - (P - 1)^0.02)".replace("P", point), 8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1.9, -2, -5})
  void theEnergyOfASelfAffineSetDiverges(double s) {
    AffineIfs carpet =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2, 0, 0", "0, 1/3, 0"),
                AffineMap.parse("1/2, 0, 1/2", "0, 1/3, 2/3")));
    assertThatThrownBy(() -> BoxIntegrals.over(carpet).delta(s, Accuracy.byDefault()))
        .isInstanceOf(NoResultException.class)
        .hasMessageContaining("diverges");
  }

  /** The point has two addresses, whose poles differ by 10⁻¹¹. */
  @ParameterizedTest
  @CsvSource({"1/2 + 1e-11", "1/2 - 1e-11"})
  void theRightmostOfTwoClosePolesIsFound(String weight) {
    AffineIfs halves = onLine(List.of(weight, "1 - (" + weight + ")"), "1/2, 0", "1/2, 1/2");
    assertProved(
        BoxIntegrals.over(halves)
            .about(numbers("1/2"))
            .polesOfB(0, Accuracy.digits(20), Context.defaults())
            .real(),
        "log(1/2 + 1e-11)/log(2)",
        20);
  }

  /** This is Lebesgue measure, whose only poles are −1 and −2. */
  @ParameterizedTest
  @ValueSource(strings = {"2/3, 1/3", "-2/3, 1"})
  void piecesThatOnlyTouchOnTheLineHaveAProvedPole(String second) {
    AffineIfs unequal = onLine(List.of("1/3", "2/3"), "1/3, 0", second);
    Poles poles =
        BoxIntegrals.over(unequal)
            .using(SERIES.withBudget(1))
            .polesOfDelta(1, Accuracy.byDefault(), Context.defaults());
    assertProved(poles.real(), "-1", 12);
    assertThat(poles.complex()).isEmpty();
  }

  /** This is a segment too, but one piece is turned about it in space. */
  @Test
  void piecesThatMeetInEverNewWaysGiveARangeOrNeedTheAssumption() {
    AffineIfs unequal =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/3, 0, 0, 0", "0, 0, -1/3, 0", "0, 1/3, 0, 0"),
                AffineMap.parse("2/3, 0, 0, 1/3", "0, 2/3, 0, 0", "0, 0, 2/3, 0")),
            numbers("1/3", "2/3"));
    PoleSearch.Findings open = searchOfDelta(unequal).find(0, false, Context.defaults());
    assertThat(open.isClosed()).isFalse();
    assertThat(open.real().guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(open.real().contains(decimal("-1"))).isTrue();
    assertThat(open.real().warnings()).singleElement().asString().contains("assume: open-set");
    Quantity assumed = searchOfDelta(unequal).find(0, true, Context.defaults()).real();
    assertProved(assumed, "-1", 12);
    assertThat(assumed.warnings()).singleElement().asString().contains("assumed");
  }

  /** The convolution with the ratio 2^(−1/3) has a bounded density, but its formula gives −3. */
  @Test
  void overlapsMoveTheEndOfConvergence() {
    AffineIfs overlapping = onLine(List.of("1/2", "1/2"), "2^(-1/3), 0", "2^(-1/3), 1");
    Quantity value = searchOfDelta(overlapping).find(0, false, Context.defaults()).real();
    assertThat(value.contains(decimal("-1"))).as("%s", value).isTrue();
    assertThatThrownBy(() -> searchOfDelta(overlapping).find(0, true, Context.defaults()))
        .hasMessageContaining("does not hold");
  }

  /** The mean is Σbᵢ/Σ(1 − aᵢ), and B(1) about a point on the left exceeds it by the distance. */
  @Test
  void manySquareRootsAreTakenInBalls() {
    String a = "(sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7))/30";
    String b = "(sqrt(11) + sqrt(13) + sqrt(17) + sqrt(19) + sqrt(23))/70";
    BoxIntegrals integrals =
        BoxIntegrals.over(onLine(List.of("1/2", "1/2"), a + ", 0", b + ", sqrt(29)"))
            .using(Strategy.of(Method.AUTO).withBudget(1));
    assertProved(
        integrals.about(numbers("-1")).b(1, Accuracy.digits(30)),
        "1 + sqrt(29)/(2 - " + a + " - " + b + ")",
        30);
    Truth.assertOverlap(
        integrals.delta(4, Accuracy.digits(10)),
        integrals.using(SERIES).delta(4, Accuracy.digits(10)));
  }

  @Test
  void anInterruptStopsTheSeries() {
    BoxIntegrals integrals = BoxIntegrals.over(Presets.unitCube(3));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> integrals.delta(1, Accuracy.digits(100)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}

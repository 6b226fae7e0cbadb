package org.iterum.core.pressure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.core.cells.MapSystem;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Assumption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dimensions of measures against closed forms, and ranges against known values. */
class PressureTest {
  private static final Accuracy USUAL = Accuracy.byDefault();
  private static final String GOLDEN = "log((1 + sqrt(5))/2)";

  /** Maps are parted by " / ", and their rows by ";". */
  private static AffineIfs system(String maps, String... weights) {
    List<AffineMap> parsed =
        Arrays.stream(maps.split(" / ", -1))
            .map(map -> AffineMap.parse(map.split(";", -1)))
            .toList();
    return weights.length == 0
        ? AffineIfs.of(parsed)
        : AffineIfs.normalized(parsed, scalars(weights));
  }

  private static List<Scalar> scalars(String... numbers) {
    return Arrays.stream(numbers).map(Scalar::parse).toList();
  }

  private static Result ask(Thermodynamic system, Request request) {
    return system
        .pressure()
        .prepare(request.with(usual -> Budget.ofSeconds(0.2), null))
        .run(Context.defaults());
  }

  private static Result tau(Thermodynamic system, String q) {
    return ask(system, Request.of(Scalar.parse(q), USUAL));
  }

  private static Result dimension(Thermodynamic system, Notion notion) {
    return ask(system, Request.of(notion, USUAL));
  }

  private static void assertHolds(Result result, String truth, double error) {
    Quantity value = result.values().get("value");
    assertThat(value.contains(Scalar.parse(truth).toBall(400).re().toBigDecimal()))
        .as("%s holds %s", value, truth)
        .isTrue();
    assertThat(value.doubleError()).isLessThanOrEqualTo(error);
  }

  /** Words of halves without two ones in a row, in the measure of most entropy. */
  @Test
  void aGraphsPressureGivesAllNotions() {
    Pressure.Rate rate =
        (q, s) -> {
          Ball growth = Scalar.parse(GOLDEN).toBall(s.precision()).re();
          Ball half = Ball.of(2).withPrecision(s.precision()).log();
          return growth.multiply(Ball.ONE.subtract(q)).subtract(s.multiply(half));
        };
    Pressure pressure = Pressure.of(1, rate, Guarantee.BOUND, Hypothesis.proved());
    for (Notion notion : pressure.notions()) {
      assertHolds(pressure.dimension(notion, Accuracy.digits(40)), GOLDEN + "/log(2)", 1e-40);
    }
    assertThatThrownBy(() -> pressure.dimension(Notion.AFFINITY, USUAL))
        .hasMessageContainingAll("no affinity dimension", "hausdorff, box, entropy, l2");
  }

  @Test
  void aRoughPressureGivesRoughButHonestValues() {
    Pressure.Rate rate =
        (q, s) ->
            Ball.of(
                    Math.log(Math.pow(0.25, q.doubleValue()) + Math.pow(0.75, q.doubleValue()))
                        - s.doubleValue() * Math.log(3)
                        + 4e-11)
                .widen(Ball.of(1e-10));
    Pressure pressure = Pressure.of(1, rate, Guarantee.ESTIMATE, Hypothesis.proved());
    assertHolds(pressure.tau(Scalar.of(-3), USUAL), "-log(64 + 64/27)/log(3)", 1e-9);
    Result entropy = pressure.dimension(Notion.ENTROPY, USUAL);
    assertHolds(entropy, "log(4)/log(3) - 3/4", 1e-4);
    assertThat(entropy.values().get("value").guarantee()).isEqualTo(Guarantee.ESTIMATE);
  }

  @Test
  void aSpaceNeedsADimension() {
    assertThatThrownBy(
            () ->
                Pressure.ofRatios(
                    -1, scalars("1"), scalars("1/3"), Guarantee.BOUND, Hypothesis.proved()))
        .hasMessageContaining("at least 1");
  }

  @Test
  void theHypothesisDecidesWhatIsClaimed() {
    Function<Hypothesis, Pressure> thirds =
        known ->
            Pressure.ofRatios(1, scalars("1", "1"), scalars("1/3", "1/3"), Guarantee.BOUND, known);
    Request assumed = Request.of(Notion.L2, USUAL).with(Budget::ofSeconds, Assumption.OPEN_SET);
    Pressure open = thirds.apply(Hypothesis.undecided("not tried"));
    assertThat(open.dimension(Notion.L2, USUAL).values().get("upper-bound").valueText())
        .startsWith("0.630929753571");
    assertHolds(open.dimension(Notion.L2, USUAL), "0", 0.32);
    assertThat(open.value(assumed).warnings()).containsExactly(Assumption.OPEN_SET.warning());
    assertThat(open.assumingOpenSet().dimension(Notion.L2, USUAL).value())
        .isEqualTo(open.value(assumed));
    assertThat(
            open.assumingOpenSet()
                .spectrum(-1, 2, 4, Context.defaults())
                .tables()
                .get("tau")
                .rows())
        .hasSize(4);
    assertThat(open.value(assumed).doubleError()).isLessThan(1e-12);
    assertThat(thirds.apply(Hypothesis.onlyBounds("bent")).value(assumed).doubleError())
        .isGreaterThan(0.3);
    assertThatThrownBy(() -> thirds.apply(Hypothesis.refuted("equal maps")).value(assumed))
        .hasMessageContainingAll("equal maps", "remove assume");
  }

  @Test
  void lipschitzRatiosGiveOnlyAnEstimatedRange() {
    Result result =
        dimension(
            MapSystem.of(
                new double[] {0.5},
                List.of(
                    new MapSystem.Piece(x -> new double[] {1 / (2 + x[0])}, 1 / 4.0, 1),
                    new MapSystem.Piece(x -> new double[] {1 / (3 + x[0])}, 1 / 9.0, 1))),
            Notion.HAUSDORFF);
    // Jenkinson's value for the continued fractions with the digits 2 and 3.
    assertHolds(result, "0.3374367808", 0.2);
    assertThat(result.values().get("value").guarantee()).isEqualTo(Guarantee.ESTIMATE);
  }

  /**
   * With its mirror image on top, a binomial measure is thinnest where both digits are as common.
   */
  @Test
  void copiesThatCoverEachOtherKeepTheSpectrumOnlyFromZero() {
    AffineIfs binomial = system("1/2, 0 / 1/2, 1/2", "1", "3");
    StagedAffine covered = StagedAffine.of(List.of(system("1/2, 0 / -1/2, 1/2"), binomial), 1);
    assertHolds(tau(covered, "2"), "log(8/5)/log(2)", 1e-12);
    assertHolds(tau(covered, "-4"), "-1 + 2*log(3/16)/log(2)", 4.1);
    StagedAffine shifted = StagedAffine.of(List.of(system("1/2, 0 / -1/2, 3/4"), binomial), 1);
    assertHolds(tau(shifted, "-4"), "-log(256 + 256/81)/log(2)", 1e-12);
    StagedAffine flattened = StagedAffine.of(List.of(system("1/2, 0 / 0, 1"), binomial), 1);
    assertHolds(dimension(flattened, Notion.L2), "0", 0.35);
    assertHolds(dimension(flattened, Notion.HAUSDORFF), "1", 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void stagesAddTheirPressures(int repeats) {
    List<AffineIfs> stages =
        new ArrayList<>(Collections.nCopies(repeats, system("1/3, 0 / 1/3, 2/3", "1", "3")));
    stages.add(system("1/5, 0 / 1/5, 2/5 / 1/5, 4/5"));
    String scale = "/(n*log(3) + log(5))".replace("n", "" + repeats);
    StagedAffine system = StagedAffine.of(stages);
    assertHolds(tau(system, "-1"), "-(" + repeats + "*log(16/3) + log(9))" + scale, 1e-12);
    assertHolds(
        dimension(system, Notion.ENTROPY),
        "(" + repeats + "*log(4/3^(3/4)) + log(3))" + scale,
        1e-12);
  }

  @Test
  void repeatedMapsPoolTheirWeights() {
    assertHolds(tau(system("1/3, 0 / 1/3, 0 / 1/3, 2/3"), "3"), "1", 1e-12);
  }

  @Test
  void aMapOntoAPointMakesAllMassAtoms() {
    AffineIfs atoms = system("1/3, 0 / 1/3, 2/3 / 0, 1/2");
    assertHolds(dimension(atoms, Notion.ENTROPY), "0", 0);
    assertHolds(tau(atoms, "0"), "-log(2)/log(3)", 1e-12);
    assertHolds(tau(atoms, "-2"), "-log(18)/log(3)", 1e-12);
    // The atoms of each level have the sum (2·3^(−q))ⁿ, which converges here.
    assertHolds(tau(atoms, "3/4"), "0", 0);
  }

  @Test
  void aRootNearAWholeNumberNeedsNoExactPowers() {
    assertHolds(tau(system("1/2, 0 / 1/4, 3/4", "1", "3"), "-1e6"), "-2e6", 1e-12);
  }

  /** Matrices that swap the axes have equal exponents. The fern's mass ends up on its stems. */
  @Test
  void theLyapunovDimensionOfOtherMatricesIsBounded() {
    AffineIfs swapping = system("1/2, 0, 0; 0, 1/4, 0 / 0, 1/2, 1; 1/3, 0, 1");
    assertHolds(dimension(swapping, Notion.LYAPUNOV), "4*log(2)/log(48)", 0.05);
    assertThat(
            dimension(Presets.barnsleyFern(), Notion.ENTROPY)
                .values()
                .get("upper-bound")
                .closedForm())
        .contains("1");
  }

  @Test
  void mapsThatContractOnAverageGetTheirLyapunovDimensionAsABound() {
    Result result = dimension(system("2, 1 / 1/16, 1"), Notion.ENTROPY);
    assertThat(result.values().get("upper-bound").valueText()).startsWith("0.666666666666");
  }

  @Test
  void theEvenMeasureOnATileHasTheDimensionOfItsSpace() {
    String strips =
        "1/2, 0, 0; 0, 1/3, 0 / 1/2, 0, 1/2; 0, 1/3, 0 / 1/2, 0, 0; 0, 2/3, 1/3 / 1/2, 0, 1/2; 0,"
            + " 2/3, 1/3";
    assertHolds(dimension(system(strips, "1", "1", "2", "2"), Notion.L2), "2", 0);
    assertHolds(dimension(system(strips), Notion.ENTROPY), "1 + 2*log(2)/log(9/2)", 1);
  }

  /** The golden Bernoulli convolution has τ(2) = 0.9924 (Lau), and τ(0) = −1. */
  @Test
  void aPlotWithOverlapsHasErrorsThatHoldTheTruth() {
    Request plot =
        new Request(
            Notion.L2,
            new Spectrum(null, 0, 2, 2),
            USUAL,
            Budget::ofSeconds,
            Request.Hints.assuming(null));
    Result result = ask(system("(sqrt(5) - 1)/2, 0 / (sqrt(5) - 1)/2, 1"), plot);
    List<Plot.Point> points = result.plots().get("tau").series().get(0).points();
    assertThat(Math.abs(points.get(0).y() + 1)).isLessThanOrEqualTo(points.get(0).error());
    assertThat(points.get(1).error()).isBetween(Math.abs(points.get(1).y() - 0.9924), 0.1);
    assertThat(result.warnings()).singleElement().asString().contains("fails");
  }
}

package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.measures.Systems.assertContains;
import static org.iterum.measures.Systems.assertCovers;
import static org.iterum.measures.Systems.budget;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.core.value.Assumption;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.measures.hausdorff.HausdorffMeasure;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Bracket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems at which a hypothesis fails, doubles cannot decide, or nodes see too little. */
class EdgeCasesTest {
  private static final Accuracy DEFAULT = Accuracy.byDefault();
  private static final Scalar HALF = Scalar.parse("1/2");

  /** A map of t, written for x with t = 3x/(1 + 2x). */
  private static String bent(String map) {
    String image = "(" + map.replace("t", "(3*x/(1 + 2*x))") + ")";
    return image + "/(3 - 2*" + image + ")";
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void overlappingMapsGetARangeThatHoldsTheDimension(boolean isBent) {
    // The digits 0, 1 and 3 in base 3, for which the formula gives 1.
    UnaryOperator<String> map = text -> isBent ? bent(text) : text.replace("t", "x");
    LineMeasure measure =
        Systems.of(map.apply("t/3"), "1", map.apply("t/3 + 2/9"), "1", map.apply("t/3 + 2/3"), "1");
    Dimensions digits = Dimensions.of(measure).withBudget(0.1);
    Request quick =
        Request.of(Notion.HAUSDORFF, DEFAULT).with(usual -> Budget.ofSeconds(0.1), null);
    Result result = measure.pressure().prepare(quick).run(Context.defaults());
    Quantity value = digits.hausdorff(DEFAULT);
    assertContains(value, "log((3 + sqrt(5))/2)/log(3)");
    assertThat(value.doubleError()).isLessThan(0.2);
    assertThat(result.values().get("upper-bound").doubleValue()).isCloseTo(1, within(1e-9));
    assertThat(digits.hausdorff(Accuracy.digits(6)).isComplete()).isFalse();
  }

  @Test
  void aMapWhoseTermsCancelFarFromZeroKeepsItsDigits() {
    // The Cantor set's maps, seen through t = 1000y/(1 + 999y) with y = x - 100000.
    IntervalIfs system =
        IntervalIfs.conformal(
            Scalar.of(100_000),
            Scalar.of(100_001),
            Systems.formulas(
                "(199800001*x - 19979999800000)/(1998*x - 199799997)",
                "(199802998*x - 19980199599998)/(1998*x - 199798998)"));
    assertCovers(Dimensions.of(LineMeasure.of(system)).hausdorff(DEFAULT), "log(2)/log(3)", 11);
  }

  @Test
  void aSearchThatABudgetCannotCoverIsRefused() {
    LineMeasure julia = NonlinearFamilies.quadraticJulia(Scalar.parse("2 + 1e-6"), true);
    Budget budget = Budget.ofSeconds(0.01);
    assertThatThrownBy(() -> HausdorffMeasure.of(julia, DEFAULT, budget))
        .hasMessageContaining("raise budget");
    assertThat(budget.left()).isGreaterThan(-3e6);
  }

  @Test
  void theGoldenConvolutionLiesInItsRanges() {
    LineMeasure measure = LineMeasure.bernoulli(Scalar.parse("(sqrt(5) - 1)/2"), HALF);
    Dimensions golden = Dimensions.of(measure);
    // Alexander and Zagier; Lau; and the local dimension at an end.
    assertContains(golden.entropy(DEFAULT), "0.995713");
    assertContains(golden.spectrum(Scalar.of(2), DEFAULT), "0.9924");
    assertContains(golden.spectrum(Scalar.of(-20), DEFAULT), "-20*log(2)/log((1 + sqrt(5))/2)");
    assertThat(golden.entropy(DEFAULT).doubleError()).isLessThan(0.1);
    assertThatThrownBy(() -> assumedEntropy(measure)).hasMessageContaining("false");
  }

  @Test
  void theOpenSetConditionIsProvedAssumedOrRefuted() {
    assertCovers(
        Dimensions.of(Systems.of("x/16", "1", "x/16 + 1/32", "1", "x/16 + 15/16", "1"))
            .entropy(DEFAULT),
        "log(3)/log(16)",
        12);
    // The digits 0, 1, 8 and 9 in base 4 tile the line, which their neighbours prove.
    String[] maps = {"t/4", "t/4 + 1/12", "t/4 + 2/3", "t/4 + 3/4"};
    Function<UnaryOperator<String>, LineMeasure> tile =
        form ->
            Systems.of(
                Arrays.stream(maps)
                    .flatMap(map -> Stream.of(form.apply(map), "1"))
                    .toArray(String[]::new));
    Quantity proved = Dimensions.of(tile.apply(map -> map.replace("t", "x"))).entropy(DEFAULT);
    assertCovers(proved, "1", 12);
    assertThat(proved.warnings()).isEmpty();
    // Once the maps are bent, only the user can vouch for them.
    LineMeasure hidden = tile.apply(EdgeCasesTest::bent);
    assertThat(Dimensions.of(hidden).entropy(DEFAULT).warnings())
        .singleElement()
        .asString()
        .contains("assume");
    Quantity assumed = assumedEntropy(hidden);
    assertCovers(assumed, "1", 12);
    assertThat(assumed.warnings()).containsExactly(Assumption.OPEN_SET.warning());
    LineMeasure repeated = Systems.of("x/5", "1", "x/25", "1", "x/5 + 4/5", "1");
    assertThatThrownBy(() -> assumedEntropy(repeated)).hasMessageContaining("compositions");
  }

  private static Quantity assumedEntropy(LineMeasure measure) {
    return measure
        .pressure()
        .value(Request.of(Notion.ENTROPY, DEFAULT).with(Budget::ofSeconds, Assumption.OPEN_SET));
  }

  @Test
  void aConstantDerivativeDoesNotMakeAMapLinear() {
    assertThatThrownBy(() -> Systems.of("x/5 + floor(3*x)/30", "1", "x/5 + 4/5", "1"))
        .hasMessageContainingAll("map 1", "may jump");
    // On its domain this map is x/3 + 4/3, though at 0 it is not.
    LineMeasure shifted =
        LineMeasure.of(
            IntervalIfs.conformal(
                Scalar.of(2), Scalar.of(3), Systems.formulas("x/3 + 4*step(x - 1)/3", "x/3 + 2")));
    assertThat(shifted.ramp(Scalar.parse("9/4"), DEFAULT, budget()).closedForm()).contains("1/3");
    // The pieces of this one meet, so it has a kink and no jump.
    LineMeasure pieced = Systems.of("x/4 + step(x - 1/2)*(x - 1/2)/8", "1", "x/4 + 3/4", "1");
    assertThat(pieced.system().linear()).isEmpty();
    assertCovers(pieced.ramp(Scalar.parse("0.1"), DEFAULT, budget()), "1/4", 12);
  }

  @Test
  void lakesAndOverlapsBelowRoundingAreSeen() {

    Function<String, LineMeasure> system =
        r -> Systems.of(bent(r + "*t"), "1", bent("1 + " + r + "*(t - 1)"), "1");
    assertCovers(
        Dimensions.of(system.apply("(1/2 - 1e-25)")).hausdorff(Accuracy.digits(30)),
        "-log(2)/log(1/2 - 1e-25)",
        30);
    assertThat(system.apply("(1/2 + 1e-25)").system().overlaps()).isTrue();
    assertThat(Dimensions.of(system.apply("(1/2)")).hausdorff(DEFAULT).closedForm()).contains("1");
    LineMeasure unproved = Systems.of("x*(log(2) + log(3))/log(36)", "1", "x/2 + 1/2", "1");
    assertThat(Dimensions.of(unproved).hausdorff(DEFAULT).guarantee())
        .isEqualTo(Guarantee.ESTIMATE);
  }

  @Test
  void islandsThatDoublesCannotOrderAreOrdered() {
    LineMeasure measure =
        Systems.of(
            "1e-30*x + 1/2 + 1e-29", "1", "1e-30*x + 1/2", "2", "x/4", "1", "x/4 + 3/4", "1");
    assertThat(measure.system().order()).containsExactly(2, 1, 0, 3);
    assertThat(measure.ramp(Scalar.parse("1/2 + 5e-30"), DEFAULT, budget()).closedForm())
        .contains("3/5");
  }

  @Test
  void aTableIsIntegratedFarBeyondItsEnd() {
    LineMeasure far =
        LineMeasure.of(
            AffineIfs.of(List.of(AffineMap.parse("1/4, 3e15"), AffineMap.parse("1/4, 6e15 + 1"))));
    // The supports are apart, so the distance is that of the means.
    assertContains(
        LineMeasure.bernoulli(Scalar.parse("0.55"), HALF)
            .distanceTo(far, Optional.of(Scalar.ONE), Accuracy.digits(2), budget()),
        "6e15 + 2/3 - 1/2");
  }

  /** The weights are g(Sx)/g(x), so the eigenvalue is 2 whatever g is. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1 + 3*exp(-1e13*(t - 0.2718)^2); 9",
        "1 + abs(t - 0.3); 11",
        "2 + step(t - 0.41); 9",
        "exp(60*t); 11"
      })
  void featuresOfAWeightDoNotMoveTheEigenvalue(String g, int digits) {
    UnaryOperator<String> weight =
        map ->
            "("
                + g.replaceAll("\\bt\\b", "(" + map + ")")
                + ")/("
                + g.replaceAll("\\bt\\b", "x")
                + ")";
    LineMeasure measure =
        Systems.of("x/2", weight.apply("x/2"), "1 - x/2", weight.apply("1 - x/2"));
    assertCovers(Dimensions.eigenvalue(measure, Accuracy.digits(digits), budget()), "2", digits);
    assertContains(Bracket.eigenvalue(measure.system(), DEFAULT, Budget.ofSeconds(0.02)), "2");
  }

  @Test
  void ordersThatAgreeExactlyStillCountTheirRounding() {
    // The weights are constant on each island, and cohomologous to 9/5 and 6/5.
    LineMeasure measure =
        Systems.of("x/3", "9/5/(1 + step(x - 0.4))", "x/3 + 2/3", "12/5/(1 + step(x - 0.4))");
    assertCovers(Dimensions.eigenvalue(measure, DEFAULT, budget()), "3", 12);
  }

  @Test
  void aNarrowPeakAddsItsMass() {
    // To first order, log λ grows by half the peak's integral; its orbit does not return soon.
    LineMeasure measure = Systems.of("x/2", "1 + exp(-1e14*(x - 0.3137)^2)", "x/2 + 1/2", "1");
    Quantity value = Dimensions.eigenvalue(measure, DEFAULT, budget());
    assertThat(value.doubleValue())
        .isCloseTo(2 + Math.sqrt(Math.PI) * 1e-7, within(value.doubleError() + 1e-12));
    assertThat(value.doubleError()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {-100, -7, 12, 100})
  void spectraAreFoundAtEveryOrder(int q) {
    Dimensions dimensions = Dimensions.of(Systems.of(bent("t/7"), "2", bent("1 - t/7"), "5"));
    assertCovers(
        dimensions.spectrum(Scalar.of(q), Accuracy.digits(14)),
        "-log((2/7)^(%d) + (5/7)^(%d))/log(7)".formatted(q, q),
        14);
  }

  @Test
  void theEndsOfASpectrumBelongToFixedPoints() {
    LineMeasure fractions = NonlinearFamilies.continuedFraction(List.of(1, 2), false);
    SpectrumPoint thinnest = fractions.transfer().spectrumPoint(-100, budget());
    assertThat(thinnest.alpha())
        .isCloseTo(Math.log(2) / (2 * Math.log((1 + Math.sqrt(5)) / 2)), within(1e-9));
    // The first map barely attracts, so the power method alone would take thousands of steps.
    SpectrumPoint neutral =
        Systems.of("x/(1.02 + x)", "1", "(x + 4)/5", "1").transfer().spectrumPoint(-3, budget());
    assertThat(neutral.tau()).isCloseTo(-3 * Math.log(2) / Math.log(1.02), within(neutral.error()));
    assertThat(neutral.error()).isLessThan(1e-4);
  }

  @Test
  void ratiosNearOneAreOrdinary() {
    Dimensions slow = Dimensions.of(Systems.of("(1 - 1e-12)*x", "1", "1 - 1e-13*x", "1"));
    assertCovers(slow.entropy(Accuracy.digits(20)), "-2*log(2)/log((1 - 1e-12)*1e-13)", 20);
    assertCovers(slow.spectrum(Scalar.of(-1), DEFAULT), "log(2)/log(1 - 1e-12)", 12);
    LineMeasure gathered = LineMeasure.bernoulli(Scalar.parse("1 - 1e-12"), HALF);
    assertCovers(gathered.ramp(Scalar.parse("0.51"), DEFAULT, budget()), "1", 12);
    assertCovers(gathered.quantile(HALF, DEFAULT), "1/2", 6);
    assertThat(gathered.ramp(HALF, DEFAULT, Budget.ofSeconds(0.01)).isComplete()).isFalse();
  }

  @Test
  void longRunsOfOneMapAreSkipped() {
    LineMeasure uniform = Systems.of("(1 - 1e-12)*x", "1 - 1e-12", "1 - 1e-12*x", "1e-12");
    assertCovers(uniform.ramp(Scalar.parse("0.3"), Accuracy.digits(20), budget()), "0.3", 20);
    assertCovers(uniform.quantile(Scalar.parse("0.7"), Accuracy.digits(20)), "0.7", 20);
  }

  @Test
  void theHausdorffMeasureCoversIntervalsAcrossAContact() {
    LineMeasure straight = Systems.conformal("x/4", "x/5 + 1/4", "x/6 + 5/6");
    // So slight a bend changes the answer by far less than the errors.
    LineMeasure curved = Systems.conformal("x/4 + 1e-9*x*(1 - x)", "x/5 + 1/4", "x/6 + 5/6");
    Quantity truth = HausdorffMeasure.of(straight, Accuracy.digits(4), budget()).measure();
    assertContains(
        HausdorffMeasure.of(curved, Accuracy.digits(4), budget()).measure(), truth.valueText());
  }

  @Test
  void workCountsAgainstTheBudgetEvenWhenItIsRemembered() {
    LineMeasure measure = Systems.of("x/3", "1 + x", "x/3 + 2/3", "2 - x^2");
    Budget first = budget();
    Budget second = budget();
    measure.transfer(first);
    measure.transfer(second);
    assertThat(second.left()).isEqualTo(first.left()).isLessThan(budget().left());
  }

  @Test
  void anInterruptStopsTheWork() {
    LineMeasure julia = NonlinearFamilies.quadraticJulia(Scalar.of(3), true);
    LineMeasure overlapping = LineMeasure.bernoulli(Scalar.parse("0.7"), HALF);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(julia::transfer).isInstanceOf(CancellationException.class);
      assertThatThrownBy(overlapping::table).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}

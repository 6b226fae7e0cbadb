package org.iterum.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.measures.Systems.assertCovers;
import static org.iterum.measures.Systems.budget;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.measures.system.IntervalIfs;
import org.iterum.measures.transfer.Bracket;
import org.iterum.measures.transfer.Transfer;
import org.junit.jupiter.api.Test;

class DimensionsTest {
  @Test
  void matchesJenkinsonAndPollicott() {
    assertCovers(
        Dimensions.of(NonlinearFamilies.continuedFraction(List.of(1, 2), true))
            .hausdorff(Accuracy.digits(40)),
        "0.5312805062772051416244686473684717854930591090183987798883978039275295356438313459181095701811852398",
        40);
  }

  @Test
  void aChangeOfCoordinateChangesNoDimension() {
    String[] maps = Systems.bentCantorMaps();
    Dimensions bent = Dimensions.of(Systems.of(maps[0], "0.3", maps[1], "0.7"));
    assertCovers(bent.hausdorff(Accuracy.digits(60)), "log(2)/log(3)", 60);
    assertCovers(bent.entropy(Accuracy.digits(25)), "-(0.3*log(0.3) + 0.7*log(0.7))/log(3)", 25);
    assertCovers(
        bent.spectrum(Scalar.parse("-5/2"), Accuracy.digits(25)),
        "-log(0.3^-2.5 + 0.7^-2.5)/log(3)",
        25);
  }

  @Test
  void theSpectrumOfALinearSystemHasItsFormula() {
    LineMeasure measure = Systems.of("x/3", "0.3", "1 - x/3", "0.7");
    assertCovers(
        Dimensions.of(measure).spectrum(Scalar.of(2), Accuracy.digits(100)),
        "-log(0.58)/log(3)",
        100);
    SpectrumPoint point = measure.transfer().spectrumPoint(2, budget());
    assertThat(point.tau()).isCloseTo(-Math.log(0.58) / Math.log(3), within(point.tauError()));
    assertThat(point.alpha())
        .isCloseTo(
            -(0.09 * Math.log(0.3) + 0.49 * Math.log(0.7)) / 0.58 / Math.log(3),
            within(point.tauError()));
  }

  @Test
  void theEntropyDimensionIgnoresADensityButThePapersFormulaDoesNot() {
    LineMeasure tilted = Systems.of("x/2", "(1 + x/2)/(1 + x)", "1 - x/2", "(2 - x/2)/(1 + x)");
    assertCovers(Dimensions.of(tilted).entropy(Accuracy.digits(15)), "1", 15);
    assertThat(tilted.transfer().paperEntropyFormula().contains(BigDecimal.ONE)).isFalse();
  }

  /** The weights sum to 1, so this is the mean entropy of the chain, iterated at 40 nodes. */
  @Test
  void thePapersFormulaAllowsForTheLogarithmOfASmallWeight() {
    LineMeasure chain = Systems.of("x/2", "(1.1 - x)/1.4", "x/2 + 1/2", "(0.3 + x)/1.4");
    Quantity formula = chain.transfer().paperEntropyFormula();
    assertThat(formula.contains(new BigDecimal("0.58705563171"))).isTrue();
    assertThat(formula.doubleError()).isLessThan(1e-7);
  }

  @Test
  void collocationAndTheBracketFindAKnownEigenvalue() {
    LineMeasure measure = Systems.of("x/3", "2*exp(x/3 - x)", "1 - x/4", "pi*exp(1 - x/4 - x)");
    assertCovers(Dimensions.eigenvalue(measure, Accuracy.digits(50), budget()), "2 + pi", 50);
    Quantity bracket = Bracket.eigenvalue(measure.system(), Accuracy.digits(4), budget());
    assertThat(bracket.guarantee()).isEqualTo(Guarantee.BOUND);
    assertCovers(bracket, "2 + pi", 4);
  }

  @Test
  void theUniquenessTestTellsTheCounterexampleFromItsNeighbour() {
    Function<String, Double> distance =
        shift ->
            Bracket.compare(
                    Systems.of("x/2", "1 + " + shift + " - x", "x/2 + 1/2", shift + " + x")
                        .system(),
                    512)
                .stream()
                .reduce((a, b) -> b)
                .orElseThrow()
                .distance();
    assertThat(distance.apply("0")).isGreaterThan(0.9);
    assertThat(distance.apply("0.1")).isLessThan(0.02);
  }

  @Test
  void juliaSetsThatDoNotContractHaveADimension() {
    // Table 1 of the paper.
    assertThat(
            Dimensions.of(NonlinearFamilies.quadraticJulia(Scalar.parse("2.31"), true))
                .hausdorff(Accuracy.digits(9))
                .doubleValue())
        .isCloseTo(0.766235, within(1e-6));
    assertThat(
            Dimensions.of(NonlinearFamilies.quadraticJulia(Scalar.of(2), true))
                .hausdorff(Accuracy.byDefault())
                .closedForm())
        .contains("1");
  }

  @Test
  void collocationFindsAPeakBetweenItsFirstNodes() {
    IntervalIfs system =
        Systems.of("x/2", "1 + 9*exp(-1e6*(x - 0.3137)^2)", "x/2 + 1/2", "1").system();
    Quantity proved = Bracket.eigenvalue(system, Accuracy.digits(3), Systems.budget());
    assertThat(
            new Transfer(system, budget())
                .eigenvalue(Accuracy.digits(6), Systems.budget())
                .doubleValue())
        .isCloseTo(proved.doubleValue(), within(proved.doubleError()));
  }

  @Test
  void theQuadratureOwnsUpToSlowMixing() {
    // The mean m solves m = m/2 + (0.001 + 0.996 m)/2.
    Transfer transfer =
        new Transfer(
            Systems.of("x/2", "0.999 - 0.996*x", "x/2 + 1/2", "0.001 + 0.996*x").system(),
            budget());
    assertThat(MathArrays.linearCombination(transfer.nodes(), transfer.quadrature()))
        .isCloseTo(0.25, within(transfer.accuracy()));
  }
}

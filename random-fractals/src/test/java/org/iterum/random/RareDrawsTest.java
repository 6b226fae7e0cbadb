package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.random.Laws.assertHolds;
import static org.iterum.random.Laws.value;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Orbits;
import org.iterum.core.sampling.Sampleable;
import org.iterum.core.sampling.Sampler;
import org.iterum.core.value.TrackedReal;
import org.iterum.random.law.LawPressure;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.ConstructionTree;
import org.junit.jupiter.api.Test;

/** Draws that samples miss, rounding, and the limits of work. */
class RareDrawsTest {
  private static final Context CONTEXT = Context.defaults().withSeed(5);
  private static final String CUBE = "a ~ uniform(1, 2); b ~ uniform(1, 2); c ~ uniform(1, 2)";

  private static ScalingLaw inThreeVariables() {
    return Laws.of(
        CUBE,
        RandomMap.scaling("a/(a + b + c)", "1/4", "0"),
        RandomMap.scaling("(b + c)/(a + b + c)", "1/4", "3/4"));
  }

  @Test
  void aRareLossOfMassHasAVariance() {
    ScalingLaw law =
        Laws.of(
            "u ~ uniform(0, 1)",
            RandomMap.scaling("1/2 + (step(1e-7 - u) - step(u - 1 + 1e-7))/2", "1/2", "0"),
            RandomMap.scaling("1/2", "1/2", "1/2"));
    Result result = RandomFractal.of(law).mass().inClosedForm(2).build();
    assertHolds(value(result, "variance"), 0.5e-7 / (0.5 - 0.5e-7), 1e-12);
  }

  @Test
  void weightsOverTheirSumAreProvedToKeepTheMass() {
    Result result = RandomFractal.of(inThreeVariables()).mass().inClosedForm(2).build();
    assertThat(value(result, "variance").guarantee()).isEqualTo(Guarantee.EXACT);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void treesThatAllMissADrawDoNotClaimTooMuch() {
    ScalingLaw law = Laws.of("b ~ bernoulli(1e-5)", RandomMap.scaling("1", "1/2", "1000*b"));
    Result result =
        RandomFractal.of(law)
            .integral(Expression.parse("x"))
            .at(ConstructionTree.of(law, 1).at(1), 1000, CONTEXT);
    assertHolds(value(result, "value"), 0.01, 20);
    assertHolds(value(result, "variance"), 10 - 1e-4, 1e5);
    Result distance =
        new RandomDistances(law, law, Scalar.ONE, OptionalInt.of(2), 0)
            .compound(10, false, Accuracy.byDefault(), CONTEXT);
    assertThat(value(distance, "at-depth").hasFiniteError()).isFalse();
  }

  @Test
  void aLawWithOneOutcomeHasNoRareDraws() {
    ScalingLaw law = Laws.of("", RandomMap.scaling("1", "1/2", "0"));
    ScalingLaw moved = Laws.of("", RandomMap.scaling("1", "1/2", "1"));
    Result distance =
        new RandomDistances(law, moved, Scalar.ONE, OptionalInt.of(2), 0)
            .compound(4, true, Accuracy.byDefault(), CONTEXT);
    assertHolds(value(distance, "at-depth"), 1.5, 1e-8);
  }

  @Test
  void manySquareRootsAreTakenInBalls() {
    int[] primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29};
    RandomFractal fractal =
        RandomFractal.of(
            Laws.of(
                "",
                Arrays.stream(primes)
                    .mapToObj(prime -> RandomMap.scaling("1/10", "sqrt(" + prime + ")/10", "1"))
                    .toArray(RandomMap[]::new)));
    double lambda = Arrays.stream(primes).mapToDouble(Math::sqrt).sum() / 100;
    assertHolds(value(fractal.theorems(Scalar.ONE).report(1e-3), "value"), lambda, 1e-14);
    Result mean = fractal.integral(Expression.parse("x")).ofLimit(2, Budget.ofSeconds(1), CONTEXT);
    assertHolds(value(mean, "value"), 1 / (1 - lambda), 1e-14);
  }

  @Test
  void theMeanMeasureCountsARareHeavyDraw() {
    // One draw in 100,000 carries a thousandth of the mass, which no short trial would show.
    ScalingLaw law =
        Laws.of(
            "b ~ bernoulli(1e-5); u ~ uniform(0, 1)",
            RandomMap.scaling("0.999 + 100*b", "1e-9", "b + u/1e9"));
    Sampleable mean = RandomFractal.of(law).meanMeasure();
    Orbits orbits = mean.sampler().start(1, 0);
    int hits = 0;
    for (int step = 0; step < 30_000 / Sampler.LANES; step++) {
      hits += (int) Arrays.stream(orbits.advance()[0]).filter(x -> x > 0.5).count();
    }
    assertThat(hits).isBetween(12, 55);
  }

  @Test
  void aCriticalExponentThatIsNotFoundIsOnlyLeftOut() {
    ScalingLaw law =
        Laws.of(CUBE + "; d ~ uniform(1, 2)", RandomMap.scaling("1", "(a + b + c + d)/7.5", "1"));
    Result result =
        RandomFractal.of(law, Accuracy.byDefault(), 4000, 1).theorems(Scalar.ONE).report(1e-3);
    assertHolds(value(result, "value"), 0.8, 0.01);
    assertThat(result.values()).doesNotContainKey("critical-p");
    assertThat(result.shortfall()).isEmpty();
  }

  @Test
  void theDepthIsRightForARatioNextToOne() {
    ScalingLaw law = Laws.of("", RandomMap.scaling("1", "1 - 1e-12", "1e-12"));
    Result result = RandomFractal.of(law).theorems(Scalar.ONE).report(0.5);
    // The least n with (1 − 10⁻¹²)ⁿ ≤ 1/2 is log 2·(10¹² − 1/2), rounded up.
    assertThat(value(result, "depth").closedForm()).contains("693147180560");
  }

  @Test
  void anIntegralOnOneTreeCountsTheRoundingOfItsAtoms() {
    ScalingLaw law = Laws.of("", RandomMap.scaling("1", "0", "1e12 + 1/3"));
    TrackedReal integral =
        ConstructionTree.of(law, 1)
            .at(1)
            .summarize(Expression.parse("x - 1e12"), CONTEXT)
            .integral();
    assertHolds(integral.toQuantity(Accuracy.byDefault()), 1.0 / 3, 0.01);
  }

  @Test
  void aSpectrumStopsAtItsBudgetAndOnAnInterrupt() {
    ScalingLaw law = inThreeVariables();
    LawPressure poor =
        Laws.pressure(RandomFractal.of(law, Accuracy.byDefault(), 100, 0, Budget.ofSeconds(0.01)));
    assertThatThrownBy(() -> poor.spectrum(-10, 10)).hasMessageContaining("raise budget");
    LawPressure rich = Laws.pressure(RandomFractal.of(law));
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> rich.spectrum(-10, 10)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}

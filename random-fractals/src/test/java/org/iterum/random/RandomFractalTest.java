package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.random.Laws.assertHolds;
import static org.iterum.random.Laws.value;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.variable.Distribution;
import org.junit.jupiter.api.Test;

class RandomFractalTest {
  private static final Context CONTEXT = Context.defaults().withSeed(3);

  @Test
  void uniformWeightsGiveTheMomentsOfAGammaLaw() {
    Result result = RandomFractal.of(Laws.randomMass()).mass().inClosedForm(8).build();
    assertThat(value(result, "variance").closedForm()).contains("1/2");
    for (int k = 3; k <= 8; k++) {
      assertHolds(
          value(result, "moment-" + k), CombinatoricsUtils.factorial(k + 1) / Math.pow(2, k), 0);
    }
  }

  @Test
  void simulatedMassesMatchTheClosedFormsWhenWeightsDependOnEachOther() {
    ScalingLaw law =
        Laws.of(
            "a ~ uniform(0, 1); b ~ bernoulli(0.8)",
            RandomMap.scaling("a/2", "1/3", "0"),
            RandomMap.scaling("a * b", "1/3", "1"),
            RandomMap.scaling("0.35", "1/3", "2"));
    TotalMass mass = RandomFractal.of(law).mass();
    Result exact = mass.inClosedForm(3).build();
    Result sampled = mass.simulated(3, 7, 8000, Budget.ofSeconds(60), CONTEXT.withSeed(1)).build();
    assertHolds(
        value(sampled, "variance"), value(sampled, "expected-variance").doubleValue(), 0.03);
    assertHolds(value(sampled, "moment-3"), value(exact, "moment-3").doubleValue(), 0.2);
  }

  @Test
  void heavyWeightsGiveInfiniteMomentsAndThenNoMass() {
    Cascade line = new Cascade(1, 2);
    Result heavy =
        RandomFractal.of(line.law(line.independent(Distribution.parse("lognormal(0, 1)"))))
            .mass()
            .inClosedForm(2)
            .build();
    assertThat(value(heavy, "variance").valueText()).isEqualTo("Infinity");
    Result vanishing =
        RandomFractal.of(line.law(line.independent(Distribution.parse("lognormal(0, 1.2)"))))
            .mass()
            .inClosedForm(2)
            .build();
    assertThat(value(vanishing, "mean").doubleValue()).isZero();
    assertThat(vanishing.warnings().get(0)).contains("tends to 0");
  }

  @Test
  void extinctionIsTheLeastFixedPoint() {
    assertHolds(
        value(
            RandomFractal.of(new Cascade(1, 2).percolation(Scalar.parse("3/4")))
                .mass()
                .inClosedForm(2)
                .build(),
            "extinction"),
        1.0 / 9,
        1e-12);
    assertHolds(
        value(
            RandomFractal.of(Laws.percolation("1/4")).mass().inClosedForm(2).build(), "extinction"),
        1,
        0);
  }

  @Test
  void dimensionsMatchTheirEquations() {
    double s = new BrentSolver(1e-15).solve(100, x -> 2 * Math.pow(0.5, x) - x - 1, 0, 1);
    assertHolds(
        value(RandomFractal.of(Laws.randomCantor()).dimensions().ofSupport(), "value"), s, 1e-12);
    Result sampled = RandomFractal.of(Laws.sampledCantor()).dimensions().ofSupport();
    assertHolds(value(sampled, "upper-bound"), s, 3e-3);
    assertHolds(
        value(RandomFractal.of(Laws.percolation("0.7")).dimensions().ofMeasure(), "value"),
        Math.log(2.8) / Math.log(2),
        1e-12);
  }

  @Test
  void theLognormalSpectrumIsAParabolaWithStraightEnds() {
    Cascade line = new Cascade(1, 2);
    double c = 0.125 / Math.log(2);
    double edge = 1 / Math.sqrt(c);
    DoubleUnaryOperator parabola = q -> q - 1 - c * (q * q - q);
    DoubleFunction<SpectrumPoint> spectrum =
        Laws.pressure(
                RandomFractal.of(
                    line.law(line.independent(Distribution.parse("lognormal(0, 1/2)")))))
            .spectrum(-6, 6);
    for (double q = -6; q <= 6; q += 0.75) {
      double inside = Math.max(-edge, Math.min(edge, q));
      SpectrumPoint point = spectrum.apply(q);
      assertThat(point.error()).isLessThan(1e-9);
      assertThat(point.tau())
          .isCloseTo(
              parabola.applyAsDouble(inside) * (q == inside ? 1 : q / inside),
              within(point.tauError() + 1e-15));
      assertThat(point.alpha()).isCloseTo(1 - c * (2 * inside - 1), within(point.error()));
    }
  }

  @Test
  void theVarianceOfTheCentreOfMassSolvesItsRecursion() {
    // μ(x) = Σ pᵢ(μᵢ(x) + aᵢ)/2, so V = 0.3·V/4 + Var(p₂ + p₄)/4, and that variance is 1/60.
    Result result =
        RandomFractal.of(Laws.shuffled())
            .integral(Expression.parse("x"))
            .ofLimit(100, Budget.ofSeconds(10), CONTEXT);
    assertThat(value(result, "value").closedForm()).contains("1/2");
    assertThat(value(result, "variance").closedForm()).contains("1/222");
  }

  @Test
  void closedFormsAgreeWithSimulation() {
    for (ScalingLaw law :
        List.of(Laws.randomCantor(), Laws.randomMass(), Laws.percolation("0.7"))) {
      RandomFractal fractal = RandomFractal.of(law);
      Result exact =
          fractal.integral(Expression.parse("x^2 + 1")).ofLimit(2, Budget.ofSeconds(10), CONTEXT);
      Result sampled =
          fractal
              .integral(Expression.parse("abs(x^2 + 1)"))
              .ofLimit(1500, Budget.ofSeconds(10), CONTEXT);
      for (String name : List.of("value", "variance")) {
        assertThat(value(exact, name).guarantee()).isEqualTo(Guarantee.EXACT);
        assertHolds(
            value(sampled, name),
            value(exact, name).doubleValue(),
            0.3 * value(exact, name).doubleValue());
      }
    }
  }

  @Test
  void theMeanMeasureFavoursHeavyDraws() {
    ScalingLaw law = Laws.of("w ~ uniform(0, 2)", RandomMap.scaling("w", "0", "w"));
    assertHolds(
        ChaosGame.mean(
            RandomFractal.of(law).meanMeasure(),
            Integrand.of(Expression.parse("x"), 1),
            Accuracy.byDefault(),
            OptionalLong.of(100_000),
            CONTEXT),
        4.0 / 3,
        0.01);
    assertThat(((AffineIfs) RandomFractal.of(Laws.shuffled()).meanMeasure()).weights())
        .containsOnly(Scalar.parse("1/4"));
  }

  @Test
  void aShiftedLawIsAsFarAsTheShift() {
    ScalingLaw shifted =
        Laws.of(
            "r ~ uniform(0, 1/2); t ~ uniform(0, 1/2)",
            RandomMap.scaling("1/2", "r", "3 - 3*r"),
            RandomMap.scaling("1/2", "t", "4 - 4*t"));
    RandomDistances distances =
        new RandomDistances(Laws.randomCantor(), shifted, Scalar.of(2), OptionalInt.of(8), 0);
    assertHolds(
        value(distances.compound(20, true, Accuracy.byDefault(), CONTEXT), "value"), 3, 1e-3);
    Result inDistribution = distances.inDistribution(16, Accuracy.byDefault(), CONTEXT);
    assertHolds(value(inDistribution, "value"), 3, 0.3);
    assertThat(value(inDistribution, "bias").doubleValue()).isPositive();
  }

  @Test
  void theBiasOfMatchingIsCoveredWhereOneDrawDecidesIt() {
    ScalingLaw law =
        Laws.of(
            "r ~ discrete(1/20, 1/2)",
            RandomMap.scaling("1/2", "r", "0"),
            RandomMap.scaling("1/2", "1/10", "9/10"));
    RandomDistances distances = new RandomDistances(law, law, Scalar.of(2), OptionalInt.of(2), 0);
    for (long seed = 0; seed < 60; seed++) {
      Result sampled = distances.inDistribution(8, Accuracy.byDefault(), CONTEXT.withSeed(seed));
      assertHolds(value(sampled, "value"), 0, 1);
    }
  }

  @Test
  void aLawIsAtNoDistanceFromItselfUnlessTheTreesAreIndependent() {
    RandomDistances distances =
        new RandomDistances(Laws.shuffled(), Laws.shuffled(), Scalar.ONE, OptionalInt.of(3), 0);
    assertThat(
            value(distances.compound(10, true, Accuracy.byDefault(), CONTEXT), "at-depth")
                .doubleValue())
        .isZero();
    assertThat(
            value(distances.compound(10, false, Accuracy.byDefault(), CONTEXT), "at-depth")
                .doubleValue())
        .isGreaterThan(0.1);
    Result sampled = distances.inDistribution(10, Accuracy.byDefault(), CONTEXT);
    assertThat(value(sampled, "value").doubleValue())
        .isPositive()
        .isLessThan(value(sampled, "bias").doubleValue());
  }

  @Test
  void weightsThatEqualTheirRatiosGiveLebesgueMeasure() {
    ScalingLaw law =
        Laws.of(
            "u ~ uniform(0, 1)",
            RandomMap.scaling("u", "u", "0"),
            RandomMap.scaling("1 - u", "1 - u", "u"));
    assertHolds(value(RandomFractal.of(law).dimensions().tau(Scalar.of(-10)), "value"), -11, 1e-9);
  }

  @Test
  void oneMapStillHasAVariance() {
    Result result =
        RandomFractal.of(Laws.of("a ~ uniform(-1, 1)", RandomMap.scaling("1", "1/2", "a")))
            .integral(Expression.parse("x"))
            .ofLimit(2, Budget.ofSeconds(10), CONTEXT);
    assertThat(value(result, "variance").closedForm()).contains("4/9");
  }
}

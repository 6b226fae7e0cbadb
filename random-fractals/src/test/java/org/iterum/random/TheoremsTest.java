package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.iterum.random.Laws.assertHolds;
import static org.iterum.random.Laws.value;

import java.util.List;
import java.util.OptionalDouble;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.junit.jupiter.api.Test;

class TheoremsTest {
  private static List<String> verdicts(Result result) {
    return result.tables().get("theorems").rows().stream().map(row -> row.get(1)).toList();
  }

  private static Result report(ScalingLaw law, String p) {
    return RandomFractal.of(law).theorems(Scalar.parse(p)).report(1e-3);
  }

  @Test
  void uniformRatiosHaveAClosedForm() {
    for (double p : new double[] {0.01, 0.5, 1, 7}) {
      double truth = Math.pow(0.5, p) / (p + 1);
      assertHolds(
          RandomFractal.of(Laws.randomCantor()).theorems(Scalar.of(p)).lambda(), truth, 1e-12);
      assertHolds(
          RandomFractal.of(Laws.sampledCantor()).theorems(Scalar.of(p)).lambda(), truth, 3e-3);
    }
    Result result = report(Laws.randomCantor(), "1");
    assertHolds(value(result, "mean-log-ratio"), -1 - Math.log(2), 1e-12);
    assertThat(value(result, "critical-p")).isEqualTo(Quantity.infinity());
    assertThat(verdicts(result)).containsOnly("yes");
  }

  @Test
  void anExpandingMapLimitsTheExponent() {
    ScalingLaw law =
        Laws.of("", RandomMap.scaling("1/2", "1/4", "0"), RandomMap.scaling("1/2", "2", "1"));
    assertThat(verdicts(report(law, "1"))).containsExactly("no", "yes", "no", "no", "no");
    assertThat(report(law, "1").warnings().get(0)).contains("lambda is 1.125");
    assertThat(verdicts(report(law, "1/2"))).containsOnly("yes");
    Quantity critical =
        RandomFractal.of(law, Accuracy.digits(50), 100, 0)
            .theorems(Scalar.ONE)
            .criticalP()
            .orElseThrow();
    assertThat(critical.guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(critical.isComplete()).isTrue();
    assertThat(
            critical.contains(
                Scalar.parse("log((1 + sqrt(5))/2) / log(2)")
                    .toQuantity(Accuracy.digits(70))
                    .value()))
        .isTrue();
  }

  @Test
  void lognormalRatiosAreCriticalAtMinusTwiceTheMeanOverTheVariance() {
    assertHolds(
        value(
            report(Laws.of("r ~ lognormal(-1, 1/2)", RandomMap.scaling("1", "r", "1")), "1"),
            "critical-p"),
        8,
        1e-11);
  }

  @Test
  void randomMassLeavesOnlyTheLastTheorems() {
    assertThat(verdicts(report(Laws.randomMass(), "1")))
        .containsExactly("no", "no", "no", "yes", "yes");
    assertThat(verdicts(report(Laws.percolation("1/4"), "1"))).containsOnly("no");
  }

  @Test
  void theDepthIsTheFirstWhoseBoundMeetsTheTarget() {
    Theorems theorems = RandomFractal.of(Laws.shuffled()).theorems(Scalar.of(2));
    int depth = value(theorems.report(1e-3), "depth").value().intValueExact();
    assertThat(1e-3).isBetween(theorems.bound(depth), theorems.bound(depth - 1));
    assertThat(theorems.bound(0)).isCloseTo(Math.sqrt(0.5), within(1e-9));
  }

  @Test
  void measuredDistancesStayBelowTheBounds() {
    for (ScalingLaw law :
        List.of(
            Laws.shuffled(), Laws.randomMass(), Laws.percolation("0.7"), Laws.sampledCantor())) {
      for (String p : List.of("1/2", "2")) {
        Result result =
            new Convergence(RandomFractal.of(law), Scalar.parse(p), law.origin(), 3, 40, 1)
                .measure(Expression.parse("sin(3*x)"), OptionalDouble.of(3), Context.defaults());
        for (Plot plot : result.plots().values()) {
          for (int n = 0; n < 3; n++) {
            Plot.Point measured = plot.series().get(0).points().get(n);
            assertThat(measured.y())
                .isPositive()
                .isLessThan(plot.series().get(1).points().get(n).y() + measured.error());
          }
        }
      }
    }
  }

  @Test
  void lawsThatLoseOrGainMassAreRefused() {
    assertThatThrownBy(() -> Laws.of("w ~ uniform(0, 1)", RandomMap.scaling("w", "1/2", "0")))
        .hasMessageContaining("0.5 on average");
    assertThatThrownBy(() -> Laws.of("w ~ normal(1, 1)", RandomMap.scaling("w", "1/2", "0")))
        .hasMessageContaining("not negative");
    assertThatThrownBy(() -> Laws.of("w ~ normal(0, 1)", RandomMap.scaling("1", "sqrt(w)", "0")))
        .hasMessageContaining("not real");
  }

  @Test
  void aDivergentDisplacementEstablishesNothing() {
    for (String offset : List.of("1/a", "1/(a - 0.3)", "(b - 0.5)/(a - 0.5)")) {
      Result result =
          report(
              Laws.of(
                  "a ~ uniform(0, 1); b ~ uniform(0, 1)", RandomMap.scaling("1", "1/3", offset)),
              "1");
      assertThat(verdicts(result).get(0)).isEqualTo("undecided");
      assertThat(result.values()).doesNotContainKey("depth");
    }
  }

  @Test
  void underflowWidensTheRate() {
    assertHolds(
        value(
            report(Laws.of("a ~ uniform(0.1, 0.4)", RandomMap.scaling("1", "a", "1")), "1000"),
            "rate"),
        0.397,
        0.3);
  }

  @Test
  void aRareNegativeWeightIsRefused() {
    assertThatThrownBy(
            () ->
                Laws.of(
                    "b ~ bernoulli(1e-6)",
                    RandomMap.scaling("1/2 + b", "1/2", "0"),
                    RandomMap.scaling("1/2 - b", "1/2", "1")))
        .hasMessageContaining("weight 2 is negative");
  }
}

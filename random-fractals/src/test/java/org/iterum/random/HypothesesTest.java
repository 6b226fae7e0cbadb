package org.iterum.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.random.Laws.assertHolds;
import static org.iterum.random.Laws.value;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.pressure.Notion;
import org.iterum.core.value.SpectrumPoint;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.RandomMap;
import org.iterum.random.law.ScalingLaw;
import org.junit.jupiter.api.Test;

/** A formula gives a dimension only where its hypotheses are proved. */
class HypothesesTest {
  private static final double CANTOR = Math.log(2) / Math.log(3);

  private static RandomDimensions of(String variables, RandomMap... maps) {
    return RandomFractal.of(Laws.of(variables, maps)).dimensions();
  }

  private static RandomMap planar(String weight, String matrix, String x, String y) {
    List<Expression> entries = Stream.of(matrix.split(";", -1)).map(Expression::parse).toList();
    return new RandomMap(
        Expression.parse(weight),
        List.of(entries.subList(0, 2), entries.subList(2, 4)),
        List.of(Expression.parse(x), Expression.parse(y)));
  }

  private static void assertProved(Result result, double truth) {
    assertThat(result.warnings()).isEmpty();
    assertHolds(value(result, "value"), truth, 1e-11);
  }

  @Test
  void piecesThatOnlyTouchAreProvedApart() {
    // E w^s = 2/((s + 1)(s + 2)) for each of the two outer parts of a broken stick.
    assertProved(
        of(
                "w ~ dirichlet(1, 1, 1)",
                RandomMap.scaling("1/2", "w1", "0"),
                RandomMap.scaling("1/2", "w3", "w1 + w2"))
            .ofSupport(),
        (Math.sqrt(17) - 3) / 2);
    assertProved(
        of(
                "b ~ bernoulli(1/2)",
                RandomMap.scaling("1/3", "1/2", "0", "0"),
                RandomMap.scaling("1/3", "1/2", "1/2", "0"),
                RandomMap.scaling("1/3", "1/2", "1/4", "sqrt(3)/4"))
            .ofSupport(),
        Math.log(3) / Math.log(2));
  }

  @Test
  void piecesThatTurnOrFlipAreProvedApart() {
    String turn = "cos(t)/3; -sin(t)/3; sin(t)/3; cos(t)/3";
    assertProved(
        of("t ~ uniform(0, 2*pi)", planar("1/2", turn, "1", "0"), planar("1/2", turn, "-1", "0"))
            .ofSupport(),
        CANTOR);
    assertProved(
        of(
                "b ~ bernoulli(1/2)",
                RandomMap.scaling("1/2", "(1 - 2*b)/2", "b/2"),
                RandomMap.scaling("1/2", "-1/2", "1"))
            .ofSupport(),
        1);
  }

  @Test
  void mapsWithOneFixedPointHaveDimensionZero() {
    RandomDimensions point =
        of(
            "r ~ uniform(0.2, 0.4)",
            RandomMap.scaling("1/2", "r", "5 - 5*r"),
            RandomMap.scaling("1/2", "r^2", "5 - 5*r^2"));
    assertHolds(value(point.ofSupport(), "value"), 0, 0);
    assertHolds(value(point.tau(Scalar.of(-2)), "value"), 0, 0);
  }

  @Test
  void aSegmentInThePlaneIsCappedByItsLine() {
    ScalingLaw law =
        Laws.of(
            "r ~ uniform(0.6, 0.7)",
            RandomMap.scaling("1/2", "r", "0", "0"),
            RandomMap.scaling("1/2", "r", "1 - r", "pi*(1 - r)"));
    RandomDimensions segment = RandomFractal.of(law).dimensions();
    assertHolds(value(segment.ofSupport(), "value"), 1, 0.51);
    assertHolds(value(segment.ofSupport(), "upper-bound"), 1, 0);
    assertThatThrownBy(
            () ->
                law.pressure().assumingOpenSet().dimension(Notion.HAUSDORFF, Accuracy.byDefault()))
        .hasMessageContaining("cannot hold");
  }

  @Test
  void aRepeatedMapLeavesARangeThatHoldsTheTruth() {
    ScalingLaw law =
        Laws.of(
            "",
            RandomMap.scaling("1/4", "1/4", "0"),
            RandomMap.scaling("1/4", "1/4", "0"),
            RandomMap.scaling("1/2", "1/4", "3/4"));
    RandomDimensions twice = RandomFractal.of(law).dimensions();
    Result support = twice.ofSupport();
    assertHolds(value(support, "value"), 0.5, 0.16);
    assertHolds(value(support, "upper-bound"), Math.log(3) / Math.log(4), 1e-12);
    assertThat(support.warnings().get(0)).contains("assume: open-set");
    assertHolds(value(twice.ofMeasure(), "value"), 0.5, 0.4);
    DoubleFunction<SpectrumPoint> spectrum = Laws.pressure(RandomFractal.of(law)).spectrum(-4, 4);
    for (int q = -4; q <= 4; q++) {
      SpectrumPoint point = spectrum.apply(q);
      assertHolds(value(twice.tau(Scalar.of(q)), "value"), (q - 1) / 2.0, 3);
      assertThat(Math.abs(point.tau() - (q - 1) / 2.0)).isLessThanOrEqualTo(point.tauError());
      assertThat(Math.abs(point.alpha() - 0.5)).isLessThanOrEqualTo(point.error());
    }
    Result assumed =
        law.pressure().assumingOpenSet().dimension(Notion.HAUSDORFF, Accuracy.byDefault());
    assertHolds(value(assumed, "value"), Math.log(3) / Math.log(4), 1e-12);
    assertThat(assumed.warnings().get(0)).contains("assumed");
  }

  @Test
  void whatTrialDrawsMissIsNotTakenForProved() {
    RandomMap right = RandomMap.scaling("1/2", "1/3", "2/3", "1/2");
    for (RandomMap left :
        List.of(
            planar("1/2", "1/3; step(1e-9 - u)/9; 0; 1/3", "0", "0"),
            RandomMap.scaling("1/2", "1/3", "2/3*step(1e-9 - u)", "step(1e-9 - u)/2"))) {
      assertThat(of("u ~ uniform(0, 1)", left, right).ofSupport().values())
          .containsKey("upper-bound");
    }
    assertThatThrownBy(
            () ->
                Laws.of(
                    "a ~ uniform(0, 1); b ~ uniform(0, 1); c ~ uniform(0, 1)",
                    RandomMap.scaling("(a + b + c - 0.001)/2.998", "1/3", "0"),
                    RandomMap.scaling("1/2", "1/3", "1")))
        .hasMessageContaining("weight 1 is negative");
  }

  @Test
  void offsetsWithoutMomentsMayFillTheLine() {
    Result result =
        of(
                "u ~ uniform(0, 1)",
                RandomMap.scaling("1/2", "1/3", "u^(-9)"),
                RandomMap.scaling("1/2", "1/3", "0"))
            .ofSupport();
    assertHolds(value(result, "upper-bound"), 1, 0);
  }

  @Test
  void theThinnestCellsOfPercolationDecideNegativeOrders() {
    // An only survivor has the chance 2(1 − p) and the weight 1/(2p).
    double dimension = Math.log(1.5) / Math.log(2);
    double last = Math.log(2) / Math.log(1.5);
    RandomFractal fractal = RandomFractal.of(new Cascade(1, 2).percolation(Scalar.parse("3/4")));
    RandomDimensions line = fractal.dimensions();
    DoubleFunction<SpectrumPoint> spectrum = Laws.pressure(fractal).spectrum(-6, 2);
    for (int q = -6; q <= 2; q++) {
      double truth = dimension * (q < -last ? q * (1 + 1 / last) : q - 1);
      assertHolds(value(line.tau(Scalar.of(q)), "value"), truth, 1e-11);
      SpectrumPoint point = spectrum.apply(q);
      assertThat(Math.abs(point.tau() - truth)).isLessThan(point.tauError() + 1e-15);
      assertThat(point.error()).isLessThan(1e-10);
    }
  }

  /**
   * The first weight is below the least double with the chance 1/745, and has no moment below 0.
   */
  @Test
  void aWeightThatUnderflowsIsNotTakenForDead() {
    RandomDimensions law =
        of(
            "a ~ uniform(0, 1)",
            RandomMap.scaling("exp(-1/a)/2", "1/3", "0"),
            RandomMap.scaling("1 - exp(-1/a)/2", "1/3", "2/3"));
    assertHolds(value(law.ofSupport(), "value"), CANTOR, 0.002);
    assertThatThrownBy(() -> law.tau(Scalar.of(-1))).hasMessageContaining("take q from 0");
  }

  @Test
  void thinCellsNeedNoExtinction() {
    // Half of all nodes have one child, of weight 1/2, so X has moments down to the order −1.
    RandomDimensions law =
        of(
            "b ~ bernoulli(1/2)",
            RandomMap.scaling("1/2", "1/2", "0"),
            RandomMap.scaling("b", "1/2", "1/2"));
    double atEdge = -Math.log(2.5) / Math.log(2);
    assertHolds(value(law.tau(Scalar.of(-3)), "value"), 3 * atEdge, 1e-11);
  }

  @Test
  void ordersAtWhichTheWeightsHaveNoMomentAreIncomplete() {
    Result result =
        of(
                "u ~ uniform(0, 1)",
                RandomMap.scaling("u", "u/3", "0"),
                RandomMap.scaling("1 - u", "(1 - u)/3", "2/3"))
            .tau(Scalar.of(-3));
    assertThat(result.shortfall().orElseThrow()).contains("between two lines");
  }
}

package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.geometry.Systems.assertHolds;
import static org.iterum.geometry.Systems.conjugate;
import static org.iterum.geometry.Systems.maps;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.pressure.Notion;
import org.iterum.core.pressure.Request;
import org.iterum.core.value.Assumption;
import org.iterum.geometry.separation.SetDimensions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DimensionTest {
  private static SetDimensions of(AffineIfs system) {
    return new SetDimensions(system, Accuracy.byDefault());
  }

  private static Result hausdorff(AffineIfs system) {
    return of(system).hausdorff(List.of(), Budget.ofSeconds(0.5));
  }

  private static Quantity value(AffineIfs system) {
    return hausdorff(system).values().get("value");
  }

  private static double truth(String formula) {
    return Scalar.parse(formula).doubleValue();
  }

  @Test
  void aSetHasAtMostTheDimensionOfItsHull() {
    AffineIfs segment = maps("0.8, 0, 0; 0, 0.8, 0 / 0.8, 0, 2; 0, 0.8, pi");
    assertThat(value(segment).closedForm()).contains("1");
    // The matrices differ from similarities only across the line that holds the set.
    assertHolds(
        value(maps("1/3, 1/2, 0; 0, 0.6, 0 / 1/3, 0, 1; 0, 0.9, 0")),
        truth("log(2)/log(3)"),
        1e-12);
  }

  /** The overlaps are of finite type, with the growth rate φ² (Ngai and Wang). */
  @Test
  void exactOverlapsGiveARangeWhoseLowerEndIsNearTheTruth() {
    Result result = hausdorff(maps("1/3, e / 1/3, 2*e / 1/3, 4*e"));
    double truth = truth("2*log((1 + sqrt(5))/2)/log(3)");
    assertHolds(result.values().get("value"), truth, 0.07);
    assertThat(result.values().get("lower-bound").doubleValue()).isBetween(truth - 0.005, truth);
    assertThat(result.values().get("upper-bound").closedForm()).contains("1");
    assertThat(result.shortfall()).isEmpty();
  }

  @Test
  void aTinyOverlapCostsFewDigits() {
    String r = "(1/2 + 1e-14)";
    Result result =
        hausdorff(maps("r, 0, 0; 0, r, 0 / r, 0, 1; 0, r, 0 / r, 0, 0; 0, r, 1".replace("r", r)));
    assertHolds(result.values().get("value"), truth("log(3)/log(2)"), 1e-11);
    assertThat(result.warnings().get(0)).contains("assume: open-set");
  }

  @Test
  void theConditionMayBeAssumedUnlessItFails() {
    Result assumed = assumed(maps("1/4, 0 / 1/4, 1/(2*pi) / 1/4, 1"));
    assertHolds(assumed.values().get("value"), truth("log(3)/log(4)"), 1e-12);
    assertThat(assumed.warnings()).contains(Assumption.OPEN_SET.warning());
    assertThatThrownBy(() -> assumed(maps("0.6, 0 / 0.6, 1"))).hasMessageContaining("fails");
  }

  private static Result assumed(AffineIfs system) {
    Request request =
        Request.of(Notion.HAUSDORFF, Accuracy.byDefault())
            .with(usual -> Budget.ofSeconds(0.1), Assumption.OPEN_SET);
    return system.pressure().prepare(request).run(Context.defaults());
  }

  @ParameterizedTest
  @CsvSource({
    "koch-curve,log(4)/log(3)",
    "heighway-dragon,2",
    "sierpinski-triangle,log(3)/log(2)",
    "cantor-dust,log(4)/log(3)"
  })
  void sharpValuesSurviveAnyAffineChange(String name, String truth) {
    for (String change : List.of("1, 30, 0; 0, 1, 0", "1e-40, 0, 1e20; 0, 1e-40, 1/7")) {
      assertHolds(value(conjugate(Presets.named(name), change)), truth(truth), 1e-12);
    }
  }

  @Test
  void tilesAndCubesFillTheirSpace() {
    assertThat(value(maps("0, 1, 0; -1/2, 1/2, 0 / 0, 1, 1; -1/2, 1/2, 0")).closedForm())
        .contains("2");
    assertThat(value(maps("0, 1, 0; 1/2, 0, 0 / 0, 1, 0; 1/2, 0, 1/2")).closedForm()).contains("2");
    assertThat(value(Presets.unitCube(7)).closedForm()).contains("7");
  }

  /** The graph of Takagi's function has the dimension 1, and so has its affinity dimension. */
  @Test
  void aConnectedSetHasAtLeastDimensionOne() {
    assertHolds(value(maps("1/2, 0, 0; 1/2, 1/2, 0 / 1/2, 0, 1/2; -1/2, 1/2, 1/2")), 1, 1e-12);
  }

  @Test
  void theLipschitzBoundCountsTheRoundingOfANormNearOne() {
    assertHolds(
        hausdorff(maps("0.9999, 0, 0; 0, 1/4, 0 / 0.9999, 0, 1; 0, 1/4, 1"))
            .values()
            .get("lipschitz-bound"),
        truth("-log(2)/log(0.9999)"),
        1e-6);
  }

  /**
   * With a diagonal and an antidiagonal matrix the axes form a graph of two states. For the weights
   * below, its matrix has the eigenvalue 1 at s = 1.
   */
  @Test
  void theAffinityDimensionIsProvedInThePlane() {
    Quantity turning = of(maps("1/2, 0, 0; 0, 1/4, 0 / 0, 3/4, 1; 1/2, 0, 1")).affinity();
    assertHolds(turning, 1, 1e-3);
    assertThat(turning.guarantee()).isEqualTo(Guarantee.BOUND);
    assertHolds(of(Presets.barnsleyFern()).affinity(), 1.8348961, 1e-4);
  }

  /** A third axis that shrinks fastest changes nothing below the dimension 2. */
  @Test
  void theEstimateInSpaceCoversTheSameValue() {
    AffineIfs raised =
        maps("1/2, 0, 0, 0; 0, 1/4, 0, 0; 0, 0, 1/9, 0 / 0, 3/4, 0, 1; 1/2, 0, 0, 1; 0, 0, 1/9, 1");
    assertHolds(
        raised
            .pressure()
            .value(
                Request.of(Notion.AFFINITY, Accuracy.byDefault())
                    .with(usual -> Budget.ofSeconds(2), null)),
        1,
        0.1);
  }

  /**
   * The first matrices share an axis, whose shear stretches short words and not long ones. The
   * others are similarities of one plane in a slanted metric. Either way 2·(1/4)ˢ = 1.
   */
  @Test
  void theEstimateInSpaceIsNotMisledByShortWords() {
    for (String block :
        List.of(
            "1/4, 1/200, 0, 0; 0, 1/4", "0.254, -0.0065, 0, 0; 0.004, 0.245960629921259842520")) {
      String second = block.replace("1/200", "1/100");
      AffineIfs system =
          maps(block + ", 0, 0; 1/100, 0, 1/9, 0 / " + second + ", 0, 0; 1/100, 0, 1/8, 1");
      assertHolds(of(system).affinity(), 0.5, 0.02);
    }
  }

  @Test
  void anInterruptStopsTheSearch() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> hausdorff(maps("1/3, 0 / 1/3, 1/pi / 1/3, 1")))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}

package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.iterum.geometry.Systems.assertHolds;
import static org.iterum.geometry.Systems.maps;
import static org.iterum.geometry.Systems.points;

import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.geometry.curve.Curves;
import org.iterum.geometry.separation.OpenSet;
import org.iterum.geometry.separation.Separation;
import org.iterum.geometry.separation.SetDimensions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeparationTest {
  private static Separation classify(AffineIfs system) {
    return Separation.of(system, List.of(), Budget.ofSeconds(2));
  }

  private static SetDimensions dimensions(AffineIfs system) {
    return new SetDimensions(system, Accuracy.byDefault());
  }

  @ParameterizedTest
  @CsvSource({
    "cantor,DISCONNECTED",
    "cantor-dust,DISCONNECTED",
    "unit-cube,JUST_TOUCHING",
    "vicsek,JUST_TOUCHING",
    "koch-curve,JUST_TOUCHING",
    "heighway-dragon,JUST_TOUCHING",
    "barnsley-fern,UNDECIDED"
  })
  void presetsAreClassified(String name, Separation.Kind kind) {
    assertThat(classify(Presets.named(name)).kind()).isEqualTo(kind);
  }

  @Test
  void overlapsAreFoundByVolumeAndByEqualWords() {
    assertThat(classify(maps("0.6, 0 / 0.6, 0.4")).kind()).isEqualTo(Separation.Kind.OVERLAPPING);
    AffineIfs digits = maps("1/3, 0 / 1/3, 1/3 / 1/3, 1");
    assertThat(classify(digits).evidence().get(0)).contains("compositions");
    assertThat(dimensions(digits).hausdorff(List.of(), Budget.ofSeconds(2)).values())
        .containsOnlyKeys("value", "lower-bound", "upper-bound");
    assertThat(
            dimensions(maps("1/3, 0 / 1/3, 1/pi / 1/3, 1"))
                .hausdorff(List.of(), Budget.ofSeconds(0.1))
                .warnings()
                .get(0))
        .contains("not established");
  }

  @ParameterizedTest
  @CsvSource({
    "1/2 - 1e-14,DISCONNECTED",
    "1/2,JUST_TOUCHING",
    "1/2 + 1e-14,OVERLAPPING",
    "1/2 + 1e-40,OVERLAPPING"
  })
  void theSmallestGapsAndOverlapsAreTold(String ratio, Separation.Kind kind) {
    for (String shift : List.of("0", "1e15/7")) {
      AffineIfs halves = maps("r, s / r, s + 1".replace("r", ratio).replace("s", shift));
      assertThat(classify(halves).kind()).isEqualTo(kind);
    }
  }

  @Test
  void givenShapesAreCheckedExactly() {
    List<AffineMap> gasket = Presets.sierpinskiRightTriangle().maps();
    assertThat(
            OpenSet.polygon(points("0, 0; 1, 0; 1, 1/2; 1/2, 1/2; 1/2, 1; 0, 1")).failure(gasket))
        .isEmpty();
    assertThat(OpenSet.polygon(points("0, 0; 1, 0; 0.4, 0.4; 0, 1")).failure(gasket).orElseThrow())
        .contains("not inside");
    assertThat(
            OpenSet.box(points("0, 0").get(0), points("1 + 1e-30, 1").get(0))
                .failure(gasket)
                .orElseThrow())
        .contains("maps 1 and 2 overlap");
    assertThatThrownBy(() -> OpenSet.polygon(points("0, 0; 1, 1; 1, 0; 0, 2")))
        .hasMessageContaining("cross");
  }

  @Test
  void theSimilarityDimensionSolvesMoransEquation() {
    Quantity golden =
        new SetDimensions(maps("1/2, 0 / 1/4, 3/4"), Accuracy.digits(60)).similarity();
    assertThat(golden.isComplete()).isTrue();
    assertThat(
            golden.contains(
                Scalar.parse("log((1 + sqrt(5))/2) / log(2)")
                    .toQuantity(Accuracy.digits(90))
                    .value()))
        .isTrue();
    assertThat(dimensions(Curves.peano().unitSystem()).similarity().closedForm()).contains("2");
  }

  @Test
  void theBoundsHoldMcMullensDimension() {
    AffineIfs carpet =
        maps("1/2, 0, 0; 0, 1/3, 0 / 1/2, 0, 1/2; 0, 1/3, 1/3 / 1/2, 0, 0; 0, 1/3, 2/3");
    Result result = dimensions(carpet).hausdorff(List.of(), Budget.ofSeconds(2));
    assertHolds(
        result.values().get("value"),
        Math.log(1 + Math.pow(2, Math.log(2) / Math.log(3))) / Math.log(2),
        0.2);
    assertHolds(result.values().get("affinity"), 1 + Math.log(1.5) / Math.log(3), 1e-12);
  }

  /**
   * The open set condition alone, as Theorem 1.32 has it, would give this one point a positive
   * dimension.
   */
  @Test
  void anOpenSetThatMissesTheAttractorGivesNoLowerBound() {
    AffineIfs point = maps("1/2, 0, 0; 0, 1/4, 0 / 1/2, 0, 0; 1/4, 1/4, 0");
    OpenSet wedge = OpenSet.polygon(points("0, 0; 1, 0; 1, 1"));
    assertThat(wedge.failure(point.maps())).isEmpty();
    assertThat(dimensions(point).hausdorff(List.of(wedge), Budget.ofSeconds(0.1)).values())
        .containsOnlyKeys("value")
        .hasEntrySatisfying("value", value -> assertThat(value.closedForm()).contains("0"));
  }

  @Test
  void theAffinityDimensionDoesNotDependOnTheBasis() {
    AffineIfs diagonal =
        maps("0.6, 0, 0; 0, 0.3, 0 / 0.25, 0, 1; 0, 0.5, 0 / 0.5, 0, 0; 0, 0.2, 1");
    AffineIfs turned =
        AffineIfs.of(
            diagonal.maps().stream()
                .map(
                    map ->
                        AffineMap.parse("2, 1, 0", "1, 1, 0")
                            .after(map)
                            .after(AffineMap.parse("1, -1, 0", "-1, 2, 0")))
                .toList());
    assertHolds(
        dimensions(turned).affinity(), dimensions(diagonal).affinity().doubleValue(), 1e-12);
  }
}

package org.iterum.expectations.codespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells, addresses and regions where doubles about the origin cannot decide. */
class ExtremeCodeSpaceTest {
  private static BigDecimal decimal(String formula) {
    return Scalar.parse(formula).toBall(2000).re().toBigDecimal();
  }

  private static List<Scalar> at(String formula) {
    return List.of(Scalar.parse(formula));
  }

  /** The middle-thirds set on [start, start + length]. */
  private static AffineIfs cantor(String start, String length) {
    return AffineIfs.of(
        List.of(
            AffineMap.parse("1/3, 2/3*" + start),
            AffineMap.parse("1/3, 2/3*(" + start + " + " + length + ")")));
  }

  /** The matrix is I/2 + N with N² = 0, so the second map fixes (2I + 4N)·(1, 0). */
  @Test
  void aLongWordOfStrongShearsHoldsItsFixedPoint() {
    AffineIfs shears =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2 + 700/3, -700/9, 0", "700, 1/2 - 700/3, 0"),
                AffineMap.parse("1/2 + 700/3, -700/9, 1", "700, 1/2 - 700/3, 0")));
    List<Quantity> cell =
        CodeSpace.of(shears).point(Address.parse("2".repeat(90), 2), Accuracy.byDefault());
    assertThat(cell.get(0).contains(decimal("2 + 2800/3"))).isTrue();
    assertThat(cell.get(1).contains(decimal("2800"))).isTrue();
    assertThat(cell.get(1).error()).isLessThan(new BigDecimal("1e-9"));
  }

  @ParameterizedTest
  @CsvSource({"(1e14 + 1/7), 1", "1e200, 1", "0, 1e-200", "1, 1e-200", "0, 1e200"})
  void placeAndSizeChangeNothing(String start, String length) {
    AffineIfs system = cantor(start, length);
    String quarter = start + " + " + length + "/4";
    Quantity cell =
        CodeSpace.of(system).point(Address.parse("1212", 2), Accuracy.byDefault()).get(0);
    assertThat(cell.contains(decimal(quarter))).isTrue();
    assertThat(cell.error()).isLessThan(decimal(length + "/150"));
    assertThat(CodeSpace.of(system).addresses(at(quarter), 8).list())
        .containsExactly(Address.parse("(12)", 2));
    Quantity mass =
        Residence.inBox(at(start), at(quarter))
            .measure(system, Accuracy.digits(7), Budget.ofSeconds(1), Context.defaults());
    assertThat(mass.isComplete()).isTrue();
    assertThat(mass.contains(decimal("1/3"))).isTrue();
  }

  @Test
  void aPointJustInsideAGapHasNoAddress() {
    Addresses none = CodeSpace.of(Presets.cantor()).addresses(at("1/3 + 1e-40"), 8);
    assertThat(none.list()).isEmpty();
    assertThat(none.caveat()).isEmpty();
  }

  @Test
  void aBoundaryThatHoldsTheMassLeavesNoDigit() {
    AffineIfs segment =
        AffineIfs.of(
            List.of(
                AffineMap.parse("1/2, 0, 0", "0, 1/2, 0"),
                AffineMap.parse("1/2, 0, 1/2", "0, 1/2, 0")));
    Quantity mass =
        Residence.inBox(List.of(Scalar.ZERO, Scalar.ZERO), List.of(Scalar.ONE, Scalar.ONE))
            .measure(segment, Accuracy.byDefault(), Budget.ofSeconds(0.01), Context.defaults());
    assertThat(mass.contains(BigDecimal.ONE)).isTrue();
    assertThat(mass.shortfall().orElseThrow()).contains("no digit");
  }
}

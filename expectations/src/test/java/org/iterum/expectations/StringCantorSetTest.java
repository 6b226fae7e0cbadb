package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.core.affine.Presets;
import org.junit.jupiter.api.Test;

class StringCantorSetTest {
  @Property(seed = "1", tries = 25)
  void theClosedFormsMatchTheGeneralSolver(
      @ForAll @IntRange(min = 1, max = 4) int dimension,
      @ForAll @IntRange(min = 1, max = 60) int length,
      @ForAll long seed) {
    StringCantorSet set =
        StringCantorSet.of(
            dimension,
            new Random(seed)
                .ints(length, 0, dimension + 1)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining()));
    assertThat(BoxIntegrals.over(set).b(2, Accuracy.byDefault()).closedForm())
        .contains(set.meanSquareNorm().toString());
    assertThat(BoxIntegrals.over(set).delta(2, Accuracy.byDefault()).closedForm())
        .contains(set.meanSquareSeparation().toString());
  }

  @Test
  void stagesAgreeWithTheListOfAllMapsInEveryMethod() {
    StringCantorSet set = StringCantorSet.of(2, "01");
    assertThat(set.toAffine().maps()).hasSize(32);
    Quantity listed = BoxIntegrals.over(set.toAffine()).delta(1, Accuracy.digits(12));
    Truth.assertOverlap(BoxIntegrals.over(set).delta(1, Accuracy.digits(14)), listed);
    for (Method method : List.of(Method.CUBATURE, Method.CHAOS_GAME, Method.SYSTEMATIC)) {
      Truth.assertOverlap(
          BoxIntegrals.over(set).using(Strategy.of(method)).delta(1, Accuracy.digits(3)), listed);
    }
  }

  @Test
  void copesWithAThousandDigits() {
    StringCantorSet set = StringCantorSet.of(2, "0".repeat(999) + "1");
    assertThat(set.mapCount()).isEqualTo(BigInteger.TWO.pow(2001));
    Truth.assertProved(
        set.fractalDimension().toQuantity(Accuracy.digits(30)), "2.001*log(2)/log(3)", 30);
    assertThat(BoxIntegrals.over(set).b(2, Accuracy.byDefault()).closedForm())
        .contains(set.meanSquareNorm().toString());
    Truth.assertOverlap(
        BoxIntegrals.over(set).b(1, Accuracy.digits(10)),
        BoxIntegrals.over(Presets.cantorDust()).b(1, Accuracy.digits(20)));
  }
}

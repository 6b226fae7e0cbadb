package org.iterum.expectations.codespace;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.affine.Presets;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.sampling.Sampleable;
import org.junit.jupiter.api.Test;

class CodeSpaceTest {
  private static List<Scalar> point(String... coordinates) {
    return Stream.of(coordinates).map(Scalar::parse).toList();
  }

  private static List<String> addresses(AffineIfs system, int length, String... coordinates) {
    return CodeSpace.of(system).addresses(point(coordinates), length).list().stream()
        .map(address -> address.toText(system.maps().size()))
        .toList();
  }

  @Test
  void findsAllAddressesOfAPoint() {
    assertThat(addresses(Presets.cantor(), 5, "1/4")).containsExactly("(12)");
    assertThat(addresses(Presets.cantor(), 5, "1/2")).isEmpty();
    assertThat(addresses(Presets.unitCube(2), 5, "1/2", "1/2"))
        .containsExactly("1(4)", "2(3)", "3(2)", "4(1)");
    assertThat(addresses(Presets.unitCube(1), 8, "pi - 3")).containsExactly("11211211");
    assertThat(addresses(Presets.barnsleyFern(), 3, "0", "0")).contains("111");
  }

  @Test
  void saysWhenThereAreInfinitelyMany() {
    AffineIfs golden =
        AffineIfs.of(
            List.of(
                AffineMap.parse("(sqrt(5) - 1)/2, 0"),
                AffineMap.parse("(sqrt(5) - 1)/2, (3 - sqrt(5))/2")));
    assertThat(CodeSpace.of(golden).addresses(point("1/2"), 5).caveat().orElseThrow())
        .contains("infinitely many");
  }

  @Property(seed = "1", tries = 40)
  void anAddressLeadsToAPointThatHasIt(@ForAll long seed) {
    Random random = new Random(seed);
    AffineIfs system =
        List.of(Presets.kochCurve(), Presets.heighwayDragon(), Presets.mengerSponge())
            .get(random.nextInt(3));
    CodeSpace space = CodeSpace.of(system);
    Address address =
        new Address(
            random.ints(random.nextInt(4), 1, space.maps() + 1).boxed().toList(),
            random.ints(1 + random.nextInt(3), 1, space.maps() + 1).boxed().toList());
    List<Quantity> point =
        space.point(
            Address.parse(address.toText(space.maps()), space.maps()), Accuracy.byDefault());
    assertThat(
            space
                .addresses(
                    point.stream().map(x -> Scalar.parse(x.closedForm().orElseThrow())).toList(), 5)
                .list())
        .anyMatch(found -> space.distance(found, address).isZero());
    assertThat(
            space
                .point(new Address(address.prefix(), List.of()), Accuracy.byDefault())
                .get(0)
                .contains(point.get(0).value()))
        .isTrue();
  }

  @Test
  void theMetricSumsItsSeries() {
    CodeSpace space = CodeSpace.of(Presets.cantor());
    assertThat(space.distance(Address.parse("1(2)", 2), Address.parse("(12)", 2)))
        .hasToString("1/60");
    assertThat(space.distance(Address.parse("12", 2), Address.parse("21", 2))).hasToString("4/9");
  }

  @Test
  void theResidenceMeasureIsBracketed() {
    Quantity gap = measure(Residence.inBox(point("1/4"), point("1/2")), Presets.cantor(), 8);
    assertThat(gap.contains(new BigDecimal("0.16666666666666667")) && gap.isComplete()).isTrue();
    Quantity disc = measure(Residence.inBall(point("0", "0"), Scalar.ONE), Presets.unitCube(2), 4);
    assertThat(disc.contains(BigDecimal.valueOf(Math.PI / 4)) && disc.isComplete()).isTrue();
    assertThat(disc.guarantee()).isEqualTo(Guarantee.BOUND);
  }

  @Test
  void massOnTheBoundaryIsNotGuessedAt() {
    // The fern's stem lies on x = 0 and weighs at least 0.01.
    Quantity stem =
        Residence.inBox(point("0", "0"), point("0", "2"))
            .measure(
                Presets.barnsleyFern(),
                Accuracy.digits(4),
                Budget.ofSeconds(0.3),
                Context.defaults());
    assertThat(stem.isComplete()).isFalse();
    assertThat(stem.contains(new BigDecimal("0.01"))).isTrue();
  }

  private static Quantity measure(Residence region, Sampleable system, int digits) {
    return region.measure(
        system, Accuracy.digits(digits), Budget.ofSeconds(10), Context.defaults());
  }

  @Test
  void aTinyBallIsMeasuredLikeALargeOne() {
    AffineIfs tiny =
        AffineIfs.of(List.of(AffineMap.parse("1/2, 0"), AffineMap.parse("1/2, 1e-200/2")));
    assertThat(
            measure(Residence.inBall(point("0"), Scalar.parse("1e-201")), tiny, 8)
                .contains(new BigDecimal("0.1")))
        .isTrue();
  }
}

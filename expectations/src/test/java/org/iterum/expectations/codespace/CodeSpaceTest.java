package org.iterum.expectations.codespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import org.iterum.core.cells.MapSystem;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.points.PointCloud;
import org.iterum.core.sampling.Sampleable;
import org.iterum.expectations.StringCantorSet;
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

  @Test
  void stagesHaveTheirOwnLetters() {
    CodeSpace space = CodeSpace.of(StringCantorSet.of(1, "01"));
    assertThat(space.point(space.parse("1(32)"), Accuracy.byDefault()).get(0).closedForm())
        .contains("1/3");
    assertThat(space.addresses(point("1/9"), 5).list())
        .containsExactly(space.parse("11(23)"), space.parse("12(11)"));
    assertThatThrownBy(() -> space.parse("(113)")).hasMessageContaining("letter 3 is 3");
    assertThatThrownBy(() -> space.parse("1(311)")).hasMessageContaining("letter 5 is 3");
  }

  /** The continued fraction with the digit 2 for ever is √2 − 1. */
  @Test
  void mapsThatAreFunctionsGiveEstimates() {
    MapSystem system =
        MapSystem.of(
            new double[] {0.5},
            List.of(
                new MapSystem.Piece(x -> new double[] {1 / (2 + x[0])}, 1 / 4.0, 1),
                new MapSystem.Piece(x -> new double[] {1 / (3 + x[0])}, 1 / 9.0, 1)));
    CodeSpace space = CodeSpace.of(system);
    Quantity root = space.point(space.parse("(1)"), Accuracy.digits(20)).get(0);
    assertThat(root.contains(new BigDecimal("0.41421356237309504880"))).isTrue();
    assertThat(root.doubleError()).isLessThan(1e-13);
    assertThat(root.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(root.shortfall().orElseThrow()).contains("rounding");
    assertThat(space.addresses(point("sqrt(2) - 1"), 3).list()).containsExactly(space.parse("111"));
    assertThat(space.addresses(point("0.35"), 3).caveat().orElseThrow()).contains("not proved");
    // Below the root lie all of the second piece, and then every other level has one more part.
    Quantity mass = measure(Residence.inBox(point("0"), point("sqrt(2) - 1")), system, 5);
    assertThat(mass.contains(new BigDecimal("0.6666666666666667")) && mass.isComplete()).isTrue();
  }

  @Test
  void pointsOnTheBoundaryAreInside() {
    Residence disc = Residence.inBall(point("0", "0"), Scalar.ONE);
    PointCloud written =
        PointCloud.of(
            List.of(
                new PointCloud.Atom(point("0.6", "0.8"), Scalar.ONE),
                new PointCloud.Atom(point("0.6", "0.8 + 1e-40"), Scalar.of(2)),
                new PointCloud.Atom(point("sqrt(1/2)", "sqrt(1/2)"), Scalar.of(4))));
    assertThat(measure(disc, written, 9).closedForm()).contains("5/7");
    double[][] axes = {{0.6, 0.7, 0.1}, {0.8, 0.8, 0.1}};
    assertThat(measure(disc, PointCloud.ofColumns(axes), 9).closedForm()).contains("2/3");
    Quantity weighted = measure(disc, PointCloud.ofColumns(axes, new double[] {0.1, 0.2, 0.7}), 14);
    assertThat(weighted.contains(new BigDecimal("0.8")) && weighted.isComplete()).isTrue();
  }

  @Test
  void aRoundedPointAtTheBoundaryIsLeftOpen() {
    Quantity share =
        measure(
            Residence.inBox(point("0"), point("1/3")),
            PointCloud.ofColumns(new double[][] {{1.0 / 3, 0.1, 0.2, 0.9}}),
            9);
    assertThat(share.contains(new BigDecimal("0.5")) && share.contains(new BigDecimal("0.75")))
        .isTrue();
    assertThat(share.doubleError()).isLessThan(0.15);
    // The double of 53/81 is by chance that of a decimal of 15 digits, which is larger.
    Quantity lucky =
        measure(
            Residence.inBox(point("0"), point("53/81")),
            PointCloud.ofColumns(new double[][] {{53.0 / 81}}),
            9);
    assertThat(lucky.contains(BigDecimal.ONE)).isTrue();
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

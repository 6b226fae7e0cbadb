package org.iterum.core.affine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.junit.jupiter.api.Test;

/** Boxes and rounded maps, held against exact arithmetic. */
class RoundingOfCellsTest {
  private static AffineMap anyContraction(Random random) {
    return AffineMap.parse(
        "%d/21, %d/21, %d/7".formatted(digit(random), digit(random), digit(random)),
        "%d/21, %d/21, %d/7".formatted(digit(random), digit(random), digit(random)));
  }

  private static int digit(Random random) {
    return random.nextInt(-9, 10);
  }

  private static boolean holds(Interval interval, Scalar value) {
    return interval.contains(value.toInterval());
  }

  @Property(seed = "1", tries = 60)
  void cellsHoldTheirPointsAfterAnyChangeOfCoordinates(@ForAll long seed) {
    Random random = new Random(seed);
    String scale = List.of("1", "1e-200", "1e100").get(random.nextInt(3));
    String shear = List.of("0", "1/3", "30").get(random.nextInt(3));
    String shift = List.of("0", "1e14/7").get(random.nextInt(2));
    AffineMap forth =
        AffineMap.parse(scale + ", 0, 0", "0, " + scale + ", 0")
            .after(AffineMap.parse("1, " + shear + ", " + shift, "0, 1, 0"));
    AffineMap back =
        AffineMap.parse("1, -" + shear + ", -" + shift, "0, 1, 0")
            .after(AffineMap.parse("1/" + scale + ", 0, 0", "0, 1/" + scale + ", 0"));
    // The first map fixes the origin, so its images are points of the attractor.
    AffineIfs system =
        AffineIfs.of(
            List.of(
                    AffineMap.parse("1/3, 1/7, 0", "-1/7, 1/3, 0"),
                    anyContraction(random),
                    anyContraction(random))
                .stream()
                .map(map -> forth.after(map).after(back))
                .toList());
    AttractorBox box = AttractorBox.around(system, 0);
    Cell cell = Cell.whole(2);
    RoundedMap rounded = RoundedMap.identity(2);
    AffineMap exact = AffineMap.parse("1, 0, 0", "0, 1, 0");
    for (int depth = 0; depth < 60; depth++) {
      List<Scalar> point = exact.apply(forth.offset());
      for (int axis = 0; axis < 2; axis++) {
        AttractorBox part = box.in(cell);
        assertThat(holds(Interval.around(box.centre(axis), box.halfWidth(axis)), point.get(axis)))
            .isTrue();
        assertThat(holds(Interval.around(part.centre(axis), part.halfWidth(axis)), point.get(axis)))
            .isTrue();
        assertThat(holds(rounded.offset(axis), exact.offset().get(axis))).isTrue();
        assertThat(holds(rounded.entry(axis, 1), exact.matrix().get(axis).get(1))).isTrue();
      }
      int letter = random.nextInt(3);
      cell = cell.then(system.cells().get(letter));
      rounded = rounded.after(RoundedMap.of(system.maps().get(letter)));
      exact = exact.after(system.maps().get(letter));
    }
  }

  @Property(seed = "2", tries = 20)
  void noShearHidesThatASystemContracts(@ForAll long seed) {
    Random random = new Random(seed);
    String slope = "1e" + random.nextInt(1, 13);
    AffineMap forth = AffineMap.parse("1, " + slope + ", 0", "0, 1, 0");
    AffineMap back = AffineMap.parse("1, -" + slope + ", 0", "0, 1, 0");
    List<AffineMap> maps =
        IntStream.range(0, 3)
            .mapToObj(i -> forth.after(anyContraction(random)).after(back))
            .toList();
    assertThat(AffineIfs.of(maps).isBounded()).isTrue();
  }

  @Test
  void boxesAreTight() {
    AttractorBox box = AttractorBox.around(Presets.named("koch-curve"), 0);
    assertThat(box.halfWidth(0)).isBetween(0.5, 0.5 + 1e-13);
    assertThat(box.halfWidth(1)).isCloseTo(Math.sqrt(3) / 12, within(1e-13));
  }

  @Test
  void rotationsDoNotInflateTheError() {
    RoundedMap turn =
        RoundedMap.of(AffineMap.parse("0.9*cos(1), -0.9*sin(1), 1", "0.9*sin(1), 0.9*cos(1), 0"));
    RoundedMap word = IntStream.range(0, 300).mapToObj(i -> turn).reduce(RoundedMap::after).get();
    assertThat(word.offset(0).width()).isLessThan(1e-12);
    assertThat(word.norm() / Math.pow(0.9, 300)).isCloseTo(1, within(1e-12));
  }

  @Test
  void normsAreTightFromAbove() {
    // The matrix of ones has the norm 3.
    assertThat(RoundedMap.of(AffineMap.parse("1, 1, 1, 0", "1, 1, 1, 0", "1, 1, 1, 0")).norm())
        .isBetween(3.0, 3 + 1e-13);
  }

  @Test
  void aRatioMayBeVeryCloseToOne() {
    AffineIfs slow =
        AffineIfs.of(
            List.of(
                AffineMap.parse(
                    "(1 - 1e-12)*3/5, -(1 - 1e-12)*4/5, 0", "(1 - 1e-12)*4/5, (1 - 1e-12)*3/5, 0"),
                AffineMap.parse("1 - 1e-12, 0, 1e-12", "0, 1 - 1e-12, 0")));
    assertThat(slow.isBounded()).isTrue();
    assertThat(slow.warnings()).isEmpty();
    AttractorBox box =
        AttractorBox.around(
            AffineIfs.of(
                List.of(AffineMap.parse("1 - 1e-12, 0"), AffineMap.parse("1 - 1e-12, 1e-12"))),
            0);
    assertThat(Interval.around(box.centre(0), box.halfWidth(0)).contains(new Interval(0, 1)))
        .isTrue();
    assertThat(box.size()).isLessThan(0.51);
  }
}

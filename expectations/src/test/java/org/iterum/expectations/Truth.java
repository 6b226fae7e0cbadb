package org.iterum.expectations;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineIfs;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Holds results against values found by other means. */
final class Truth {
  private Truth() {}

  static List<Scalar> numbers(String... texts) {
    return Stream.of(texts).map(Scalar::parse).toList();
  }

  static BigDecimal decimal(String formula) {
    return Scalar.parse(formula).toBall(2000).re().toBigDecimal();
  }

  /** The quantity is complete, proved, within its goal, and contains the closed form. */
  static void assertProved(Quantity quantity, String closedForm, int digits) {
    assertThat(quantity.guarantee()).isIn(Guarantee.BOUND, Guarantee.EXACT);
    assertCovers(quantity, closedForm, digits);
  }

  static void assertCovers(Quantity quantity, String closedForm, int digits) {
    assertThat(quantity.shortfall()).isEmpty();
    assertThat(Accuracy.digits(digits).isMetBy(quantity))
        .as("%s has %d digits", quantity, digits)
        .isTrue();
    assertThat(quantity.contains(decimal("re(" + closedForm + ")")))
        .as("%s contains %s", quantity, closedForm)
        .isTrue();
    assertThat(
            quantity
                .imaginary()
                .orElse(Quantity.exact(0))
                .contains(decimal("im(" + closedForm + ")")))
        .as("%s contains %s", quantity, closedForm)
        .isTrue();
  }

  static void assertOverlap(Quantity a, Quantity b) {
    assertThat(a.value().subtract(b.value()).abs())
        .as("%s meets %s", a, b)
        .isLessThanOrEqualTo(a.error().add(b.error()));
  }

  /** A system of similarities with random ratios, angles, reflections, offsets and weights. */
  static AffineIfs similarities(Random random, boolean exact) {
    List<AffineMap> maps = new ArrayList<>();
    List<Scalar> weights = new ArrayList<>();
    for (int count = 2 + random.nextInt(2); maps.size() < count; ) {
      String ratio = (15 + random.nextInt(25)) + "/100*";
      String angle = exact ? random.nextInt(12) + "*pi/6" : Integer.toString(random.nextInt(7));
      String mirror = random.nextBoolean() ? "1*" : "(-1)*";
      maps.add(
          AffineMap.parse(
              ratio
                  + "cos("
                  + angle
                  + "), -"
                  + mirror
                  + ratio
                  + "sin("
                  + angle
                  + "), "
                  + (maps.size() * 2 - 1),
              ratio
                  + "sin("
                  + angle
                  + "), "
                  + mirror
                  + ratio
                  + "cos("
                  + angle
                  + "), "
                  + random.nextInt(5)
                  + "/4"));
      weights.add(Scalar.of(1 + random.nextInt(4)));
    }
    return AffineIfs.normalized(maps, weights);
  }
}

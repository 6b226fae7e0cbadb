package org.iterum.core.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IntervalTest {
  /** Ordinary doubles, short ones that need no rounding, and ones near overflow and underflow. */
  private static double anyDouble(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> random.nextInt(-8, 9) / 4.0;
      case 1 -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1024));
      default -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-8, 8));
    };
  }

  private static Interval any(Random random) {
    double end = anyDouble(random);
    return Interval.of(end).hull(Interval.of(random.nextBoolean() ? end : anyDouble(random)));
  }

  private static BigDecimal within(Interval interval, Random random) {
    return new BigDecimal(
        new double[] {interval.lower(), interval.upper(), interval.middle()}[random.nextInt(3)]);
  }

  private static void assertHolds(Interval interval, BigDecimal value) {
    assertThat(
            (Double.isInfinite(interval.lower())
                    || new BigDecimal(interval.lower()).compareTo(value) <= 0)
                && (Double.isInfinite(interval.upper())
                    || new BigDecimal(interval.upper()).compareTo(value) >= 0))
        .as("%s holds %s", interval, value)
        .isTrue();
  }

  @Property(seed = "1", tries = 4000)
  void arithmeticContainsTheExactResult(@ForAll long seed) {
    Random random = new Random(seed);
    Interval a = any(random);
    Interval b = any(random);
    BigDecimal x = within(a, random);
    BigDecimal y = within(b, random);
    assertHolds(a.add(b), x.add(y));
    assertHolds(a.subtract(b), x.subtract(y));
    assertHolds(a.multiply(b), x.multiply(y));
    assertHolds(a.pow(3), x.pow(3));
    assertHolds(a.abs().sqrt().square(), x.abs());
    assertHolds(a.hypot(b).square(), x.pow(2).add(y.pow(2)));
    assertHolds(Interval.of(a.toBall()), x);
    assertHolds(Interval.around(a.middle(), a.radius()), x);
    if (y.signum() != 0) {
      // More digits than a double has, so that an exact quotient is not rounded.
      assertHolds(a.divide(b), x.divide(y, new MathContext(800)));
    }
  }

  @Test
  void roundsOnlyWhereItMust() {
    assertThat(Interval.of(0.5).multiply(Interval.of(3)).add(Interval.of(0.75)).sqrt())
        .isEqualTo(Interval.of(1.5));
    assertThat(Interval.ONE.divide(Interval.of(3)))
        .isEqualTo(new Interval(1.0 / 3, Math.nextUp(1.0 / 3)));
    assertThat(Interval.ONE.divide(new Interval(0, 2)))
        .isEqualTo(new Interval(0.5, Double.POSITIVE_INFINITY));
    assertThat(Interval.ALL.multiply(Interval.ZERO).isZero()).isTrue();
  }
}

package org.iterum.core.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.ApfloatMath;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.junit.jupiter.api.Test;

class BallTest {
  private static final MathContext FINE = new MathContext(400);

  private static boolean contains(Ball ball, BigDecimal value) {
    return ball.lower().toBigDecimal().compareTo(value) <= 0
        && value.compareTo(ball.upper().toBigDecimal()) <= 0;
  }

  /** Balls of every shape: exact, narrow, wide and about zero, at mixed precisions and scales. */
  private static Ball any(Random random) {
    BigInteger mantissa = new BigInteger(random.nextInt(300), random);
    int exponent = random.nextInt(400) - 300;
    Ball ball =
        Ball.of(
            random.nextBoolean() ? mantissa : mantissa.negate(),
            exponent,
            64 + random.nextInt(250));
    return random.nextInt(4) == 0
        ? ball
        : ball.widen(
            Ball.error(
                exponent
                    + mantissa.bitLength()
                    + 3
                    - random.nextDouble() * (random.nextBoolean() ? 20 : 300)));
  }

  private static List<BigDecimal> ends(Ball ball) {
    return List.of(ball.lower().toBigDecimal(), ball.upper().toBigDecimal());
  }

  @Property(seed = "1", tries = 4000)
  void arithmeticContainsItsResultsAtTheEnds(@ForAll long seed) {
    Random random = new Random(seed);
    Ball a = any(random);
    Ball b = any(random);
    for (BigDecimal x : ends(a)) {
      for (BigDecimal y : ends(b)) {
        assertThat(contains(a.add(b), x.add(y))).isTrue();
        assertThat(contains(a.multiply(b), x.multiply(y))).isTrue();
        assertThat(b.containsZero() || contains(a.divide(b), x.divide(y, new MathContext(1000))))
            .isTrue();
        assertThat(contains(Ball.hull(a, b), x) && contains(Ball.hull(a, b), y)).isTrue();
      }
      assertThat(contains(a.square(), x.multiply(x)) && contains(a.abs(), x.abs())).isTrue();
      assertThat(contains(a.floor(), x.setScale(0, RoundingMode.FLOOR))).isTrue();
      if (x.signum() >= 0) {
        assertThat(a.sqrt().upper().toBigDecimal().pow(2)).isGreaterThanOrEqualTo(x);
        assertThat(a.sqrt().lower().toBigDecimal().max(BigDecimal.ZERO).pow(2))
            .isLessThanOrEqualTo(x);
      }
    }
  }

  @Test
  void realNumbersWithLongDenominatorsStayReal() {
    Exact tiny = Exact.ONE.divide(Exact.of(7).pow(200));
    assertThat(tiny.toBall(64).multiply(ComplexBall.pi(64)).isReal()).isTrue();
  }

  @Test
  void piHasAThousandDigits() {
    Ball pi = ComplexBall.pi(3400).re();
    assertThat(contains(pi, new BigDecimal(ApfloatMath.pi(1100).toString()))).isTrue();
    assertThat(pi.radius().log2Magnitude()).isLessThan(-3390);
  }

  @Test
  void aBallAboutZeroIsNoDivisor() {
    assertThatThrownBy(() -> Ball.ONE.divide(Ball.error(-100)))
        .isInstanceOf(IndeterminateException.class);
  }

  @Test
  void refinementOvercomesCancellation() {
    Quantity small =
        Refinement.toAccuracy(
            Accuracy.digits(20),
            bits -> {
              ComplexBall large = Exact.of(10).pow(60).toBall(bits);
              return large.add(Exact.of(1, 3).toBall(bits)).subtract(large);
            });
    assertThat(small.contains(BigDecimal.ONE.divide(BigDecimal.valueOf(3), FINE))).isTrue();
    assertThat(Accuracy.digits(20).isMetBy(small)).isTrue();
  }
}

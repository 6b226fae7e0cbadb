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
import net.jqwik.api.constraints.IntRange;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;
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

  @Property(seed = "2", tries = 25)
  void functionsAgreeWithApfloatAndStayTight(
      @ForAll @IntRange(min = -900, max = 900) int re,
      @ForAll @IntRange(min = -900, max = 900) int im) {
    BigDecimal x = BigDecimal.valueOf(2L * re + 1, 2);
    BigDecimal y = BigDecimal.valueOf(2L * im + 1, 2);
    ComplexBall z = Exact.of(x).add(Exact.of(y).multiply(Exact.I)).toBall(700);
    Apcomplex w = new Apcomplex(new Apfloat(x, 300), new Apfloat(y, 300));
    agree(z.exp(), ApcomplexMath.exp(w));
    agree(z.log(), ApcomplexMath.log(w));
    agree(z.sqrt(), ApcomplexMath.sqrt(w));
    agree(z.sin(), ApcomplexMath.sin(w));
    agree(z.cos(), ApcomplexMath.cos(w));
    agree(z.asin(), ApcomplexMath.asin(w));
    agree(z.atan(), ApcomplexMath.atan(w));
    agree(z.pow(z), ApcomplexMath.pow(w, w));
    agree(z.realPart().atan(), ApfloatMath.atan(w.real()));
    agree(z.realPart().sin(), ApfloatMath.sin(w.real()));
    agree(ComplexBall.of(z.abs()).log(), ApfloatMath.log(ApcomplexMath.abs(w)));
  }

  private static void agree(ComplexBall ball, Apcomplex truth) {
    assertThat(contains(ball.re(), new BigDecimal(truth.real().toString(), FINE))).isTrue();
    assertThat(contains(ball.im(), new BigDecimal(truth.imag().toString(), FINE))).isTrue();
    assertThat(ball.radius().log2Magnitude() - ball.log2Magnitude()).isLessThan(-670);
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

package org.iterum.core.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;
import org.apfloat.Apfloat;

/** The elementary functions of real and complex balls, at random precisions and widths. */
class BallFunctionsTest {
  private record Function(
      String name, UnaryOperator<ComplexBall> ofBall, UnaryOperator<Apcomplex> reference) {}

  private static final int DIGITS = 260;
  private static final List<Function> FUNCTIONS =
      List.of(
          new Function("exp", ComplexBall::exp, ApcomplexMath::exp),
          new Function("log", ComplexBall::log, ApcomplexMath::log),
          new Function("sqrt", ComplexBall::sqrt, ApcomplexMath::sqrt),
          new Function("sin", ComplexBall::sin, ApcomplexMath::sin),
          new Function("cos", ComplexBall::cos, ApcomplexMath::cos),
          new Function("asin", ComplexBall::asin, ApcomplexMath::asin),
          new Function("atan", ComplexBall::atan, ApcomplexMath::atan),
          new Function("abs", z -> ComplexBall.of(z.abs()), ApcomplexMath::abs),
          new Function("arg", z -> ComplexBall.of(z.arg()), ApcomplexMath::arg),
          new Function("z^-3", z -> z.pow(-3), z -> ApcomplexMath.pow(z, -3)),
          new Function("z^z", z -> z.pow(z), z -> ApcomplexMath.pow(z, z)));

  /** Exact, narrow or wide; often about a point where some function is singular. */
  private static Ball any(Random random, int precision) {
    int bits = random.nextInt(1, 300);
    Ball near =
        Ball.of(
            new BigInteger(bits, random)
                .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1)),
            (random.nextInt(4) == 0 ? -random.nextInt(100) : random.nextInt(-3, 6)) - bits,
            precision);
    Ball middle = near.add(Ball.of(random.nextInt(-1, 2))).midpoint();
    return switch (random.nextInt(3)) {
      case 0 -> middle;
      case 1 -> middle.widen(Ball.error(random.nextDouble(-12, 2)));
      default -> middle.widen(Ball.error(-random.nextDouble(precision)));
    };
  }

  private static ComplexBall anyComplex(Random random) {
    int precision = 64 + random.nextInt(random.nextBoolean() ? 30 : 500);
    return ComplexBall.of(
        any(random, precision), random.nextInt(3) == 0 ? Ball.ZERO : any(random, precision));
  }

  private static Ball within(Ball ball, Random random) {
    Ball point = List.of(ball.lower(), ball.upper(), ball.midpoint()).get(random.nextInt(3));
    return point.withPrecision(ball.precision() + 100);
  }

  private static ComplexBall within(ComplexBall z, Random random) {
    return ComplexBall.of(within(z.re(), random), within(z.im(), random));
  }

  private static boolean meet(ComplexBall a, ComplexBall b) {
    return Arrays.stream(new Ball[][] {{a.re(), b.re()}, {a.im(), b.im()}})
        .allMatch(
            pair ->
                pair[0].lower().toBigDecimal().compareTo(pair[1].upper().toBigDecimal()) <= 0
                    && pair[1].lower().toBigDecimal().compareTo(pair[0].upper().toBigDecimal())
                        <= 0);
  }

  @Property(seed = "1", tries = 6000)
  void aBallHoldsTheValuesAtItsPoints(@ForAll long seed) {
    Random random = new Random(seed);
    Function function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
    ComplexBall z = anyComplex(random);
    ComplexBall point = within(z, random);
    ComplexBall whole;
    try {
      whole = function.ofBall().apply(z);
    } catch (IndeterminateException e) {
      assertThat(isNearASingularity(z)).as("%s refuses %s", function.name(), z).isTrue();
      return;
    }
    assertThat(meet(whole, function.ofBall().apply(point)))
        .as("%s of %s at %s", function.name(), z, point)
        .isTrue();
  }

  private static boolean isNearASingularity(ComplexBall z) {
    ComplexBall around = z.widen(z.radius().multiply(Ball.of(20)));
    return List.of(z.constant(Exact.ZERO), z.constant(Exact.I), z.constant(Exact.I).negate())
        .stream()
        .anyMatch(pole -> around.subtract(pole).containsZero());
  }

  @Property(seed = "2", tries = 1500)
  void identitiesHold(@ForAll long seed) {
    Random random = new Random(seed);
    ComplexBall z = anyComplex(random);
    ComplexBall w = anyComplex(random);
    assertThat(meet(z.add(w).exp(), z.exp().multiply(w.exp()))).isTrue();
    assertThat(meet(z.sin().pow(2).add(z.cos().pow(2)), ComplexBall.ONE)).isTrue();
    assertThat(meet(z.sqrt().pow(2), within(z, random))).isTrue();
    if (!isNearASingularity(z)) {
      assertThat(meet(z.log().exp(), within(z, random))).isTrue();
      assertThat(meet(z.asin().sin(), within(z, random))).isTrue();
      assertThat(meet(w.divide(z).multiply(z), within(w, random))).isTrue();
    }
  }

  @Property(seed = "3", tries = 200)
  void pointsAgreeWithApfloatAndKeepTheirPrecision(@ForAll long seed) {
    Random random = new Random(seed);
    Function function = FUNCTIONS.get(random.nextInt(FUNCTIONS.size()));
    int precision = random.nextInt(64, 700);
    // Real points stay off the cuts, on which libraries choose different sides.
    boolean isReal = random.nextInt(3) == 0;
    ComplexBall z =
        ComplexBall.of(
                Ball.of(isReal ? random.nextDouble(0.01, 0.99) : random.nextDouble(-20, 20)),
                Ball.of(isReal ? 0 : random.nextDouble(-20, 20)))
            .toBall(precision);
    ComplexBall value = function.ofBall().apply(z);
    Apcomplex truth =
        function
            .reference()
            .apply(
                new Apcomplex(
                    new Apfloat(z.re().toBigDecimal(), DIGITS),
                    new Apfloat(z.im().toBigDecimal(), DIGITS)));
    assertThat(meet(value, ComplexBall.of(ball(truth.real()), ball(truth.imag()))))
        .as("%s of %s", function.name(), z)
        .isTrue();
    assertThat(value.isReal() || !isReal).isTrue();
    assertThat(value.radius().log2Magnitude())
        .isLessThan(Math.max(0, value.log2Magnitude()) + 16 - precision);
  }

  private static Ball ball(Apfloat value) {
    return Exact.of(new BigDecimal(value.toString()))
        .toBall(3 * DIGITS)
        .re()
        .widen(Ball.error(-1000));
  }
}

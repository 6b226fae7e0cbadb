package org.iterum.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class QuantityArithmeticTest {
  /** Far more digits than any error below resolves. */
  private static final MathContext DIGITS = new MathContext(150);

  private static final Quantity THIRD = Quantity.exact(1).divide(3);

  /** A quantity, and the complex number that it stands for. */
  private record Known(Quantity quantity, BigDecimal re, BigDecimal im) {
    BigDecimal norm() {
      return re.pow(2).add(im.pow(2), DIGITS);
    }

    Known times(Quantity result, BigDecimal c, BigDecimal d) {
      return new Known(
          result,
          re.multiply(c).subtract(im.multiply(d), DIGITS),
          re.multiply(d).add(im.multiply(c), DIGITS));
    }
  }

  /** The truth is mostly at an end of the error bar, where a bar that is too short shows. */
  private static Known real(Random random) {
    BigDecimal value = BigDecimal.valueOf(random.nextLong(-99_999, 99_999), random.nextInt(-2, 9));
    BigDecimal error = BigDecimal.valueOf(random.nextInt(1, 999), random.nextInt(0, 40));
    Quantity quantity =
        Quantity.of(value, error, random.nextBoolean() ? Guarantee.BOUND : Guarantee.ESTIMATE);
    double place = random.nextInt(4) == 0 ? random.nextDouble(-1, 1) : 2 * random.nextInt(2) - 1;
    return new Known(
        quantity,
        quantity.value().add(quantity.error().multiply(BigDecimal.valueOf(place))),
        BigDecimal.ZERO);
  }

  private static Known formula(Random random, int depth) {
    if (depth == 0) {
      Known re = real(random);
      Known im = real(random);
      return random.nextInt(5) > 0
          ? re
          : new Known(re.quantity.withImaginary(im.quantity), re.re, im.re);
    }
    Known a = formula(random, depth - 1);
    Known b = formula(random, random.nextInt(depth));
    Quantity x = a.quantity;
    Quantity y = b.quantity;
    return switch (random.nextInt(8)) {
      case 0 -> new Known(x.add(y), a.re.add(b.re), a.im.add(b.im));
      case 1 -> new Known(x.subtract(y), a.re.subtract(b.re), a.im.subtract(b.im));
      case 2 -> a.times(x.multiply(y), b.re, b.im);
      case 3 ->
          b.norm().signum() == 0
              ? a
              : a.times(
                  x.divide(y),
                  b.re.divide(b.norm(), DIGITS),
                  b.im.divide(b.norm(), DIGITS).negate());
      case 4 -> new Known(x.negate(), a.re.negate(), a.im.negate());
      case 5 ->
          new Known(
              x.abs(), a.im.signum() == 0 ? a.re.abs() : a.norm().sqrt(DIGITS), BigDecimal.ZERO);
      case 6 -> a.times(x, a.re, a.im).times(x.pow(3), a.re, a.im);
      default ->
          x.imaginary().isPresent() || !x.hasFiniteError()
              ? a
              : new Known(
                  x.sqrt(),
                  a.re.max(BigDecimal.ZERO).sqrt(DIGITS),
                  a.re.negate().max(BigDecimal.ZERO).sqrt(DIGITS));
    };
  }

  @Test
  void randomFormulasContainTheirTruth() {
    Random random = new Random(1);
    int bounded = 0;
    for (int trial = 0; trial < 6000; trial++) {
      Known known = formula(random, 1 + trial % 3);
      Quantity im = known.quantity.imaginary().orElse(Quantity.exact(0));
      assertThat(known.quantity.contains(known.re) && im.contains(known.im))
          .as("%s", known)
          .isTrue();
      bounded += known.quantity.hasFiniteError() ? 1 : 0;
    }
    assertThat(bounded).isGreaterThan(5700);
  }

  @Test
  void keepsTheWeakerGuarantee() {
    for (Guarantee first : Guarantee.values()) {
      for (Guarantee second : Guarantee.values()) {
        Quantity a = first == Guarantee.EXACT ? THIRD : Quantity.of(2, 0.01, first);
        Quantity b = second == Guarantee.EXACT ? THIRD : Quantity.of(3, 0.01, second);
        Guarantee weaker = first.compareTo(second) > 0 ? first : second;
        Quantity complex = a.withImaginary(b).negate();
        assertThat(
                Stream.of(
                    a.add(b), a.subtract(b), a.multiply(b), a.divide(b), complex, complex.abs()))
            .allMatch(result -> result.guarantee() == weaker)
            .allMatch(result -> result.closedForm().isPresent() == (weaker == Guarantee.EXACT));
      }
    }
  }

  @Test
  void fractionsStayExact() {
    assertThat(THIRD.add(THIRD.divide(2))).hasToString("1/2 (exact)");
    assertThat(THIRD.multiply(0.85).negate()).hasToString("-17/60 (exact)");
    assertThat(THIRD.pow(-2).sqrt()).hasToString("3 (exact)");
    assertThat(THIRD.valueText()).isEqualTo("0." + "3".repeat(30));
    assertThat(Quantity.exact(-4).sqrt()).hasToString("(0) + (2)i (exact)");
    assertThat(Quantity.exact(-4).sqrt().pow(2)).hasToString("-4 (exact)");
    assertThat(Quantity.exact(1).add(Long.MAX_VALUE)).hasToString("9223372036854775808 (exact)");
  }

  @Test
  void longSumsDoNotGrowByTheRoundingOfTheirErrors() {
    Quantity sum =
        Stream.generate(
                () -> Quantity.of(new BigDecimal("0.1"), new BigDecimal("0.001"), Guarantee.BOUND))
            .limit(2000)
            .reduce(Quantity.exact(0), Quantity::add);
    assertThat(sum).hasToString("200.0 ± 2.0 (bound)");
  }

  @Test
  void twoConfidenceIntervalsAreWidenedToHoldTogether() {
    Quantity one = Quantity.of(BigDecimal.TEN, new BigDecimal("0.50"), Guarantee.CONFIDENCE);
    assertThat(one.multiply(2).add(1)).hasToString("21.0 ± 1.0 (confidence)");
    assertThat(one.multiply(2).warnings()).isEmpty();
    // A normal error exceeds 2.807 and 3.291 deviations with 1%/2 and 1%/10, and 2.576 with 1%.
    assertThat(one.add(one).doubleError()).isBetween(2 * 0.5 * 2.807 / 2.576, 1.1);
    Quantity ten = Stream.generate(() -> one).limit(10).reduce(Quantity::add).orElseThrow();
    assertThat(ten.doubleError()).isBetween(10 * 0.5 * 3.291 / 2.576, 6.5);
    assertThat(ten.warnings()).singleElement().asString().contains("widened");
  }

  @Test
  void sampledProductsMissLessThanOnePercent() {
    Random random = new Random(2);
    int misses = 0;
    for (int trial = 0; trial < 3000; trial++) {
      double first = random.nextGaussian();
      double second = trial % 2 == 0 ? first : random.nextGaussian();
      Quantity product =
          Quantity.of(2 + 0.01 * first, 0.02576, Guarantee.CONFIDENCE)
              .multiply(Quantity.of(3 + 0.015 * second, 0.03864, Guarantee.CONFIDENCE));
      misses += product.contains(BigDecimal.valueOf(6)) ? 0 : 1;
    }
    assertThat(misses).isLessThan(30);
  }

  @Test
  void aDivisorAroundZeroLeavesNoErrorBar() {
    Quantity quotient = THIRD.divide(Quantity.of(0.1, 0.2, Guarantee.BOUND));
    assertThat(quotient.hasFiniteError()).isFalse();
    assertThat(quotient.shortfall().orElseThrow()).contains("divisor");
    assertThat(quotient.multiply(0).hasFiniteError()).isFalse();
    assertThatThrownBy(() -> THIRD.divide(0)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> THIRD.add(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void infinityStaysOnlyWhereItIsCertain() {
    Quantity infinity = Quantity.infinity();
    Quantity unsigned = Quantity.of(0.1, 0.2, Guarantee.BOUND);
    assertThat(Stream.of(infinity.add(-1), infinity.multiply(infinity), infinity.divide(THIRD)))
        .containsOnly(infinity);
    assertThat(unsigned.add(infinity)).hasToString("Infinity ± 0 (bound)");
    assertThat(THIRD.divide(infinity)).hasToString("0 (exact)");
    assertThat(infinity.add(unsigned.withoutErrorBar("lost")).hasFiniteError()).isFalse();
    Stream.<Runnable>of(
            infinity::negate,
            () -> infinity.subtract(infinity),
            () -> infinity.multiply(unsigned),
            () -> infinity.multiply(0),
            () -> infinity.divide(infinity))
        .forEach(step -> assertThatThrownBy(step::run).isInstanceOf(ArithmeticException.class));
  }

  @Test
  void carriesWarningsAndShortfalls() {
    Quantity a = THIRD.withWarning("one").withMethod("series");
    Quantity sum = a.multiply(a).add(THIRD.withWarning("two").incomplete("out of budget"));
    assertThat(sum.warnings()).containsExactly("one", "two");
    assertThat(sum.shortfall()).contains("out of budget");
    assertThat(sum.method()).contains("series");
    assertThat(a.add(THIRD.withMethod("cubature")).method()).isEmpty();
  }

  @Test
  void aFractionCostsNoDigits() {
    BigDecimal root = BigDecimal.valueOf(2).sqrt(DIGITS);
    BigDecimal third = BigDecimal.ONE.divide(BigDecimal.valueOf(3), DIGITS);
    Quantity fine = Quantity.of(root, new BigDecimal("1e-60"), Guarantee.BOUND);
    assertThat(fine.multiply(THIRD).contains(root.multiply(third))).isTrue();
    assertThat(THIRD.add(fine).contains(root.add(third))).isTrue();
    assertThat(fine.multiply(THIRD).doubleError()).isLessThan(1e-60);
    assertThat(THIRD.add(fine).doubleError()).isLessThan(2e-60);
  }

  @Test
  void aValueFarWithinItsErrorIsDropped() {
    Quantity power = Quantity.of(1, 0.1, Guarantee.BOUND).pow(10_000).pow(10_000);
    assertThat(power.value().signum()).isZero();
    assertThat(power.error()).isGreaterThan(new BigDecimal("1e4139268"));
  }

  @Test
  void neitherPartOfAComplexNumberHidesWhatTheOtherLacks() {
    Quantity rough = Quantity.of(1, 0.5, Guarantee.ESTIMATE).incomplete("why").withWarning("care");
    Quantity complex = THIRD.withImaginary(rough);
    assertThat(complex.toString()).endsWith("(estimate, incomplete)");
    assertThat(complex.warnings()).containsExactly("care");
    assertThat(complex.imaginary()).contains(rough);
  }
}

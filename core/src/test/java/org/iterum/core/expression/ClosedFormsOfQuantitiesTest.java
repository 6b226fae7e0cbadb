package org.iterum.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.junit.jupiter.api.Test;

/** The closed forms that arithmetic on quantities writes are read back as the right numbers. */
class ClosedFormsOfQuantitiesTest {
  private static final List<String> LEAVES =
      List.of("-2/7", "3", "1", "sqrt(2)", "1 - sqrt(3)/4", "-sqrt(5)", "1/2 - 3*i", "sqrt(2) - 2");

  private record Both(Quantity quantity, Scalar truth) {}

  private static Both formula(Random random, int depth) {
    if (depth == 0) {
      Scalar leaf = Scalar.parse(LEAVES.get(random.nextInt(LEAVES.size())));
      return new Both(leaf.toQuantity(Accuracy.byDefault()), leaf);
    }
    Both a = formula(random, depth - 1);
    Both b = formula(random, random.nextInt(depth));
    Quantity x = a.quantity;
    return switch (random.nextInt(7)) {
      case 0 -> new Both(x.add(b.quantity), a.truth.add(b.truth));
      case 1 -> new Both(x.subtract(b.quantity), a.truth.subtract(b.truth));
      case 2 -> new Both(x.multiply(b.quantity), a.truth.multiply(b.truth));
      case 3 -> b.truth.signum() == 0 ? a : new Both(x.divide(b.quantity), a.truth.divide(b.truth));
      case 4 -> new Both(x.abs(), a.truth.abs());
      case 5 -> new Both(x.pow(2), a.truth.multiply(a.truth));
      default -> x.imaginary().isPresent() ? a : new Both(x.sqrt(), a.truth.sqrt());
    };
  }

  private static BigDecimal digits(Scalar number) {
    return number.toBall(400).re().toBigDecimal();
  }

  @Test
  void closedFormsAndDecimalsAreThoseOfTheTruth() {
    Random random = new Random(1);
    int exact = 0;
    for (int trial = 0; trial < 1000; trial++) {
      Both both = formula(random, 1 + trial % 3);
      check(both.quantity, both.truth.re());
      check(both.quantity.imaginary().orElse(Quantity.exact(0)), both.truth.im());
      exact += both.quantity.guarantee() == Guarantee.EXACT ? 1 : 0;
    }
    assertThat(exact).isGreaterThan(950);
  }

  private static void check(Quantity part, Scalar truth) {
    BigDecimal slack = new BigDecimal("1e-80");
    assertThat(part.value().subtract(digits(truth)).abs())
        .as("%s", part)
        .isLessThanOrEqualTo(part.error().add(slack));
    part.closedForm()
        .ifPresent(
            form ->
                assertThat(digits(Scalar.parse(form)).subtract(digits(truth)).abs())
                    .as(form)
                    .isLessThan(slack));
  }

  @Test
  void aFormTooDeepToBeReadIsGivenUp() {
    Quantity root = Quantity.exact(2);
    for (int i = 0; i < 60; i++) {
      root = root.sqrt().add(1);
      root.closedForm().ifPresent(Scalar::parse);
    }
    assertThat(root.guarantee()).isEqualTo(Guarantee.BOUND);
    assertThat(root.doubleValue()).isEqualTo(Scalar.parse("(3 + sqrt(5))/2").doubleValue());
  }

  @Test
  void aScalarHasBothParts() {
    assertThat(Scalar.parse("1/2 - sqrt(3)*i").im()).isEqualTo(Scalar.parse("-sqrt(3)"));
    assertThat(Scalar.parse("exp(i)").im().doubleValue()).isEqualTo(Math.sin(1));
    assertThat(Scalar.parse("pi").im()).isEqualTo(Scalar.ZERO);
  }
}

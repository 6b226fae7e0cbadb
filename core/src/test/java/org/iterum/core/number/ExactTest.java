package org.iterum.core.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.Accuracy;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactTest {
  private static Exact any(Random random) {
    Exact sum = Exact.ZERO;
    for (int terms = random.nextInt(5); terms > 0; terms--) {
      Exact root = Exact.of(random.nextInt(40) - 8).sqrt().orElseThrow();
      sum = sum.add(root.multiply(Exact.of(random.nextInt(19) - 9, 1 + random.nextInt(9))));
    }
    return sum;
  }

  @Property(seed = "1", tries = 300)
  void isAFieldThatAgreesWithBalls(@ForAll long seed) {
    Random random = new Random(seed);
    Exact a = any(random);
    Exact b = any(random);
    Exact c = any(random);
    assertThat(a.multiply(b.add(c))).isEqualTo(a.multiply(b).add(c.multiply(a)));
    assertThat(b.isZero() ? a : a.divide(b).multiply(b)).isEqualTo(a);
    assertThat(
            a.multiply(b)
                .toBall(100)
                .subtract(a.toBall(100).multiply(b.toBall(100)))
                .containsZero())
        .isTrue();
    assertThat(Scalar.parse(a.toString()).exact()).contains(a);
  }

  @Property(seed = "2", tries = 500)
  void gcdAgreesWithTheJdk(@ForAll long seed) {
    Random random = new Random(seed);
    BigInteger common = new BigInteger(random.nextInt(300), random);
    BigInteger a = new BigInteger(random.nextInt(900), random).multiply(common);
    BigInteger b = new BigInteger(random.nextInt(900), random).multiply(common).negate();
    assertThat(Integers.gcd(a, b)).isEqualTo(a.gcd(b));
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt(1/108), sqrt(3)/18",
    "1/(1 + sqrt(2)), -1 + sqrt(2)",
    "sqrt(-12), 2*i*sqrt(3)",
    "sqrt(6)*sqrt(10), 2*sqrt(15)",
    "sqrt(2*1000000007^2), 1000000007*sqrt(2)"
  })
  void hasOneClosedForm(String input, String form) {
    assertThat(Scalar.parse(input).exact().orElseThrow()).hasToString(form);
  }

  @Test
  void findsTheSignDespiteCancellation() {
    Exact tiny = Exact.ONE.subtract(Exact.of(2).sqrt().orElseThrow()).pow(301);
    assertThat(tiny.signum()).isEqualTo(-1);
    assertThat(tiny.floor()).isEqualTo(Exact.of(-1));
  }

  @Test
  void itsDecimalIsAsLongAsAskedFor() {
    Quantity third = Exact.of(1, 3).toQuantity(Accuracy.digits(50));
    assertThat(third.valueText()).isEqualTo("0." + "3".repeat(51));
    assertThat(third.contains(BigDecimal.ONE.divide(BigDecimal.valueOf(3), new MathContext(90))))
        .isTrue();
  }
}

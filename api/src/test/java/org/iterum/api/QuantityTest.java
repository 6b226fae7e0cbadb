package org.iterum.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class QuantityTest {
  @Property(seed = "1")
  void printedErrorCoversTheWholeInterval(
      @ForAll @DoubleRange(min = -1e6, max = 1e6) double value,
      @ForAll @IntRange(min = 1, max = 9999) int digits,
      @ForAll @IntRange(min = -20, max = 6) int exponent) {
    BigDecimal centre = new BigDecimal(value);
    BigDecimal error = BigDecimal.valueOf(digits).scaleByPowerOfTen(exponent);
    Quantity quantity = Quantity.of(centre, error, Guarantee.BOUND);
    BigDecimal printed = new BigDecimal(quantity.valueText());
    BigDecimal printedError = new BigDecimal(quantity.errorText());
    assertThat(printed.subtract(centre).abs().add(error)).isLessThanOrEqualTo(printedError);
    assertThat(printedError).isLessThan(error.multiply(new BigDecimal("1.2")));
  }

  @Test
  void printsOnlyJustifiedDigits() {
    assertThat(Quantity.of(Math.PI, 3.1e-6, Guarantee.ESTIMATE))
        .hasToString("3.1415927 ± 3.2e-6 (estimate)");
    assertThat(Quantity.of(123456, 2000, Guarantee.CONFIDENCE))
        .hasToString("1.235e5 ± 2.1e3 (confidence)");
  }

  @Test
  void refusesNanAndUnearnedExactness() {
    assertThatThrownBy(() -> Quantity.of(Double.NaN, 1, Guarantee.BOUND))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Quantity.of(1, Double.NaN, Guarantee.BOUND))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Quantity.of(1, 0, Guarantee.EXACT))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void infinitiesArePrinted() {
    assertThat(Quantity.infinity().valueText()).isEqualTo("Infinity");
    Quantity vague = Quantity.of(2, Double.POSITIVE_INFINITY, Guarantee.ESTIMATE);
    assertThat(vague.errorText()).isEqualTo("Infinity");
    assertThat(Accuracy.digits(0).isMetBy(vague)).isFalse();
  }

  @Test
  void onlyAGoalThatWasAskedForCanBeMissed() {
    Quantity rough = Quantity.of(1, 1e-3, Guarantee.CONFIDENCE);
    assertThat(Accuracy.byDefault().judge(rough, "budget").isComplete()).isTrue();
    assertThat(Accuracy.digits(2).judge(rough, "budget").isComplete()).isTrue();
    assertThat(Accuracy.digits(6).judge(rough, "budget").shortfall())
        .contains("the error is above the goal of 1e-6: budget");
  }

  @Test
  void aResultTakesOverWhatItsQuantitySays() {
    Result result =
        Result.of(
            Quantity.exact(1)
                .withImaginary(Quantity.exact(2))
                .withMethod("m")
                .withWarning("w")
                .incomplete("why"));
    assertThat(result.values()).containsOnlyKeys("value", "imaginary");
    assertThat(result.method()).contains("m");
    assertThat(result.warnings()).containsExactly("w");
    assertThat(result.shortfall()).contains("why");
  }

  @Test
  void aValueWithNoKnownDigitIsIncompleteUnlessThatWasAskedFor() {
    Quantity vague = Quantity.of(2, 87, Guarantee.ESTIMATE);
    assertThat(Accuracy.byDefault().judge(vague, "why").shortfall())
        .hasValue("no digit is known: why");
    assertThat(Accuracy.tolerance(BigDecimal.valueOf(100)).judge(vague, "").isComplete()).isTrue();
    assertThat(
            Accuracy.byDefault().judge(Quantity.of(0, 1e-3, Guarantee.ESTIMATE), "").isComplete())
        .isTrue();
    assertThat(
            Accuracy.byDefault().judge(Quantity.of(2e5, 87, Guarantee.ESTIMATE), "").isComplete())
        .isTrue();
  }
}

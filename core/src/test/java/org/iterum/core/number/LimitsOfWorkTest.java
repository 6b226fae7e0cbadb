package org.iterum.core.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.LimitExceededException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.junit.jupiter.api.Test;

class LimitsOfWorkTest {
  private static String sumOfRoots(int last) {
    return IntStream.rangeClosed(1, last)
        .mapToObj(n -> "sqrt(" + n + ")")
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  @Test
  void aQuotientByManyRootsStaysAFormula() {
    Scalar reciprocal = Scalar.parse("1/" + sumOfRoots(40));
    assertThat(reciprocal.isExact()).isFalse();
    assertThat(1 / reciprocal.doubleValue())
        .isCloseTo(IntStream.rangeClosed(1, 40).mapToDouble(Math::sqrt).sum(), within(1e-12));
    assertThat(Expression.parse("x/" + sumOfRoots(40)).hasExactConstants()).isFalse();
    assertThatThrownBy(() -> Exact.ONE.divide(Scalar.parse(sumOfRoots(40)).exact().orElseThrow()))
        .isInstanceOf(LimitExceededException.class);
  }

  @Test
  void onlyIndependentRootsCount() {
    Scalar sum = Scalar.parse(sumOfRoots(16));
    assertThat(Scalar.ONE.divide(sum).multiply(sum)).isEqualTo(Scalar.ONE);
  }

  @Test
  void countedWorkStopsOnAnInterrupt() {
    Budget share = Budget.ofSeconds(1).share(0.5);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> share.spend(1)).isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}

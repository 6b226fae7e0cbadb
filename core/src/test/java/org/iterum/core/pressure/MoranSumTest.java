package org.iterum.core.pressure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Ball;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoranSumTest {
  /** Each equation is made to have the root in its last column. */
  @ParameterizedTest
  @CsvSource({
    "1, 1/2, 1, 1/4, log((1 + sqrt(5))/2)/log(2)",
    "1, 1 - 1e-12, 1, 1e-12, 1",
    "1, sqrt(1 - 1e-80), 1, 1e-40, 2",
    "1, 1 - 1e-12, 1, (1 - 1e-12)^2, log((sqrt(5) - 1)/2)/log(1 - 1e-12)",
    "2^1999, 1/2, 4^2000/2, 1/4, 2000",
    "1/2^2001, 1/2, 1/4^2000/2, 1/4, -2000"
  })
  void enclosesTheRootToAllBits(String c1, String r1, String c2, String r2, String truth) {
    Ball root =
        MoranSum.solve(
                List.of(Scalar.parse(c1), Scalar.parse(c2)),
                List.of(Scalar.parse(r1), Scalar.parse(r2)),
                200)
            .toBall(600);
    assertThat(root.subtract(Scalar.parse(truth).toBall(600).re()).containsZero()).isTrue();
    assertThat(root.radius().log2Magnitude()).isLessThan(-199);
  }
}

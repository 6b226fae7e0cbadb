package org.iterum.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.iterum.api.Guarantee;
import org.iterum.core.number.Ball;
import org.iterum.core.pressure.Hypothesis;
import org.iterum.core.pressure.Pressure;
import org.iterum.core.pressure.Thermodynamic;
import org.junit.jupiter.api.Test;

class BrokenPressuresTest {
  private static final String SPECTRUM = "the spectrum is that of a probability measure";

  private record OnLine(Pressure pressure) implements Thermodynamic {
    @Override
    public int dimension() {
      return 1;
    }
  }

  private static Map<String, String> failures(Pressure.Rate rate) {
    return Failures.of(
        Contracts.ofSystem(new OnLine(Pressure.of(1, rate, Guarantee.BOUND, Hypothesis.proved()))));
  }

  /** The pressure of two maps of one ratio. */
  private static Pressure.Rate pair(double first, double second, double ratio) {
    return (q, s) ->
        logPower(first, q).exp().add(logPower(second, q).exp()).log().add(logPower(ratio, s));
  }

  private static Ball logPower(double base, Ball exponent) {
    return Ball.of(base)
        .withPrecision(Math.max(128, exponent.precision()))
        .log()
        .multiply(exponent);
  }

  @Test
  void aSoundPressurePasses() {
    assertThat(failures(pair(0.25, 0.75, 0.25))).isEmpty();
  }

  @Test
  void weightsMustSumToOne() {
    assertThat(failures(pair(0.25, 0.74, 0.25)).get(SPECTRUM)).contains("sum to 1");
    assertThat(failures(pair(0.25, 0.76, 0.25)).get(SPECTRUM)).contains("sum to 1");
  }

  @Test
  void thePressureMustBeConvex() {
    Pressure.Rate concave =
        (q, s) -> Ball.ONE.subtract(q).multiply(q.add(Ball.of(4))).scaleByTwo(-4).subtract(s);
    assertThat(failures(concave)).containsKeys("dimensions are in order", SPECTRUM);
  }
}

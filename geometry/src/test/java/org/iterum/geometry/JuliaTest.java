package org.iterum.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Context;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Result;
import org.iterum.core.expression.Expression;
import org.iterum.core.sampling.ChaosGame;
import org.iterum.core.sampling.Integrand;
import org.iterum.geometry.counting.BoxCounting;
import org.iterum.geometry.julia.ComplexPolynomial;
import org.iterum.geometry.julia.EscapePicture;
import org.iterum.geometry.julia.JuliaSet;
import org.iterum.geometry.julia.MandelbrotSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JuliaTest {
  private static JuliaSet julia(String polynomial) {
    return new JuliaSet(ComplexPolynomial.of(Expression.parse(polynomial)));
  }

  /** The harmonic measure of a Chebyshev polynomial is the arcsine law on [−2, 2]. */
  @ParameterizedTest
  @ValueSource(strings = {"z^2 - 2", "z^3 - 3*z", "z^4 - 4*z^2 + 2"})
  void inverseIterationSamplesTheHarmonicMeasure(String polynomial) {
    Systems.assertHolds(
        ChaosGame.mean(
            julia(polynomial),
            Integrand.of(Expression.parse("x^4 + 1000*y^2"), 2),
            Accuracy.byDefault(),
            OptionalLong.of(200_000),
            Context.defaults()),
        6,
        0.06);
  }

  @Test
  void escapeTimesAreSmoothAndEndAtTheSet() {
    JuliaSet disc = julia("z^2");
    assertThat(disc.escape(0.6, 0.79, 500)).isEqualTo(ComplexPolynomial.BOUNDED);
    for (double x = 1.01; x < 5; x += 0.01) {
      assertThat(disc.escape(x, 0, 500) - disc.escape(x * x, 0, 500)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void theMandelbrotSetHasItsArea() {
    MandelbrotSet set = new MandelbrotSet(2);
    SplittableRandom random = new SplittableRandom(1);
    assertThat(
            6.25
                * IntStream.range(0, 200_000)
                    .filter(
                        k ->
                            set.escape(
                                    random.nextDouble(-2, 0.5),
                                    random.nextDouble(-1.25, 1.25),
                                    3000)
                                < 0)
                    .count()
                / 200_000)
        .isCloseTo(1.5066, within(0.02));
    Result few = new EscapePicture(set, set.window(), 64, 64, 10).draw(Context.defaults());
    assertThat(few.warnings().get(0)).contains("raise iterations");
  }

  @ParameterizedTest
  @ValueSource(strings = {"z + 1", "sin(z)", "z^2 + w", "conj(z)^2", "z^2 - z^2"})
  void otherFormulasAreRefused(String formula) {
    assertThatThrownBy(() -> julia(formula)).isInstanceOf(InvalidInputException.class);
  }

  /**
   * The dimensions are those of C. McMullen, Hausdorff dimension and conformal dynamics III (1998).
   */
  @ParameterizedTest
  @CsvSource({"z^2 - 0.1226 + 0.7449*i, 1.3934", "z^2 - 1, 1.2683", "(z - 100)^10 + 100, 1"})
  void boxCountingReachesTheFjords(String polynomial, double dimension) {
    Systems.assertHolds(
        BoxCounting.of(julia(polynomial).coveringSampler(), 2, 500_000, Context.defaults())
            .boxDimension()
            .values()
            .get("value"),
        dimension,
        0.1);
  }
}

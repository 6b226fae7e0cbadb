package org.iterum.random.variable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.iterum.api.Accuracy;
import org.iterum.api.Guarantee;
import org.iterum.api.InvalidInputException;
import org.iterum.core.expression.Expression;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Budget;
import org.iterum.core.value.Samples;
import org.iterum.core.value.TrackedReal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeansTest {
  private static TrackedReal mean(String law, String formula, long seed) {
    Variables variables =
        Variables.of(
            Stream.of("a", "b", "c", "d")
                .collect(Collectors.toMap(name -> name, name -> Distribution.parse(law))));
    return new Means(variables, Effort.of(Accuracy.byDefault(), 4000, seed), Budget.ofSeconds(100))
        .of(Expression.parse(formula));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform(1, 3)            | a^2 * b          | 26/3
          normal(1, 2)             | a^4              | 73
          beta(2, 3)               | a^2              | 1/5
          gamma(3, 1/2)            | a^3              | 15/2
          normal(1, 2)             | cos(a)^2 + sin(a)^2 - 1 | 0
          bernoulli(0.3)           | 2^(a + b)        | 169/100
          discrete(1: 1/4, 4: 3/4) | sqrt(a)          | 7/4
          dirichlet(1, 2, 3)       | a1 * a2^2        | 1/56
          permutation(1, 2, 6)     | a1 * a2^2 * a3   | 36
          permutation(1, 1, 4)     | a1 / a2          | 7/4
          """)
  void polynomialsAndFiniteSumsAreExact(String law, String formula, String truth) {
    assertThat(mean(law, formula, 0).exact()).isEqualTo(Scalar.parse(truth).exact());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform(0, 1)      | a^(-0.9)             | 10                  | 1e-7
          uniform(0, 1)      | log(1 - a)           | -1                  | 1e-11
          uniform(-1, 1)     | log(abs(a))          | -1                  | 1e-9
          uniform(0, 1)      | floor(3 * a + 0.2)   | 1.2                 | 1e-10
          uniform(0, 1)      | max(a, b)            | 2/3                 | 1e-8
          uniform(0, 1)      | a / (a + b + c)      | 1/3                 | 1e-4
          uniform(0, 2*pi)   | cos(a + b)           | 0                   | 1e-10
          normal(0, 1)       | a^2*cos(b)*(c + cos(d))^2 | (3 + e^-2)/2/sqrt(e) | 1e-12
          normal(0, 1)       | abs(a)               | sqrt(2/pi)          | 1e-12
          normal(0, 1)       | cos(a + b)           | exp(-1)             | 1e-9
          lognormal(0, 1)    | a^5.5                | exp(5.5^2/2)        | 1e-5
          beta(1/2, 1/2)     | log(a)               | -log(4)             | 1e-8
          beta(0.05, 0.05)   | a + 0*sin(a) + abs(a)| 1                   | 1e-2
          beta(900, 900)     | abs(a)               | 1/2                 | 1e-11
          gamma(1/2, 2)      | sqrt(a)              | sqrt(2/pi)          | 1e-12
          dirichlet(1, 1, 1) | max(a1, a2)          | 1/2                 | 1e-8
          """)
  void quadratureCoversTheTruth(String law, String formula, String truth, double width) {
    TrackedReal mean = mean(law, formula, 0);
    assertThat(mean.guarantee()).isEqualTo(Guarantee.ESTIMATE);
    assertThat(mean.error()).isLessThan(width);
    assertThat(mean.doubleValue())
        .isCloseTo(Scalar.parse(truth).doubleValue(), within(mean.error()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a + step(1e-6 - abs(a - 0.37))                          | 0.500002           | 1e-12
          a + exp(-(1e5*(a - 0.37))^2)                            | 1/2 + sqrt(pi)/1e5 | 1e-12
          max(0, 1e-4 - abs(a - 0.37))                            | 1e-8               | 1e-15
          1e20*step(1e-20 - a)                                    | 1                  | 1e-10
          abs(a - 0.37)^(-1/2)                        | 2*sqrt(0.37) + 2*sqrt(0.63)    | 1e-4
          exp((a + 1e9) - 1e9 - 0.1)                              | (e - 1)/e^0.1      | 1e-5
          step(a - b) + step(1e-6 - (a - 0.7)^2 - (b - 0.2)^2)    | 1/2 + pi/1e6       | 1e-9
          a + exp(-1e7*((a - 0.7)^2 + (b - 0.2)^2))               | 1/2 + pi/1e7       | 1e-9
          a + exp(-((a - 0.7114)^2 + (b - 0.2141)^2)/0.002^2)     | 1/2 + pi*0.002^2   | 1e-7
          step(1e-8 - (a + 1e7 - 1e7 - 0.495)^2 - (b - 0.348)^2)  | pi/1e8             | 1e-10
          a*step(1e-3 - abs(b - 0.7))                             | 1e-3               | 1e-11
          step(a - b) + step(1e-8 - (a - 0.77)^2 - (b - 0.7695)^2) | 1/2 + pi/1e8      | 1e-10
          abs(a - b) + exp(-1e7*((a - 0.63)^2 + (b - 0.631)^2))   | 1/3 + pi/1e7       | 1e-9
          log(abs(a - b))                                         | -3/2               | 1e-9
          b*c + step(a - 0.41)*step(0.411 - a)                    | 0.251              | 1e-5
          1 + 1e6*exp(-1e4*((a - 0.7)^2 + (b - 0.2)^2 + (c - 0.4)^2)) | 1 + pi^1.5     | 1e-2
          """)
  void featuresBetweenTheNodesAreFound(String formula, String truth, double width) {
    quadratureCoversTheTruth("uniform(0, 1)", formula, truth, width);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 + 1e-6/abs(a - 0.37)", "1/(a*(1 - log(a)))", "1/(a*sqrt(b + c + d))"})
  void aMeanThatDivergesSlowlyHasNoErrorBar(String formula) {
    assertThat(mean("uniform(0, 1)", formula, 0).isDoubtful()).isTrue();
  }

  @Test
  void sampledIntervalsCoverRareEvents() {
    // The corner of the cube below a + b + c + d = t has the volume t⁴/24.
    for (double t : new double[] {0.1, 0.3, 0.4}) {
      String formula = "step(" + t + " - a - b - c - d)";
      assertThat(
              LongStream.range(0, 100)
                  .mapToObj(seed -> mean("uniform(0, 1)", formula, seed))
                  .filter(mean -> !mean.isDoubtful() && mean.error() < 0.005)
                  .filter(
                      mean -> Math.abs(mean.doubleValue() - Math.pow(t, 4) / 24) <= mean.error())
                  .count())
          .isGreaterThanOrEqualTo(98);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cos(a)^2 + sin(a)^2 - 1            | true
          (abs(a) + b)*c - c*b - abs(a)*c    | true
          step(0.001 - a)                    | false
          abs(a) - a                         | false
          exp(-1e9*a^2)                      | false
          a - atan(pi/1009)                  | false
          """)
  void onlyIdentitiesVanish(String formula, boolean vanishes) {
    Distribution normal = Distribution.parse("normal(0, 1)");
    Support support =
        new Support(
            Variables.of(Map.of("a", normal, "b", normal, "c", normal)), Budget.ofSeconds(5));
    assertThat(support.vanishes(Expression.parse(formula))).isEqualTo(vanishes);
  }

  @Test
  void aDivergentMeanIsInfinite() {
    assertThat(mean("uniform(0, 1)", "1 / a", 0).isFinite()).isFalse();
    assertThat(mean("uniform(0, 1)", "(1 - a)^(-1.1)", 0).isFinite()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform(0, 1)", "gamma(0.3, 2)", "beta(2, 5)", "lognormal(0, 1)"})
  void sampledIntervalsCoverTheTruth(String law) {
    assertThat(
            LongStream.range(0, 60)
                .mapToObj(seed -> mean(law, "a / (a + b + c + d)", seed))
                .filter(
                    mean ->
                        mean.guarantee() == Guarantee.CONFIDENCE
                            && Math.abs(mean.doubleValue() - 0.25) <= mean.error())
                .count())
        .isGreaterThanOrEqualTo(57);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform(1, 3) | a
          normal(1, 2) | a
          lognormal(-1, 1/2) | a
          beta(1/2, 3) | a
          beta(3, 2) | a
          gamma(3, 1/2) | a
          gamma(1/2, 3) | a
          discrete(1: 1/4, 4: 3/4) | a
          dirichlet(1, 2, 3) | a2
          permutation(1, 2, 6) | a1 - a3
          """)
  void drawsHaveTheMomentsOfTheirLaw(String law, String formula) {
    String square = "(" + formula + ")^2";
    KeyStream random = new KeyStream();
    Program.Run run =
        new Program(
                Variables.of(Map.of("a", Distribution.parse(law))),
                List.of(Expression.parse(square)))
            .open(50_000, random);
    for (int lane = 0; lane < 50_000; lane++) {
      random.restart(KeyStream.child(1, lane));
      run.draw(lane);
    }
    TrackedReal sampled = Samples.mean(run.evaluate()[0]);
    assertThat(sampled.doubleValue())
        .isCloseTo(mean(law, square, 0).doubleValue(), within(1.5 * sampled.error()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          unifrom(0, 1)            | did you mean 'uniform'
          uniform(0                | put it in quotes
          uniform(1, 0)            | must be at least 1
          normal(0)                | normal(mean, deviation)
          discrete(1: 0.5, 2: 0.4) | sum to 0.9
          bernoulli(2)             | from 0 to 1
          gamma(0, 1)              | shape is 0
          """)
  void badDistributionsAreRefused(String text, String message) {
    assertThatThrownBy(() -> Distribution.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}

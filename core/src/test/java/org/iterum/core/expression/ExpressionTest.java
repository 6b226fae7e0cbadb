package org.iterum.core.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.iterum.api.InvalidInputException;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Budget;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.Exact;
import org.iterum.core.number.Monomial;
import org.iterum.core.number.Polynomial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static final List<String> FORMULAS =
      List.of(
          "x^3 - 2*x/7 + 1",
          "sqrt(x)",
          "log(x)",
          "x^(1/3)",
          "x^(-3/2)",
          "x^-5",
          "2^x",
          "x^x",
          "exp(3*i*x)/(x + 5)",
          "sin(x + i)*cos(i*x)",
          "tan(x/4)",
          "asin(x)",
          "acos(x/4)",
          "atan(x)",
          "atan(x + i/2)",
          "sinh(x) + cosh(x)*tanh(x)",
          "abs(x - 1)",
          "abs(x + i)^3",
          "arg(x + i)",
          "atan2(x, 2)",
          "im(conj(x + i)^2)",
          "min(x, 1) + max(x^2, 2)",
          "floor(x) + ceil(x) + step(x) + sign(x)",
          "sqrt(-(x^2) - 1)",
          "sqrt(x^2 + 1)",
          "((x - 1)^2 + (2*x)^2)^(3/2)",
          "sqrt(x^2 + (x + 3*i)^2)",
          "(x + 2*i)^(x - i)");

  private static Map<String, ComplexBall> at(double x) {
    return Map.of("x", ComplexBall.of(Ball.of(x)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.85; 17/20",
        "2^-40; 1/1099511627776",
        "-2^2; -4",
        "2^3^2; 512",
        "1 - 2 - 3; -4",
        "12/2/3; 2",
        "1e-3 + .5; 501/1000",
        "(1 + 2*i)^2; -3 + 4*i",
        "2**3; 8",
        "−1 × 3; -3",
        "cos(pi/6); sqrt(3)/2",
        "sin(-7*pi/6); 1/2",
        "cos(2*pi/5); -1/4 + sqrt(5)/4",
        "exp(i*pi/3); 1/2 + i*sqrt(3)/2",
        "8^(3/2); 16*sqrt(2)",
        "abs(3 + 4*i); 5",
        "floor(-sqrt(2)); -2",
        "max(1/3, 0.3); 1/3",
        "tan(pi/4); 1"
      })
  void evaluatesExactly(String text, String form) {
    assertThat(Scalar.parse(text).exact().orElseThrow()).hasToString(form);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2x; write * between",
        "0,5; with a point",
        "sqr(2); did you mean 'sqrt'",
        "(1 + 2; should follow",
        "1/0; division by zero",
        "10^10^10; too long",
        "1e999999999999; too long",
        "|2|; abs",
        "min(1); takes 2",
        "1/(pi - pi); no finite value",
        "q; unknown name",
        "exp(exp(30)); no finite value"
      })
  void explainsWhatIsWrong(String text, String cure) {
    assertThatThrownBy(() -> Scalar.parse(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void refusesWhatIsTooLarge() {
    for (String text :
        List.of(
            "(".repeat(5000),
            "tan(".repeat(50) + "x" + ")".repeat(50),
            "x+".repeat(5000) + "1",
            "1".repeat(30_000))) {
      assertThatThrownBy(() -> Expression.parse(text)).isInstanceOf(InvalidInputException.class);
    }
  }

  @Property(seed = "1", tries = 3000)
  void anyTextGivesAValueOrAClearError(@ForAll long seed) {
    String[] tokens = {
      "1", "0", "2", ".5", "9e9", "pi", "e", "i", "+", "-", "*", "/", "^", "(", ")", ")", "sqrt(",
      "log(", "tan(", "asin(", "min(", ",", " ", "é"
    };
    Random random = new Random(seed);
    String text =
        IntStream.range(0, 1 + random.nextInt(7))
            .mapToObj(i -> tokens[random.nextInt(tokens.length)])
            .collect(Collectors.joining());
    Scalar value;
    try {
      value = Scalar.parse(text);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).isNotBlank();
      return;
    }
    assertThat(Scalar.parse(value.toString()).toBall(80).subtract(value.toBall(80)).containsZero())
        .isTrue();
  }

  @Test
  void blocksAgreeWithBallsOnAndOffTheRealLine() {
    for (String formula : FORMULAS) {
      Expression expression = Expression.parse(formula);
      BlockFunction.Evaluator evaluator = expression.compile(name -> 0).evaluator(3);
      for (double[] xs : new double[][] {{0.3, 0.7, 0.9}, {-2.5, 0.4, 1.7}, {0.1, 0.2, 0.6}}) {
        Block block = evaluator.evaluate(new double[][] {xs});
        for (int i = 0; i < xs.length; i++) {
          ComplexBall truth = expression.enclose(at(xs[i]), 100);
          double slack = 1e-13 * (1 + truth.abs().doubleValue());
          assertThat(block.re()[i])
              .as("%s at %s", formula, xs[i])
              .isCloseTo(truth.re().doubleValue(), within(slack));
          assertThat(block.im()[i])
              .as("%s at %s", formula, xs[i])
              .isCloseTo(truth.im().doubleValue(), within(slack));
        }
      }
    }
  }

  @Test
  void derivativesAgreeWithDifferenceQuotients() {
    for (String formula : FORMULAS) {
      Expression expression = Expression.parse(formula);
      for (double x : new double[] {0.375, 1.625}) {
        ComplexBall quotient =
            expression
                .enclose(at(x + 0x1p-40), 200)
                .subtract(expression.enclose(at(x - 0x1p-40), 200))
                .scaleByTwo(39);
        ComplexBall slope =
            Expression.parse(expression.derivative("x").toString()).enclose(at(x), 200);
        assertThat(slope.subtract(quotient).log2Magnitude()).as(formula).isLessThan(-60);
      }
    }
  }

  @Property(seed = "2", tries = 40)
  void intervalBoundsContainEveryValue(
      @ForAll @DoubleRange(min = 0.1, max = 3) double low,
      @ForAll @DoubleRange(min = 0.01, max = 1) double share,
      @ForAll boolean negative) {
    double from = negative ? -low : low;
    double to = from * (1 + share / 4);
    for (String formula : FORMULAS) {
      Expression expression = Expression.parse(formula);
      ComplexBall bounds =
          expression.enclose(
              Map.of("x", ComplexBall.of(Ball.hull(Ball.of(from), Ball.of(to)))), 64);
      for (double x : new double[] {from, (from + to) / 2, to}) {
        assertThat(bounds.subtract(expression.enclose(at(x), 100)).containsZero())
            .as(formula)
            .isTrue();
      }
    }
  }

  @Test
  void intervalBoundsOfMonotoneFunctionsAreTight() {
    Ball range =
        Expression.parse("log(1/sqrt(x))")
            .enclose(Map.of("x", ComplexBall.of(Ball.hull(Ball.of(1), Ball.of(4)))), 64)
            .re();
    assertThat(range.lower().doubleValue()).isCloseTo(-Math.log(2), within(1e-6));
    assertThat(range.upper().doubleValue()).isCloseTo(0, within(1e-6));
  }

  @Test
  void recognizesPolynomials() {
    assertThat(Expression.parse("abs(x + i*y)^4/pi + sqrt(x^2 + 1)^2").degree()).hasValue(4);
    assertThat(Expression.parse("abs(x)^3").degree()).isEmpty();
    assertThat(Expression.parse("1/x").degree()).isEmpty();
    Polynomial<Exact> square =
        Expression.parse("abs(x + i*y)^2")
            .toPolynomial(
                List.of("x", "y")::indexOf,
                value -> value.exact().orElseThrow(),
                Budget.ofSeconds(1));
    assertThat(square.terms())
        .isEqualTo(Map.of(Monomial.of(2), Exact.ONE, Monomial.of(0, 2), Exact.ONE));
  }

  @Test
  void provesZeroOnlyWhereItIs() {
    assertThat(Scalar.parse("(-1/3)*sin(1) + sin(1)/3").isZero()).isTrue();
    assertThat(Scalar.parse("(sin(1)^2 + cos(1)^2)^2 - 1").isZero()).isTrue();
    assertThat(Scalar.parse("pi + 1e-900 - pi").isZero()).isFalse();
  }
}

package org.iterum.core.expression;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.iterum.api.InvalidInputException;
import org.iterum.api.LimitExceededException;
import org.iterum.core.number.Ball;
import org.iterum.core.number.ComplexBall;
import org.iterum.core.number.IndeterminateException;
import org.iterum.core.number.Interval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnclosureTest {
  private static final List<String> LEAVES = List.of("x", "y", "x", "y", "1/3", "2", "pi", "i");
  private static final List<String> FORMS =
      List.of(
          ("A + B;A - B;A*B;A/B;A^B;A^2;A^-3;A^(3/2);sqrt(A);exp(A);log(A);sin(A);cos(A);asin(A);"
                  + "atan(A);abs(A);abs(A)^2;arg(A);conj(A);im(A);floor(A);step(A);max(A, B);"
                  + "atan2(A, B);sqrt(A^2 + B^2);tanh(A)")
              .split(";"));

  private static String formula(Random random, int depth) {
    return depth == 0
        ? LEAVES.get(random.nextInt(LEAVES.size()))
        : FORMS
            .get(random.nextInt(FORMS.size()))
            .replace("A", "(" + formula(random, depth - 1) + ")")
            .replace("B", "(" + formula(random, random.nextInt(depth)) + ")");
  }

  private static Enclosure enclose(String formula, Interval x, Interval y) {
    return Expression.parse(formula).compile(name -> name.equals("x") ? 0 : 1).enclose(x, y);
  }

  private static Interval side(Random random) {
    double start = random.nextBoolean() ? random.nextInt(-1, 2) : random.nextDouble(-4, 4);
    return new Interval(start, start + Math.pow(random.nextDouble(2), random.nextInt(1, 20)) % 5);
  }

  private static ComplexBall within(Interval side, Random random) {
    double share = Math.max(0, Math.min(1, random.nextDouble(-0.3, 1.3)));
    return ComplexBall.of(Ball.of(Math.min(side.upper(), side.lower() + share * side.width())));
  }

  @Property(seed = "1", tries = 5000)
  void holdsTheValuesThatBallsGiveAtPointsOfTheBox(@ForAll long seed) {
    Random random = new Random(seed);
    String formula = formula(random, random.nextInt(1, 4));
    Interval x = side(random);
    Interval y = side(random);
    Enclosure enclosure;
    ComplexBall value;
    try {
      enclosure = enclose(formula, x, y);
      value =
          Expression.parse(formula)
              .enclose(Map.of("x", within(x, random), "y", within(y, random)), 128);
    } catch (InvalidInputException | IndeterminateException | LimitExceededException noValue) {
      return;
    }
    assertThat(
            enclosure.re().meets(Interval.of(value.re()))
                && enclosure.im().meets(Interval.of(value.im())))
        .as("%s on %s × %s: %s holds %s", formula, x, y, enclosure, value)
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "step(x - 0.3); BROKEN",
        "step(x + 0.3); ANALYTIC",
        "step(2 - abs(x - y))*x; ANALYTIC",
        "abs(x - y); CONTINUOUS",
        "abs(x); ANALYTIC",
        "exp(-abs(x - y)^2); ANALYTIC",
        "sqrt(x^2 + y^2); CONTINUOUS",
        "x^0.3; CONTINUOUS",
        "log(x); BROKEN",
        "1/(x - y); BROKEN",
        "min(x, y); CONTINUOUS",
        "min(x, y + 1); ANALYTIC",
        "log(i*(x - 1/2) - 1); BROKEN",
        "exp(i*x)/(2 + i*y); ANALYTIC"
      })
  void knowsWhereAFormulaIsRegular(String formula, Enclosure.Regularity expected) {
    Interval unit = new Interval(0, 1);
    assertThat(enclose(formula, unit, unit).regularity()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"exp(x)*cos(y), 0, 1e-14", "log(1 + 1e-18*x)*1e18, 0.7, 1e3"})
  void showsCancellationAtAPoint(String formula, double leastWidth, double mostWidth) {
    assertThat(enclose(formula, Interval.of(0.7), Interval.of(0.2)).width())
        .isBetween(leastWidth, mostWidth);
  }
}

package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/**
 * Means of rough functions, by every method. Tilings of the interval and the square give closed
 * forms; other systems are held against brute force and against themselves.
 */
final class ExpectationTrials implements Subject {
  /** A function of X, Y, U and V, and its mean where those are uniform on [0, 1]. */
  private record Known(String function, String mean) {}

  @Override
  public void round(Trials trials) {
    for (int i = 0; i < 4; i++) {
      onTiling(trials, ofOnePoint(trials), 1);
    }
    onTiling(trials, ofTwoPoints(trials), 1);
    onTiling(trials, inTheSquare(trials), 2);
    onSurface(trials);
    bent(trials, trials.pick(ofOnePoint(trials), ofOnePoint(trials), ofTwoPoints(trials)));
    rewritten(trials, AffineCase.separatedOnLine(trials.random()), ofOnePoint(trials));
    rewritten(trials, AffineCase.any(trials.random(), 2), inTheSquare(trials));
    correlation(trials, trials.pick(1, 2));
    divergent(trials);
    cloud(trials);
  }

  private static String place(Trials trials) {
    return "(" + fraction(trials.random().nextInt(10_000, 90_000), 99_991) + ")";
  }

  private static Known known(Trials trials, String... pairs) {
    String a = place(trials);
    String b = place(trials);
    String k = Integer.toString((int) Math.pow(10, trials.random().nextDouble(1.9, 5)));
    String s = "(" + fraction(trials.random().nextInt(1, 18), 20) + ")";
    String[] parts =
        trials
            .pick(pairs)
            .replace("A", a)
            .replace("B", b)
            .replace("K", k)
            .replace("S", s)
            .split(" = ", -1);
    return new Known(parts[0], parts[1]);
  }

  private static Known ofOnePoint(Trials trials) {
    return known(
        trials,
        "step(A - X)*exp(X) = exp(A) - 1",
        "X + step(1/K - abs(X - A))/K = 1/2 + 2/K^2",
        "abs(X - A) = (A^2 + (1 - A)^2)/2",
        "sqrt((X - A)^2) = (A^2 + (1 - A)^2)/2",
        "sin(X) + max(0, 1 - K*abs(X - A)) = 1 - cos(1) + 1/K",
        "cos(3*X) + exp(-(K*(X - A))^2)/1000 = sin(3)/3 + sqrt(pi)/K/1000",
        "exp(X) + 1/(1 + (K*K*(X - A))^2) = e - 1 + (atan(K*K*A) + atan(K*K*(1 - A)))/K^2",
        "abs(X - A)^-S = (A^(1 - S) + (1 - A)^(1 - S))/(1 - S)",
        "X + abs(X - A)^-S/K^2 = 1/2 + (A^(1 - S) + (1 - A)^(1 - S))/(1 - S)/K^2",
        "abs(X - A)^S = (A^(1 + S) + (1 - A)^(1 + S))/(1 + S)",
        "log(abs(X - A)) = A*log(A) + (1 - A)*log(1 - A) - 1",
        "(X - A)/abs(X - A) = 1 - 2*A",
        "tanh(K*(X - A)) + 1 = 2 - 2*A + log((1 + exp(-2*K*(1 - A)))/(1 + exp(-2*K*A)))/K",
        "floor(7*X + A) = 3 + A",
        "cos(K*X/10) = 10*sin(K/10)/K",
        "log(1 + X/K^4)*K^4 = K^4*((1 + K^4)*log(1 + 1/K^4) - 1)");
  }

  private static Known ofTwoPoints(Trials trials) {
    return known(
        trials,
        "step(10/K - abs(X - U)) = 20/K - 100/K^2",
        "abs(X - U)^-S = 2/(1 - S)/(2 - S)",
        "log(abs(X - U)) = -3/2",
        "X*U + exp(-(K*(X - U))^2) = 1/4 + sqrt(pi)/K - 1/K^2",
        "max(X, U + A) = 1/2 + A + (1 - A)^3/6",
        "step(A - X)*cos(U) = A*sin(1)");
  }

  private static Known inTheSquare(Trials trials) {
    return known(
        trials,
        "step(S/10 - sqrt((X - A)^2 + (Y - B)^2)) = pi*S^2/100",
        "cos(Y) + exp(-K^2*((X - A)^2 + (Y - B)^2)) = sin(1) + pi/K^2",
        "max(0, X + Y - 2 + S) = S^3/6",
        "1/sqrt(X^2 + Y^2) = 2*log(1 + sqrt(2))",
        "exp(A*X)*cos(9*Y) = (exp(A) - 1)/A*sin(9)/9");
  }

  /** Unequal tiles, some reflected, with their lengths as weights. */
  private static AffineCase tiling(Random random, int dimension) {
    List<List<Scalar[]>> axes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      Scalar cut = fraction(random.nextInt(5, 13), 17);
      Scalar rest = Scalar.ONE.subtract(cut);
      axes.add(
          List.of(
              new Scalar[] {cut, Scalar.ZERO},
              random.nextBoolean()
                  ? new Scalar[] {rest, cut}
                  : new Scalar[] {rest.negate(), Scalar.ONE}));
    }
    List<AffineMap> maps = new ArrayList<>();
    List<Scalar> weights = new ArrayList<>();
    for (int tile = 0; tile < 1 << dimension; tile++) {
      Scalar[] x = axes.get(0).get(tile % 2);
      Scalar[] y = axes.get(dimension - 1).get(tile / 2);
      maps.add(
          dimension == 1
              ? AffineMap.parse(x[0] + ", " + x[1])
              : AffineMap.parse(x[0] + ", 0, " + x[1], "0, " + y[0] + ", " + y[1]));
      weights.add((dimension == 1 ? x[0] : x[0].multiply(y[0])).abs());
    }
    return new AffineCase(maps, weights);
  }

  /** Puts a formula in #, for the coordinate, in place of each capital. */
  private static String through(String function, String formula) {
    String result = function;
    for (String name : List.of("X", "Y", "U", "V")) {
      result =
          result.replace(name, "(" + formula.replace("#", name.toLowerCase(Locale.ROOT)) + ")");
    }
    return result;
  }

  private static String method(Trials trials) {
    String goal = trials.pick("", "", ", digits: " + trials.random().nextInt(2, 10));
    String method =
        trials.pick("auto", "cubature", "cubature", "chaos-game", "systematic", "richardson");
    return method.equals("chaos-game")
        ? "method: chaos-game, samples: " + trials.pick(20_000, 300_000)
        : "budget: 0.1, method: " + method + goal;
  }

  /** Rounding may leave a method no value, but it must not take the integral for divergent. */
  private static Reading mean(Trials trials, Object system, String function, String method) {
    Answer answer =
        trials.attempt("expectation", "system: %s, function: \"%s\", %s", system, function, method);
    trials.require(
        !answer.result().shortfall().orElse("").contains("diverge"),
        "a convergent integral must not be said to diverge",
        answer);
    return answer.value();
  }

  private static void onTiling(Trials trials, Known known, int dimension) {
    String scale = trials.pick("1", "1", "pi*1e-30", "-1000");
    String shift = "(" + scale + ")*" + trials.pick("0", "0", "1000/7", "pi*1e7");
    trials.agree(
        "closed form",
        Reading.known(known.mean()),
        mean(
            trials,
            tiling(trials.random(), dimension).moved(scale, shift),
            through(known.function(), "(# - " + shift + ")/(" + scale + ")"),
            method(trials)));
  }

  /** The halves of the interval, conjugated by t = cx/(1 + (c − 1)x). */
  private static void bent(Trials trials, Known known) {
    int c = trials.random().nextInt(5, 8);
    String t = "(%d/4*#/(1 + %d/4*#))".formatted(c, c - 4);
    String back = "(#)/(%d/4 - %d/4*(#))".formatted(c, c - 4);
    String system =
        "{kind: interval, maps: [{map: \"%s\", weight: 1/2}, {map: \"%s\", weight: 1/2}]}"
            .formatted(
                back.replace("#", t.replace("#", "x") + "/2"),
                back.replace("#", t.replace("#", "x") + "/2 + 1/2"));
    trials.agree(
        "Möbius map",
        Reading.known(known.mean()),
        mean(trials, system, through(known.function(), t), method(trials)));
  }

  /** The cells of a data surface have no rules, and its moments have a recursion of their own. */
  private static void onSurface(Trials trials) {
    String system =
        "{kind: scattered-surface, points: [[0, 0, 0], [1, 0, %s], [0, 1, %s], [1, 1, 0], [%s, %s, 1]], scalings: %s}"
            .formatted(
                place(trials),
                place(trials),
                place(trials),
                place(trials),
                fraction(trials.random().nextInt(-6, 7), 10));
    int power = trials.random().nextInt(1, 4);
    trials.agree(
        "recursion",
        trials.ask("graph-moment", "system: %s, powers: [1, 0, %d]", system, power).value(),
        mean(trials, system, "x*z^" + power, method(trials)));
  }

  private static void rewritten(Trials trials, AffineCase system, Known known) {
    String function = through(known.function(), "#");
    if (function.contains("^-") || function.contains("1/sqrt")) {
      function = "log(abs(x - " + place(trials) + "))";
    }
    Reading plain = mean(trials, system, function, "method: cubature, budget: 0.2");
    trials.agree(
        "second iterate", plain, mean(trials, system.secondIterate(), function, method(trials)));
    trials.agree(
        "permuted",
        plain,
        mean(trials, system.permuted(trials.random()), function, method(trials)));
    if (system.maps().get(0).dimension() == 2) {
      String slope = trials.pick("3", "10*e");
      trials.agree(
          "shear",
          plain,
          mean(
              trials,
              system.sheared(slope),
              function
                  .replace("(x)", "(x - " + slope + "*y)")
                  .replace("(x - (", "(x - " + slope + "*y - ("),
              method(trials)));
    }
  }

  private static void correlation(Trials trials, int dimension) {
    AffineCase system =
        dimension == 1 && trials.random().nextBoolean()
            ? AffineCase.separatedOnLine(trials.random())
            : AffineCase.any(trials.random(), dimension);
    Scalar radius = fraction(1, (long) Math.pow(10, trials.random().nextDouble(0.5, 2.8)));
    String distance = dimension == 1 ? "abs(x - u)" : "sqrt((x - u)^2 + (y - v)^2)";
    Reading counted = new PairCount(system).within(radius.doubleValue());
    for (String method : List.of("budget: 0.1", method(trials))) {
      trials.agree(
          "brute force",
          counted,
          mean(trials, system, "step(" + radius + " - " + distance + ")", method));
    }
  }

  private static void divergent(Trials trials) {
    Known known =
        known(
            trials,
            "1/abs(X - A) = ",
            "cos(X) + 1/K/(X - A)^2 = ",
            "1/abs(X - U) = ",
            "abs(X - U)^(-1 - S) = ",
            "1/(X^2 + U^2) = ");
    String method = trials.pick("auto", "cubature", "chaos-game", "systematic");
    Answer answer =
        trials.attempt(
            "expectation",
            "system: %s, function: \"%s\", method: %s",
            tiling(trials.random(), 1),
            through(known.function(), "#"),
            method);
    trials.require(
        answer.isRefused() && answer.result().shortfall().orElse("").contains("diverge"),
        "a divergent integral must fail",
        answer);
  }

  /** Points a tenth apart, so that rounding decides which pairs lie within a tenth. */
  private static void cloud(Trials trials) {
    int count = trials.random().nextInt(60, 200);
    int first = trials.pick(0, 1_000_000);
    String file =
        trials.file(
            "tenths.csv",
            IntStream.range(first, first + count)
                .mapToObj(k -> k / 10 + "." + k % 10)
                .collect(Collectors.joining("\n", "x\n", "\n")));
    Known known =
        trials.pick(
            new Known("step(0.1 - abs(x - u))", "(2*N - 1)/N^2"),
            new Known("abs(x - u)", "(N^2 - 1)/(30*N)"),
            new Known("cos(20*pi*(x - u) + 1)", "cos(1)"));
    trials.agree(
        "closed form",
        Reading.known(known.mean().replace("N", Integer.toString(count))),
        mean(trials, "{kind: points, file: " + file + "}", known.function(), "method: sum"));
  }
}

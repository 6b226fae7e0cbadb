package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Box integrals of similarities, their poles, and the formulas of string-generated Cantor sets. */
final class BoxIntegralTrials implements Subject {
  @Override
  public void round(Trials trials) {
    uniformInterval(trials);
    rewritten(trials, AffineCase.separatedOnLine(trials.random()), "0");
    rewritten(trials, planar(trials), "0, 0");
    polygon(trials);
    twoPieces(trials);
    strings(trials);
  }

  /** Lebesgue measure, from pieces that touch and may be reflected or very unequal. */
  private static void uniformInterval(Trials trials) {
    Scalar cut = Scalar.parse(trials.pick("1/2", "1/3", "(3 - sqrt(5))/2", "1/pi", "1/20"));
    Scalar rest = Scalar.ONE.subtract(cut);
    AffineCase system =
        new AffineCase(
            List.of(
                AffineMap.scaling(cut, List.of(Scalar.ZERO)),
                trials.random().nextBoolean()
                    ? AffineMap.scaling(rest, List.of(cut))
                    : AffineMap.scaling(rest.negate(), List.of(Scalar.ONE))),
            List.of(cut, rest));
    String s = trials.pick("(-1/4)", "(1/2)", "3", "(pi)", "(41/2)");
    String p = trials.pick("0", "(1/3)", "(1/e)", "(1e-14)");
    trials.agree(
        "B of an interval",
        integral(trials, system, "integral: B, s: %s, about: %s, digits: 9".formatted(s, p)),
        Reading.known("(P^(S + 1) + (1 - P)^(S + 1))/(S + 1)".replace("P", p).replace("S", s)));
    trials.agree(
        "Delta of an interval",
        integral(trials, system, "integral: Delta, s: %s, digits: 5, budget: 2".formatted(s)),
        Reading.known("2/((S + 1)*(S + 2))".replace("S", s)));
    trials.agree(
        "pole of an interval",
        trials
            .ask(
                "poles", "system: %s, integral: Delta, count: 0, plot-points: 0, budget: 1", system)
            .value(),
        Reading.known(-1));
    Answer divergent =
        trials.attempt(
            "box-integral",
            "system: %s, integral: Delta, s: %s",
            system,
            trials.pick(-1, -1.01, -3));
    trials.require(
        divergent.isRefused() && divergent.result().shortfall().orElseThrow().contains("diverge"),
        "a divergent integral must fail",
        divergent);
  }

  /** Two or three small similarities, turned, mirrored and apart; the first fixes the origin. */
  private static AffineCase planar(Trials trials) {
    List<AffineMap> maps = new ArrayList<>();
    for (int count = trials.random().nextInt(2, 4); maps.size() < count; ) {
      String ratio = trials.pick("1/4", "1/5", "1/7", "1/12");
      String angle = trials.pick("0", "pi/2", "pi/3", "1");
      int mirror = trials.pick(1, -1);
      maps.add(
          AffineMap.parse(
              "%s*cos(%s), %d*%s*sin(%s), %d"
                  .formatted(ratio, angle, -mirror, ratio, angle, maps.size() % 2),
              "%s*sin(%s), %d*%s*cos(%s), %d"
                  .formatted(ratio, angle, mirror, ratio, angle, maps.size() / 2)));
    }
    return AffineCase.withWeights(maps, trials.random());
  }

  private static void rewritten(Trials trials, AffineCase system, String origin) {
    String s = trials.pick("(-1/20)", "(1/3)", "1", "4", "(15/2)");
    String kind = trials.pick("B", "Delta");
    String keys = "integral: %s, s: %s".formatted(kind, s);
    String rough = keys + ", digits: 7";
    Reading plain = integral(trials, system, keys + ", method: series");
    trials.agree("permuted", plain, integral(trials, system.permuted(trials.random()), rough));
    trials.agree("second iterate", plain, integral(trials, system.secondIterate(), rough));
    trials.agree("digits", plain, integral(trials, system, keys + ", digits: 1"));
    String scale = trials.pick("(1e-200)", "(1e200)", "(pi*1e-30)");
    String tolerance =
        "1e" + Math.round(Scalar.parse(s + "*log" + scale + "/log(10) - 8").doubleValue());
    trials.agree(
        "scale",
        plain,
        integral(trials, system.moved(scale, "0"), keys + ", tolerance: " + tolerance)
            .times(scale + "^(-" + s + ")"));
    String shift = trials.pick("1e14 + 1/7", "pi*1e14", "-1e60");
    String about = kind.equals("B") ? ", about: [" + origin.replace("0", shift) + "]" : "";
    trials.agree("far shift", plain, integral(trials, system.moved("1", shift), rough + about));
    Reading pole = pole(trials, system, kind, "").value();
    trials.agree("pole, iterate", pole, pole(trials, system.secondIterate(), kind, "").value());
    trials.agree("pole, shift", pole, pole(trials, system.moved("1", shift), kind, about).value());
  }

  /** The corners' mean is zero, but not provably so. Turning the polygon changes nothing. */
  private static void polygon(Trials trials) {
    int corners = trials.pick(5, 7, 9);
    String s = trials.pick("1", "-1/2", "5/2");
    String keys = "integral: %s, s: %s, digits: 7".formatted(trials.pick("B", "Delta"), s);
    trials.agree(
        "turned polygon",
        integral(trials, polygon(corners, "0"), keys),
        integral(trials, polygon(corners, "1"), keys));
    trials.agree(
        "polygon's variance",
        integral(trials, polygon(corners, "0"), "integral: B, s: 2, method: series"),
        Reading.known("25/24"));
  }

  private static AffineCase polygon(int corners, String turn) {
    return new AffineCase(
        IntStream.range(0, corners)
            .mapToObj(k -> "(%s + %d*pi/%d)".formatted(turn, 2 * k, corners))
            .map(angle -> AffineMap.parse("1/5, 0, cos" + angle, "0, 1/5, sin" + angle))
            .toList(),
        Collections.nCopies(corners, fraction(1, corners)));
  }

  /** Extreme ratios, gaps and weights, where the mean distance and the poles have closed forms. */
  private static void twoPieces(Trials trials) {
    String r = trials.pick("(1/3)", "(1/2 - 1e-14)", "(1/2 - pi*1e-14)", "(1e-150)", "(1/e)");
    String p = trials.pick("(1/2)", "(1/5)", "(1e-30)", "(1 - 1e-30)", "(1/pi)");
    String system =
        "{kind: affine, maps: [{matrix: R, offset: 0, weight: P},"
            + " {matrix: R, offset: 1 - R, weight: 1 - P}]}";
    UnaryOperator<String> filled = text -> text.replace("R", r).replace("P", p);
    system = filled.apply(system);
    trials.agree(
        "mean distance of two pieces",
        integral(trials, system, "integral: Delta, s: 1, method: series"),
        Reading.known(filled.apply("2*P*(1 - P)*(1 - R)/(1 - R*(P^2 + (1 - P)^2))")));
    trials.agree(
        "pole of Delta",
        pole(trials, system, "Delta", "").value(),
        Reading.known(filled.apply("-log(P^2 + (1 - P)^2)/log(R)")));
    Answer poles = trials.ask("poles", "system: %s, integral: B, count: 1, plot-points: 0", system);
    trials.agree("pole of B", poles.value(), Reading.known(filled.apply("-log(P)/log(R)")));
    trials.agree(
        "complex pole of B", poles.value("pole-1"), Reading.known(filled.apply("-log(P)/log(R)")));
  }

  private static void strings(Trials trials) {
    Random random = trials.random();
    int dimension = random.nextInt(1, 4);
    String string =
        random.ints(3, 0, dimension + 1).mapToObj(Integer::toString).collect(Collectors.joining());
    String form = "{kind: string-cantor, dimension: " + dimension + ", string: \"%s\"}";
    String system = form.formatted(string);
    Answer forms = trials.ask("closed-forms", "system: %s", system);
    trials.agree("B(2)", forms.value("b"), integral(trials, system, "integral: B, s: 2"));
    trials.agree(
        "Delta(2)", forms.value("delta"), integral(trials, system, "integral: Delta, s: 2"));
    long cells =
        string.chars().mapToLong(digit -> cells(dimension, digit - '0')).reduce(1, (a, b) -> a * b);
    trials.agree(
        "dimension by counting",
        trials.ask("dimension", "system: %s", form.formatted(string + string)).value(),
        Reading.known("log(" + cells + ")/log(27)"));
  }

  /** The ternary words of a length with at most so many ones. */
  private static long cells(int length, int ones) {
    return IntStream.range(0, (int) Math.pow(3, length))
        .filter(word -> Integer.toString(word, 3).chars().filter(c -> c == '1').count() <= ones)
        .count();
  }

  private static Reading integral(Trials trials, Object system, String keys) {
    return trials.ask("box-integral", "system: %s, %s", system, keys).value();
  }

  private static Answer pole(Trials trials, Object system, String kind, String keys) {
    return trials.ask(
        "poles", "system: %s, integral: %s, count: 0, plot-points: 0%s", system, kind, keys);
  }
}

package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** The metric minimal-lp, between points and between systems. */
final class TransportTrials implements Subject {
  /** A round of this budget has about a thousand cells. */
  private static final String BUDGET = "0.05";

  @Override
  public void round(Trials trials) {
    for (int k = 0; k < 4; k++) {
      points(trials);
    }
    systems(trials);
    line(trials);
    curved(trials);
    sampled(trials);
  }

  private static Reading distance(Trials trials, Object from, Object to, String p, String budget) {
    return trials
        .ask(
            "distance",
            "system: %s, to: %s, metric: {name: minimal-lp, p: %s, budget: %s}",
            from,
            to,
            p,
            budget)
        .value();
  }

  private static String exponent(Trials trials) {
    return trials.pick("1", "2", "1/2", "1/3", "1.7", "7", "1e-3", "300", "1e6");
  }

  /** What a scaling of space does to a distance. */
  private static String factor(String scale, String p) {
    return "(%s)^min(1, %s)".formatted(scale, p);
  }

  private static List<List<Scalar>> cloud(Random random, int size, int dimension) {
    return IntStream.range(0, size)
        .mapToObj(i -> random.ints(dimension, -20, 21).mapToObj(x -> fraction(x, 10)).toList())
        .toList();
  }

  private static List<List<Scalar>> moved(List<List<Scalar>> points, String scale, String shift) {
    return points.stream()
        .map(
            point ->
                point.stream()
                    .map(x -> x.add(Scalar.parse(shift)).multiply(Scalar.parse(scale)))
                    .toList())
        .toList();
  }

  private static String written(List<List<Scalar>> points) {
    return "{kind: points, points: " + points + "}";
  }

  private static String file(Trials trials, String name, List<List<Scalar>> points) {
    return "{kind: points, file: %s}"
        .formatted(
            trials.file(
                name,
                points.stream()
                    .map(
                        point ->
                            point.stream().map(Scalar::toString).collect(Collectors.joining(",")))
                    .collect(
                        Collectors.joining(
                            "\n",
                            "x,y,z".substring(0, 2 * points.get(0).size() - 1) + "\n",
                            "\n"))));
  }

  private static void points(Trials trials) {
    Random random = trials.random();
    int dimension = random.nextInt(1, 4);
    int size = trials.pick(3, 4, 40);
    List<List<Scalar>> from = cloud(random, size, dimension);
    List<List<Scalar>> to = cloud(random, size, dimension);
    String p = exponent(trials);
    Reading plain = distance(trials, written(from), written(to), p, "60");
    if (size < 5 && Scalar.parse(p).doubleValue() < 1000) {
      Scalar least = cheapest(from, to, Scalar.parse(p)).divide(Scalar.of(size));
      trials.agree(
          "all matchings", plain, Reading.known("(%s)^min(1, 1/(%s))".formatted(least, p)));
    }
    List<List<Scalar>> shuffled = new ArrayList<>(to);
    Collections.shuffle(shuffled, random);
    trials.agree(
        "swapped and permuted", plain, distance(trials, written(shuffled), written(from), p, "60"));
    trials.agree("small budget", plain, distance(trials, written(from), written(to), p, "2e-4"));
    String scale = trials.pick("1", "1e-200", "pi*1e150", "1/3");
    String shift = trials.pick("0", "1e9", "-pi*1e14");
    trials.agree(
        "moved",
        plain.times(factor(scale, p)),
        distance(
            trials, written(moved(from, scale, shift)), written(moved(to, scale, shift)), p, "60"));
    String far = trials.pick("0", "1e9", "1e14");
    trials.agree(
        "from files",
        plain,
        distance(
            trials,
            file(trials, "a.csv", moved(from, "1", far)),
            file(trials, "b.csv", moved(to, "1", far)),
            p,
            "60"));
  }

  /** The least cost of a matching, by trying them all. */
  private static Scalar cheapest(List<List<Scalar>> from, List<List<Scalar>> to, Scalar p) {
    return IntStream.range(0, to.size())
        .mapToObj(
            j -> {
              List<List<Scalar>> rest = new ArrayList<>(to);
              List<Scalar> target = rest.remove(j);
              return Scalar.sum(
                      IntStream.range(0, target.size())
                          .mapToObj(
                              axis ->
                                  target
                                      .get(axis)
                                      .subtract(from.get(0).get(axis))
                                      .pow(Scalar.of(2)))
                          .toList())
                  .pow(p.divide(Scalar.of(2)))
                  .add(cheapest(from.subList(1, from.size()), rest, p));
            })
        .min((a, b) -> a.subtract(b).signum())
        .orElse(Scalar.ZERO);
  }

  private static void systems(Trials trials) {
    Random random = trials.random();
    int dimension = random.nextInt(1, 3);
    AffineCase from = AffineCase.any(random, dimension);
    AffineCase to = AffineCase.any(random, dimension);
    String p = exponent(trials);
    Reading plain = distance(trials, from, to, p, BUDGET);
    trials.agree(
        "second iterate and permuted",
        plain,
        distance(trials, from.secondIterate(), to.permuted(random), p, BUDGET));
    String scale = trials.pick("1", "1e-200", "pi*1e150");
    String shift = scale + trials.pick("*0", "*1e9", "*pi*1e14");
    trials.agree(
        "moved",
        plain.times(factor(scale, p)),
        distance(trials, from.moved(scale, shift), to.moved(scale, shift), p, BUDGET));
    // For p ≥ 1, a translation is an optimal map.
    String convex = trials.pick("1", "2", "1.7", "40");
    String step = trials.pick("1/1000", "3", "1e14");
    AffineCase sheared = dimension == 2 ? from.sheared(trials.pick("1", "100")) : from;
    trials.agree(
        "translate",
        distance(trials, sheared, sheared.moved("1", step), convex, BUDGET),
        Reading.known("%s*sqrt(%d)".formatted(step, dimension)));
    String origin = written(List.of(Collections.nCopies(dimension, Scalar.ZERO)));
    Reading squares =
        trials
            .ask(
                "expectation",
                "system: %s, function: %s",
                from,
                dimension == 1 ? "x^2" : "x^2 + y^2")
            .value();
    trials.agree(
        "moment",
        distance(trials, from, origin, "2", BUDGET).map(ball -> ball.square(), " squared"),
        squares);
  }

  /** For p = 1, the distance of a measure from a point on its left is that of its mean. */
  private static void curved(Trials trials) {
    String system =
        "{kind: interval, maps: [{map: x/(%d - x)}, {map: (%d - x)/(%2$d + 1 - 2*x)}]}"
            .formatted(trials.random().nextInt(4, 7), trials.random().nextInt(7, 9));
    trials.agree(
        "mean",
        distance(trials, system, "{kind: points, points: [-1]}", "1", BUDGET).plus(-1),
        trials.ask("expectation", "system: %s, function: x", system).value());
  }

  /** The Julia set of z² − 2 carries the arcsine law on [−2, 2], of mean 0 and variance 2. */
  private static void sampled(Trials trials) {
    String segment = "{kind: julia, c: -2}";
    int far = trials.random().nextInt(2, 6);
    String point = "{kind: points, points: [[%d, 0]]}".formatted(far);
    trials.agree("mean", distance(trials, segment, point, "1", BUDGET), Reading.known("" + far));
    trials.agree(
        "variance",
        distance(trials, point, segment, "2", BUDGET),
        Reading.known("sqrt(2 + %d^2)".formatted(far)));
  }

  /** The distance of the uniform measure from an end is (p + 1)^(−min(1, 1/p)). */
  private static void line(Trials trials) {
    Scalar cut = trials.pick(fraction(trials.random().nextInt(1, 10), 10), fraction(1, 1000));
    Scalar rest = Scalar.ONE.subtract(cut);
    AffineCase uniform =
        new AffineCase(
            List.of(
                AffineMap.scaling(cut, List.of(Scalar.ZERO)),
                AffineMap.scaling(rest, List.of(cut))),
            List.of(cut, rest));
    String p = exponent(trials);
    String shift = trials.pick("0", "1e14 + 0.1");
    trials.agree(
        "closed form",
        distance(
            trials,
            uniform.moved("1", shift),
            "{kind: points, points: [" + shift + "]}",
            p,
            BUDGET),
        Reading.known("(%s + 1)^(-min(1, 1/(%1$s)))".formatted(p)));
  }
}

package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Exact;

/** Points, addresses and their distances, the measure of regions, and clouds beside a model. */
final class CodeSpaceTrials implements Subject {
  @Override
  public void round(Trials trials) {
    points(trials);
    addresses(trials);
    residence(trials);
    areas(trials);
    bentLines(trials);
    stages(trials);
    surfaces(trials);
    clouds(trials);
  }

  private static String word(Random random, AffineCase system, int length) {
    return random
        .ints(length, 1, system.maps().size() + 1)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining());
  }

  private static Answer point(Trials trials, AffineCase system, String address) {
    return trials.ask("point", "system: %s, address: \"%s\"", system, address);
  }

  /** A cell holds the points whose addresses start with its own, in any coordinates. */
  private static void points(Trials trials) {
    Random random = trials.random();
    AffineCase system = AffineCase.any(random, 2);
    String prefix = word(random, system, trials.pick(1, 8, 60, 400));
    String period = word(random, system, random.nextInt(1, 4));
    String address = prefix + "(" + period + ")";
    Answer plain = point(trials, system, address);
    trials.agree(
        "unrolled period",
        plain.value("x"),
        point(trials, system, prefix + period + "(" + period + period + ")").value("x"));
    String shift = trials.pick("1e14 + 1/7", "pi*1e14", "1e200");
    String scale = trials.pick("1e-200", "1e200", "pi*1e-30");
    AffineCase sheared = system.sheared(trials.pick("10", "3*e"));
    for (String named : List.of(address, prefix)) {
      Reading y = plain.value("y");
      trials.agree("shear", y, point(trials, sheared, named).value("y"));
      trials.agree(
          "shift", y.plus(shift), point(trials, system.moved("1", shift), named).value("y"));
      trials.agree(
          "scale", y.times(scale), point(trials, system.moved(scale, "0"), named).value("y"));
    }
    String other = word(random, system, prefix.length());
    trials.agree(
        "distance by its definition",
        trials
            .ask(
                "code-distance",
                "system: %s, from: \"%s(1)\", to: \"%s(2)\"",
                system,
                prefix,
                other)
            .value(),
        Reading.known(distance(prefix, other, Scalar.of(system.maps().size() + 2))));
  }

  /** Of two words that go on with all ones and all twos. */
  private static Scalar distance(String first, String second, Scalar base) {
    Scalar sum = Scalar.ONE.divide(base.subtract(Scalar.ONE));
    for (int k = first.length() - 1; k >= 0; k--) {
      sum = sum.add(Scalar.of(Math.abs(first.charAt(k) - second.charAt(k)))).divide(base);
    }
    return sum;
  }

  /** A point of separated pieces has one address, and a point beside it in a gap has none. */
  private static void addresses(Trials trials) {
    Random random = trials.random();
    AffineCase system =
        AffineCase.separatedOnLine(random)
            .moved(trials.pick("1", "1e-200", "1e200"), trials.pick("0", "1e14 + 1/7"));
    String address = word(random, system, 5) + "(" + word(random, system, 2) + ")";
    String at =
        point(trials, system, address).result().values().get("x").closedForm().orElseThrow();
    Answer found = trials.ask("addresses", "system: %s, at: %s", system, at);
    trials.require(found.result().values().containsKey("value"), "it must be counted", found);
    trials.agree("one address", found.value(), Reading.known(1));
    String gap = trials.pick("1e-14", "1e-30");
    trials.agree(
        "no address",
        trials.ask("addresses", "system: cantor, at: 1/3 + %s", gap).value(),
        Reading.known(0));
  }

  private static Reading residence(Trials trials, Object system, String region) {
    return trials.ask("residence", "system: %s, %s, budget: 0.05", system, region).value();
  }

  private static void residence(Trials trials) {
    Random random = trials.random();
    AffineCase system = AffineCase.any(random, 2);
    Scalar height = fraction(random.nextInt(-9, 10), 11);
    String below = "box: {from: [-1e30, -1e30], to: [1e30, %s]}";
    Reading plain = residence(trials, system, below.formatted(height));
    trials.agree(
        "iterate", plain, residence(trials, system.secondIterate(), below.formatted(height)));
    trials.agree(
        "permuted", plain, residence(trials, system.permuted(random), below.formatted(height)));
    trials.agree("shear", plain, residence(trials, system.sheared("30"), below.formatted(height)));
    String shift = trials.pick("1e14 + 1/7", "pi*1e14");
    trials.agree(
        "far shift",
        plain,
        residence(trials, system.moved("1", shift), below.formatted(height + " + " + shift)));
    // The closed first piece holds its weight, however extreme that and the gap beside it are.
    Scalar ratio = Scalar.parse(trials.pick("1/3", "1/2 - 1e-14", "1e-20"));
    Scalar weight = Scalar.parse(trials.pick("1/3", "0.999", "1e-30", "1 - 1e-12"));
    AffineCase pieces =
        new AffineCase(
            List.of(
                AffineMap.scaling(ratio, List.of(Scalar.ZERO)),
                AffineMap.scaling(ratio, List.of(Scalar.ONE.subtract(ratio)))),
            List.of(weight, Scalar.ONE.subtract(weight)));
    trials.agree(
        "weight of a piece",
        residence(trials, pieces, "box: {from: %s, to: %s}".formatted(trials.pick(0, -1), ratio)),
        Reading.known(weight));
  }

  private static void areas(Trials trials) {
    String scale = trials.pick("1", "1e-200", "1e200");
    Scalar radius = fraction(trials.random().nextInt(1, 20), 20);
    AffineCase square =
        new AffineCase(
            IntStream.range(0, 4)
                .mapToObj(
                    k -> AffineMap.parse("1/2, 0, " + k % 2 + "/2", "0, 1/2, " + k / 2 + "/2"))
                .toList(),
            Collections.nCopies(4, fraction(1, 4)));
    trials.agree(
        "quarter of a disc",
        residence(
            trials,
            square.moved(scale, "0"),
            "ball: {center: [0, 0], radius: %s*%s}".formatted(radius, scale)),
        Reading.known("pi/4*" + radius + "^2"));
  }

  /** A Möbius map carries the points and masses of linear maps over to nonlinear ones. */
  private static void bentLines(Trials trials) {
    Random random = trials.random();
    LineCase system = LineCase.draw(random, 3, 1).bent(LineCase.exact(trials.pick("3/4", "6/5")));
    int outer = random.nextInt(3);
    int inner = random.nextInt(3);
    LineCase.Mobius repeated = system.maps().get(inner);
    Exact fixed = repeated.b().divide(Exact.ONE.subtract(repeated.a()));
    Exact place = system.place(system.maps().get(outer).at(fixed));
    trials.agree(
        "point of bent maps",
        trials
            .ask(
                "point",
                "system: %s, address: \"%d(%d)\", digits: 40",
                system,
                outer + 1,
                inner + 1)
            .value("x"),
        Reading.known(place));
    Answer found = trials.ask("addresses", "system: %s, at: %s, length: 4", system, place);
    String start = (outer + 1) + Integer.toString(inner + 1).repeat(3);
    trials.require(
        found.result().tables().get("addresses").rows().equals(List.of(List.of(start))),
        "a point of separated pieces has its one address",
        found);
    Exact cut = Exact.of(random.nextInt(1, 97), 97);
    trials.agree(
        "residence of bent maps",
        residence(trials, system, "box: {from: -1, to: %s}".formatted(system.place(cut))),
        residence(
            trials,
            new LineCase(
                system.maps(), system.weights(), LineCase.Mobius.linear(Exact.ONE, Exact.ZERO)),
            "box: {from: -1, to: %s}".formatted(cut)));
  }

  /**
   * On the line, a letter of a string Cantor set is a ternary digit: 0 or 2, or any of the three.
   */
  private static void stages(Trials trials) {
    Random random = trials.random();
    int first = random.nextInt(2);
    int second = random.nextInt(3);
    String system = "{kind: string-cantor, dimension: 1, string: \"01\"}";
    String address = "(%d%d)".formatted(first + 1, second + 1);
    Scalar place = fraction(6L * first + second, 8);
    trials.agree(
        "point of stages",
        trials.ask("point", "system: %s, address: \"%s\"", system, address).value("x"),
        Reading.known(place));
    Answer found = trials.ask("addresses", "system: %s, at: %s", system, place);
    trials.require(
        found.result().tables().get("addresses").rows().equals(List.of(List.of(address))),
        "a periodic point has its one address",
        found);
    // Each stage needs its own box. The figure is a count of one point in each cell of level 11.
    trials.agree(
        "residence of an island",
        residence(trials, "koch-island", "ball: {center: [0, 0], radius: 0.9}"),
        Reading.known(0.6454514, 2e-6));
  }

  /** Formulas that are affine give the surface of those maps, and a flat grid gives a plane. */
  private static void surfaces(Trials trials) {
    Random random = trials.random();
    Scalar scaling = fraction(random.nextInt(-12, 13), 20);
    String maps =
        "{kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]], scalings: %s}"
            .formatted(scaling);
    String formulas =
        Stream.of("0", "1 - x - y", "y", "x", "0", "x", "y", "1 - x - y", "0")
            .map(lift -> "(" + scaling + ")*z + " + lift)
            .collect(
                Collectors.joining(", ", "{kind: simplex-surface, subdivisions: 3, psi: [", "]}"));
    String keys =
        "system: %s, address: \"" + random.nextInt(1, 10) + "(" + random.nextInt(1, 10) + "2)\"";
    trials.agree(
        "point of formulas",
        trials.ask("point", keys, maps).value("z"),
        trials.ask("point", keys, formulas).value("z"));
    Scalar level = fraction(random.nextInt(1, 20), 10);
    trials.agree(
        "residence of a plane",
        residence(
            trials,
            "{kind: grid-surface, heights: [[2, 3, 4], [1, 2, 3], [0, 1, 2]], scalings: 0.7}",
            "box: {from: [-1, -1, -1], to: [3, 3, %s]}".formatted(level)),
        Reading.known("(" + level + ")^2/8"));
  }

  /** Uniform points of a segment, far away or of an extreme size, perhaps with weights. */
  private static void clouds(Trials trials) {
    Random random = trials.random();
    double length = trials.pick(1.0, 1e-200, 1e200);
    double start = trials.pick(0.0, 1e9) * length;
    boolean weighted = random.nextBoolean();
    String file =
        trials.file(
            "cloud.csv",
            random
                .doubles(trials.pick(60, 400))
                .mapToObj(x -> start + x * length + "," + (weighted ? 1 + random.nextInt(5) : 1))
                .collect(Collectors.joining("\n", "x,weight\n", "\n")));
    String s = trials.pick("0.5", "1", "4", "-0.25");
    boolean isPair = random.nextBoolean();
    Answer answer =
        trials.ask(
            "compare",
            "system: {kind: points, file: %s}, model: unit-interval, s: [%s], %s",
            file,
            s,
            isPair ? "integral: Delta" : "integral: B, about: " + start);
    for (List<String> row : answer.result().tables().get("values").rows()) {
      Quantity data =
          row.get(2).equals("Infinity")
              ? null
              : Quantity.of(
                  new BigDecimal(row.get(1)), new BigDecimal(row.get(2)), Guarantee.CONFIDENCE);
      trials.agree(
          "cloud's population",
          answer.reading("data", data).times(length + "^(-(" + s + "))"),
          Reading.known((isPair ? "2/((S + 1)*(S + 2))" : "1/(S + 1)").replace("S", s)));
    }
  }
}

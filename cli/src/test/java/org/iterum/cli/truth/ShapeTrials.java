package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Hausdorff distances, collages, and the lengths, areas and points of generator curves. */
final class ShapeTrials implements Subject {
  /** The change x ↦ scale·x + shift on every axis. */
  private record Move(String scale, String shift) {
    static Move draw(Trials trials) {
      return trials.pick(
          new Move("1", "1e9/7"),
          new Move("1", "pi*1e13"),
          new Move("pi*1e-30", "0"),
          new Move("1e25/3", "1e26"));
    }

    String of(Object coordinate) {
      return "(%s)*(%s) + %s".formatted(scale, coordinate, shift);
    }
  }

  @Override
  public void round(Trials trials) {
    distances(trials);
    gapAndCollage(trials);
    curves(trials);
    sampled(trials);
    counts(trials);
  }

  /** With offsets from 0 to 1, the mean measure reaches 1/(1 − r), in an ever thinner tail. */
  private static void sampled(Trials trials) {
    Scalar ratio = fraction(trials.random().nextInt(1, 17), 20);
    String tail =
        "{kind: mean-measure, of: {kind: random, variables: {u: 'uniform(0, 1)'},"
            + " maps: [{matrix: R, offset: u}, {matrix: R, offset: u}]}}";
    trials.agree(
        "thin tail",
        distance(trials, tail.replace("R", ratio.toString()), "{kind: points, points: [[0]]}"),
        Reading.known("1/(1 - " + ratio + ")"));
  }

  private static void counts(Trials trials) {
    int count = trials.random().nextInt(1, 5);
    String file = trials.file("some.ifs", "one { .5 0 0 .5 0 0 1 }\n".repeat(count));
    trials.agree(
        "entries",
        trials.ask("entries", "system: {kind: fractint, file: %s}", file).value(),
        Reading.known(count));
    AffineCase system = AffineCase.any(trials.random(), 2);
    trials.agree(
        "second iterate",
        trials.ask("maps", "system: %s", system.secondIterate()).value(),
        Reading.known(system.maps().size() + "^2"));
  }

  private static Reading distance(Trials trials, Object from, Object to) {
    return trials
        .ask("distance", "system: %s, to: %s, metric: {name: hausdorff, budget: 0.05}", from, to)
        .value();
  }

  private static void distances(Trials trials) {
    int dimension = trials.random().nextInt(1, 3);
    AffineCase from = AffineCase.any(trials.random(), dimension);
    AffineCase to = AffineCase.any(trials.random(), dimension);
    Move move = Move.draw(trials);
    Reading plain = distance(trials, from, to);
    trials.agree(
        "iterate", plain, distance(trials, to.permuted(trials.random()), from.secondIterate()));
    trials.agree(
        "moved",
        plain.times(move.scale()),
        distance(
            trials, from.moved(move.scale(), move.shift()), to.moved(move.scale(), move.shift())));
  }

  /**
   * Two pieces of a ratio r leave a gap in the unit interval, whose middle is 1/2 − r from them.
   */
  private static void gapAndCollage(Trials trials) {
    Scalar ratio =
        trials.pick(fraction(trials.random().nextInt(1, 10), 20), Scalar.parse("1/2 - 1e-14"));
    Move move = Move.draw(trials);
    AffineCase cantor = ends(trials, ratio).moved(move.scale(), move.shift());
    AffineCase interval = ends(trials, fraction(1, 2)).moved(move.scale(), move.shift());
    Reading gap = Reading.known("1/2 - (" + ratio + ")").times(move.scale());
    Answer collage =
        trials.ask("collage", "system: %s, target: %s, budget: 0.05", cantor, interval);
    trials.agree("collage", collage.value(), gap);
    trials.agree("collage", collage.value("distance"), gap);
    trials.agree("collage", collage.value("contractivity"), Reading.known(ratio));
    trials.agree("collage", collage.value("bound"), gap.times("1/(1 - (" + ratio + "))"));
    int level = trials.random().nextInt(1, 5);
    String iterate =
        "{kind: iterate, of: %s, level: %d, start: {kind: points, points: [[%s]]}}"
            .formatted(cantor, level, move.of(0));
    trials.agree(
        "iterated point",
        distance(trials, iterate, cantor),
        Reading.known("(" + ratio + ")^" + level).times(move.scale()));
    // The same two maps after the Möbius map 2x/(1 + x), whose inverse takes r to r/(2 − r).
    Scalar r = fraction(trials.random().nextInt(2, 9), 20);
    String bent =
        "{kind: interval, maps: [{map: R*x/(1 + x - R*x)}, {map: (1 - R + (1 + R)*x)/(1 + R + (1 - R)*x)}]}"
            .replace("R", "(" + r + ")");
    trials.agree(
        "Möbius map",
        distance(trials, bent, "unit-interval"),
        Reading.known("((1 - R)/(1 + R) - R/(2 - R))/2".replace("R", "(" + r + ")")));
  }

  private static AffineCase ends(Trials trials, Scalar ratio) {
    return AffineCase.withWeights(
        List.of(
            AffineMap.scaling(ratio, List.of(Scalar.ZERO)),
            AffineMap.scaling(ratio, List.of(Scalar.ONE.subtract(ratio)))),
        trials.random());
  }

  /** A segment with a tent of a height h over its middle third. */
  private static void curves(Trials trials) {
    Scalar h = fraction(trials.random().nextInt(1, 10), 30);
    Move move = Move.draw(trials);
    String generator = "[[0, 0], [1/3, 0], [1/2, " + h + "], [2/3, 0], [1, 0]]";
    String plain = "{kind: generator, generator: " + generator + "}";
    String moved =
        "{kind: generator, generator: %s, initiator: [%s]}"
            .formatted(
                generator,
                Stream.of(0, 1)
                    .map(x -> "[" + move.of(x) + ", " + move.of(0) + "]")
                    .collect(Collectors.joining(", ")));
    int level = trials.random().nextInt(1, 40);
    trials.agree(
        "length",
        trials.ask("length", "system: %s, level: %d", moved, level).value(),
        Reading.known("(2/3 + 2*sqrt(1/36 + (%s)^2))^%d".formatted(h, level)).times(move.scale()));
    trials.agree(
        "area",
        trials.ask("enclosed-area", "system: %s", moved).value(),
        Reading.known("(%1$s)/6/(1 - 2/9 - 2/36 - 2*(%1$s)^2)".formatted(h))
            .times("(" + move.scale() + ")^2"));
    String time =
        trials.pick("1/pi", "sin(pi/7)^2 + cos(pi/7)^2 - 1/2", "12345/100003", "exp(-40)");
    Reading x = trials.ask("curve-point", "system: %s, t: %s, digits: 40", plain, time).value("x");
    trials.agree(
        "mirror image",
        x.times(-1).plus(1),
        trials.ask("curve-point", "system: %s, t: 1 - (%s)", plain, time).value("x"));
    trials.agree(
        "first piece",
        x.times("1/3").times(move.scale()).plus(move.shift()),
        trials.ask("curve-point", "system: %s, t: (%s)/4", moved, time).value("x"));
    trials.agree(
        "segments",
        trials.ask("polyline", "system: %s, level: 2, width: 16", plain).value("segments"),
        Reading.known(16));
  }
}

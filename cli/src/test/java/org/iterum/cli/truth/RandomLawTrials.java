package org.iterum.cli.truth;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** Random laws: their means, dimensions and spectra, and what is sampled from their trees. */
final class RandomLawTrials implements Subject {
  /** The map x ↦ ratio·x + offset, with a weight. */
  private record Piece(String weight, String ratio, String offset) {
    /** The same map in the coordinate scale·x + shift. */
    Piece moved(String scale, String shift) {
      return new Piece(
          weight, ratio, "(%s)*(%s) + (1 - (%s))*(%s)".formatted(scale, offset, ratio, shift));
    }

    Piece after(Piece inner) {
      return new Piece(
          "(%s)*(%s)".formatted(weight, inner.weight),
          "(%s)*(%s)".formatted(ratio, inner.ratio),
          "(%s)*(%s) + %s".formatted(ratio, inner.offset, offset));
    }
  }

  /**
   * Two maps of the unit interval, at its ends. The first has the ratio {@code a}, and the weight
   * {@code w} times its mean if the mass is random.
   */
  private record Law(String a, String w, String share, String ratio) {
    List<Piece> pieces(String node) {
      return List.of(
          new Piece("%s*w%s".formatted(share, node), "a" + node, "0"),
          new Piece("1 - " + share, ratio, "1 - " + ratio));
    }

    String write(List<Piece> pieces, String... nodes) {
      List<String> variables = new ArrayList<>();
      for (String node : nodes) {
        variables.add("a%s: '%s', w%s: '%s'".formatted(node, a, node, w));
      }
      return "{kind: random, variables: {%s}, maps: [%s]}"
          .formatted(
              String.join(", ", variables),
              pieces.stream()
                  .map(
                      piece ->
                          "{weight: '%s', matrix: '%s', offset: '%s'}"
                              .formatted(piece.weight(), piece.ratio(), piece.offset()))
                  .collect(Collectors.joining(", ")));
    }

    String moved(String scale, String shift) {
      return write(pieces("").stream().map(piece -> piece.moved(scale, shift)).toList(), "");
    }

    String permuted() {
      List<Piece> pieces = new ArrayList<>(pieces(""));
      Collections.reverse(pieces);
      return write(pieces, "");
    }

    /** Each child draws the law afresh. */
    String secondIterate() {
      List<Piece> words = new ArrayList<>();
      pieces("l").forEach(inner -> words.add(pieces("").get(0).after(inner)));
      pieces("r").forEach(inner -> words.add(pieces("").get(1).after(inner)));
      return write(words, "", "l", "r");
    }

    @Override
    public String toString() {
      return write(pieces(""), "");
    }
  }

  @Override
  public void round(Trials trials) {
    Random random = trials.random();
    String low = decimal(random, 0.05, 0.2);
    String high = decimal(random, 0.25, 0.5);
    boolean isFinite = random.nextBoolean();
    String share = decimal(random, 0.3, 0.6);
    String ratio = decimal(random, 0.1, 0.5);
    String a = "%s(%s, %s)".formatted(isFinite ? "discrete" : "uniform", low, high);
    String spread = isFinite ? "discrete(1/2, 3/2)" : "uniform(1/2, 3/2)";
    Law fixed = new Law(a, "discrete(1)", share, ratio);
    Law varying = new Law(a, spread, share, ratio);
    Law either = trials.pick(fixed, varying);
    trials.agree(
        "closed form",
        trials.ask("contraction", "system: %s", either).value(),
        Reading.known("%s*(%s + %s)/2 + (1 - %1$s)*%s".formatted(share, low, high, ratio)));
    exponents(trials, either, isFinite);
    features(trials);
    percolation(trials);
    integrals(trials, varying);
    distances(trials, fixed);
  }

  private static String decimal(Random random, double from, double to) {
    return String.format(Locale.ROOT, "%.3f", random.nextDouble(from, to));
  }

  private static void exponents(Trials trials, Law law, boolean isFinite) {
    String order = decimal(trials.random(), -6, 6);
    List<List<String>> questions =
        List.of(
            List.of("dimension", "notion: " + trials.pick("hausdorff", "box")),
            List.of("dimension", "notion: " + trials.pick("entropy", "l2")),
            List.of("spectrum", "q: " + order));
    for (List<String> question : questions) {
      String type = question.get(0);
      String keys = "system: %s, " + question.get(1);
      Answer plain = trials.ask(type, keys, law);
      trials.require(plain.result().warnings().isEmpty(), "the pieces are apart", plain);
      Reading value = plain.value();
      trials.agree("permuted", value, trials.ask(type, keys, law.permuted()).value());
      trials.agree("far shift", value, trials.ask(type, keys, law.moved("1", "pi*1e14")).value());
      trials.agree("tiny scale", value, trials.ask(type, keys, law.moved("-1e-40", "0")).value());
      trials.agree("30 digits", value, trials.ask(type, keys + ", digits: 30", law).value());
      if (isFinite || type.equals("dimension")) {
        trials.agree("second iterate", value, trials.ask(type, keys, law.secondIterate()).value());
      }
    }
    String p = decimal(trials.random(), 0.2, 4);
    trials.agree(
        "second iterate",
        contraction(trials, law, p).value().map(ball -> ball.square(), " squared"),
        contraction(trials, law.secondIterate(), p).value());
    trials.agree(
        "tiny scale",
        contraction(trials, law, p).value("displacement").times("1e-30^" + p),
        contraction(trials, law.moved("1e-30", "0"), p).value("displacement"));
  }

  private static Answer contraction(Trials trials, Object law, String p) {
    return trials.ask("contraction", "system: %s, p: %s", law, p);
  }

  /** A ratio of 1/4 and a narrow feature, whose mean is known. */
  private static void features(Trials trials) {
    Random random = trials.random();
    String width = decimal(random, 0.5, 1.5) + "e-" + random.nextInt(2, 5);
    String shift = trials.pick("0", "0", "1e7");
    String x = "(a - %s - %s)".formatted(shift, decimal(random, 0.2, 0.8));
    String y = "(b - %s)".formatted(decimal(random, 0.2, 0.8));
    String square = x + "^2 + " + y + "^2";
    List<List<String>> all =
        List.of(
            List.of("step(W - abs(X))", "2*W"),
            List.of("exp(-(X/W)^2)", "sqrt(pi)*W"),
            List.of("max(0, 1 - abs(X)/W)", "W"),
            List.of("b*step(W - abs(X))", "W"),
            List.of("step(W^2 - (S))", "pi*W^2"),
            List.of("exp(-(S)/W^2)", "pi*W^2"),
            List.of("step(W - abs(X))*(b + c)", "2*W"),
            List.of("step(W - abs(X))*(b + c + d)", "3*W"));
    for (int i = 0; i < 3; i++) {
      List<String> feature = all.get(random.nextInt(i == 0 ? 3 : all.size()));
      String ratio = feature.get(0).replace("S", square).replace("X", x).replace("W", width);
      String law =
          ("{kind: random, variables: {a: 'uniform(%s, %1$s + 1)', b: %s, c: %2$s, d: %2$s},"
                  + " maps: [{matrix: '1/4 + %s/8', offset: 1}]}")
              .formatted(shift, "'uniform(0, 1)'", ratio);
      trials.agree(
          "narrow feature",
          trials.ask("contraction", "system: %s, samples: 4000", law).value(),
          Reading.known("1/4 + (%s)/8".formatted(feature.get(1).replace("W", width))));
    }
  }

  /** Two cells that survive with the chance p, for which all is known. */
  private static void percolation(Trials trials) {
    String p = decimal(trials.random(), 0.6, 0.95);
    String law = "{kind: percolation, dimension: 1, probability: " + p + "}";
    String dimension = "log(2*%s)/log(2)".formatted(p);
    String thinnest = "log(2*(1 - %s))/log(2*%1$s)".formatted(p);
    String order = decimal(trials.random(), -8, 3);
    trials.agree(
        "closed form",
        trials.ask("spectrum", "system: %s, q: %s", law, order).value(),
        Reading.known("%s*(%s - 1 + min(0, 1 - %2$s/(%s)))".formatted(dimension, order, thinnest)));
    Answer mass = trials.ask("mass", "system: %s, samples: 20, depth: 2", law);
    trials.agree("closed form", mass.value("extinction"), Reading.known("(1/" + p + " - 1)^2"));
    trials.agree(
        "closed form", mass.value("variance"), Reading.known("(1 - %s)/(2*%1$s - 1)".formatted(p)));
    Answer trees = trials.ask("mass", "system: %s, method: simulate, samples: 400, depth: 5", law);
    trials.agree("simulated", trees.value("mean"), Reading.known(1));
    trials.agree("simulated", trees.value("variance"), trees.value("expected-variance"));
    trials.atMost("simulated", trees.value("extinction"), mass.value("extinction"));
  }

  private static void integrals(Trials trials, Law law) {
    Answer limit = trials.ask("expectation", "system: %s, function: x^2", law);
    Answer shifted =
        trials.ask("expectation", "system: %s, function: (x - 1e9)^2", law.moved("1", "1e9"));
    Answer deep = trials.ask("expectation", "system: %s, function: x, depth: 1, samples: 500", law);
    trials.agree("far shift", limit.value(), shifted.value());
    trials.agree("far shift", limit.value("variance"), shifted.value("variance"));
    trials.agree(
        "closed form",
        deep.value(),
        Reading.known("(1 - %s)*(1 - %s)".formatted(law.share(), law.ratio())));
    String tree = "system: %s, function: '%s', depth: 6, tree: %d, export: false, start: %s";
    int number = trials.random().nextInt(1000);
    Answer near =
        trials.ask("realisation", tree, law, "sin(40*x)", number, "{kind: points, points: [0]}");
    Answer far =
        trials.ask(
            "realisation",
            tree,
            law.moved("1", "1e9"),
            "sin(40*(x - 1e9))",
            number,
            "{kind: points, points: [1e9]}");
    trials.agree("far shift", near.value("integral"), far.value("integral"));
    trials.agree("far shift", near.value("mass"), far.value("mass"));
    trials.agree(
        "the picture of a tree",
        near.value("mass"),
        trials
            .ask("render", "system: %s, depth: 6, tree: %d, width: 16", law, number)
            .value("mass"));
  }

  private static void distances(Trials trials, Law law) {
    String shift = trials.pick("3", "1e-3", "1e8");
    String keys = "system: %s, to: %s, metric: %s";
    for (String metric : List.of("compound-lp", "distribution-lp")) {
      String options = "{name: " + metric + ", p: 2, depth: 6, samples: 12}";
      Answer answer = trials.ask("distance", keys, law, law.moved("1", shift), options);
      trials.agree("shift", answer.value(), Reading.known(shift));
    }
    // From the origin, one level moves the second map's share by its offset.
    Answer first = trials.ask("convergence", "system: %s, depth: 1, samples: 8", law);
    trials.agree(
        "closed form",
        first.value("first"),
        Reading.known("(1 - %s)*(1 - %s)".formatted(law.share(), law.ratio())));
    String levels = "system: %s, depth: 4, samples: 40, start: [%s]";
    trials.agree(
        "far shift and tiny scale",
        trials.ask("convergence", levels, law, 0).value("last").times("1e-6"),
        trials.ask("convergence", levels, law.moved("1e-6", "1e5"), "1e5").value("last"));
  }
}

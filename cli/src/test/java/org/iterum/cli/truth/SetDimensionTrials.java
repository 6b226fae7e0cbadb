package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.iterum.core.affine.AffineMap;
import org.iterum.core.expression.Scalar;

/** Dimensions of affine attractors, their separation, and box counting. */
final class SetDimensionTrials implements Subject {
  /** A small budget widens the bounds, but must not break them. */
  private static final String QUICK = "system: %s, notion: %s, budget: 0.1";

  @Override
  public void round(Trials trials) {
    anyMaps(trials, AffineCase.any(trials.random(), 2));
    affinityInSpace(trials);
    digits(trials);
    carpet(trials);
    counted(trials);
    nonlinearPieces(trials);
    stringPieces(trials);
  }

  private static Answer dimension(Trials trials, Object system, String notion) {
    return trials.ask("dimension", QUICK, system, notion);
  }

  private static AffineCase disguised(Trials trials, AffineCase system) {
    return switch (trials.random().nextInt(5)) {
      case 0 -> system.secondIterate();
      case 1 -> system.permuted(trials.random());
      case 2 -> system.moved("1", trials.pick("1e15/7", "pi*1e9"));
      case 3 -> system.moved(trials.pick("1e-60/3", "pi*1e-30"), "0");
      default ->
          system.maps().get(0).dimension() == 2
              ? system.sheared(trials.pick("3/7", "40", "e"))
              : system.moved("-5/3", "1");
    };
  }

  private static void anyMaps(Trials trials, AffineCase system) {
    Answer plain = dimension(trials, system, "hausdorff");
    Answer other = dimension(trials, disguised(trials, system), "box");
    trials.agree("disguised", plain.value(), other.value());
    trials.agree("disguised", plain.value("affinity"), other.value("affinity"));
    trials.atMost("bounds", other.value("lower-bound"), plain.value("upper-bound"));
    trials.atMost("bounds", other.value("affinity"), plain.value("lipschitz-bound"));
    trials.agree(
        "disguised",
        trials.ask("separation", "system: %s, budget: 0.05", system).value(),
        trials.ask("separation", "system: %s, budget: 0.05", disguised(trials, system)).value());
  }

  /** A third axis that shrinks fastest changes nothing below the dimension 2. */
  private static void affinityInSpace(Trials trials) {
    AffineCase flat = AffineCase.any(trials.random(), 2);
    List<AffineMap> raised = new ArrayList<>();
    for (AffineMap map : flat.maps()) {
      List<Scalar> top = map.matrix().get(0);
      List<Scalar> bottom = map.matrix().get(1);
      Scalar area = top.get(0).multiply(bottom.get(1)).subtract(top.get(1).multiply(bottom.get(0)));
      raised.add(
          AffineMap.parse(
              "%s, %s, 0, 0".formatted(top.get(0), top.get(1)),
              "%s, %s, 0, 1".formatted(bottom.get(0), bottom.get(1)),
              "1/9, 0, %s, 0".formatted(area)));
    }
    trials.agree(
        "a third axis",
        dimension(trials, flat, "affinity").value(),
        trials
            .ask(
                "dimension",
                "system: %s, notion: affinity, budget: 0.5",
                new AffineCase(raised, flat.weights()))
            .value());
  }

  /** The digits 0, 1 and b in base b overlap so that the cells grow like φ² (Ngai and Wang). */
  private static void digits(Trials trials) {
    int base = trials.random().nextInt(3, 8);
    AffineCase system =
        AffineCase.withWeights(
            List.of(0, 1, base).stream()
                .map(digit -> AffineMap.scaling(fraction(1, base), List.of(Scalar.of(digit))))
                .toList(),
            trials.random());
    trials.agree(
        "finite type",
        dimension(trials, disguised(trials, system), "hausdorff").value(),
        Reading.known("2*log((1 + sqrt(5))/2)/log(" + base + ")"));
    trials.agree(
        "Moran",
        dimension(trials, disguised(trials, system), "similarity").value(),
        Reading.known("log(3)/log(" + base + ")"));
    String slip = trials.pick("1e-14", "1e-9", "0", "-1e-14", "-1e-30");
    AffineCase halves =
        AffineCase.withWeights(
            List.of(AffineMap.parse("1/2 + " + slip + ", 0"), AffineMap.parse("1/2, 1")),
            trials.random());
    trials.agree(
        "slight overlap",
        trials.ask("separation", "system: %s, budget: 0.05", disguised(trials, halves)).value(),
        Reading.known(Scalar.parse(slip).signum() > 0 ? 0 : 1));
  }

  /** A change of coordinates by x/(c − (c − 1)·x) keeps how two pieces of [0, 1] meet. */
  private static void nonlinearPieces(Trials trials) {
    String slip = trials.pick("1/50", "1e-12", "0", "-1e-12", "-1/7");
    String bend = trials.pick("11/10", "9/10", "6/5");
    String forth = "(x/(%1$s - (%1$s - 1)*x))".formatted(bend);
    String back = "%1$s*(%2$s)/(1 + (%1$s - 1)*(%2$s))";
    trials.agree(
        "bent halves",
        trials
            .ask(
                "separation",
                "system: {kind: interval, maps: [{map: '%s'}, {map: '%s'}]}, budget: 0.05",
                back.formatted(bend, "(1/2 + " + slip + ")*" + forth),
                back.formatted(bend, "(1 + " + forth + ")/2"))
            .value(),
        Reading.known(Scalar.parse(slip).signum() > 0 ? 0 : 1));
  }

  /** The cells of a string's set are cubes of one grid. */
  private static void stringPieces(Trials trials) {
    int dimension = trials.random().nextInt(1, 4);
    String string =
        trials
            .random()
            .ints(5, 0, dimension + 1)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining());
    trials.agree(
        "grid",
        trials
            .ask(
                "separation",
                "system: {kind: string-cantor, dimension: %d, string: '%s'}",
                dimension,
                string)
            .value(),
        Reading.known(1));
  }

  /** McMullen's formulas, for cells chosen from a grid with more rows than columns. */
  private static void carpet(Trials trials) {
    Random random = trials.random();
    int columns = random.nextInt(2, 4);
    int rows = columns + random.nextInt(1, 3);
    List<AffineMap> maps = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    for (int column = 0; column < columns; column += random.nextInt(1, columns)) {
      int[] kept = random.ints(random.nextInt(1, 4), 0, rows).distinct().toArray();
      counts.add(kept.length);
      for (int row : kept) {
        maps.add(AffineMap.parse("1/" + columns + ", 0, " + column, "0, 1/" + rows + ", " + row));
      }
    }
    AffineCase system = disguised(trials, AffineCase.withWeights(maps, random));
    String sum =
        counts.stream()
            .map(count -> "%d^(log(%d)/log(%d))".formatted(count, columns, rows))
            .collect(Collectors.joining(" + "));
    Reading box =
        Reading.known(
            "log(%1$d)/log(%2$d) + log(%3$d/%1$d)/log(%4$d)"
                .formatted(counts.size(), columns, maps.size(), rows));
    Reading value = dimension(trials, system, "hausdorff").value();
    trials.agree("McMullen", value, Reading.known("log(" + sum + ")/log(" + columns + ")"));
    trials.agree("McMullen", value, box);
    trials.agree(
        "counted",
        trials.attempt("box-counting", "system: %s, samples: 30000", system).value(),
        box);
  }

  /** Two similarities of one ratio on the line, with any weights. */
  private static void counted(Trials trials) {
    Scalar ratio = fraction(trials.random().nextInt(3, 10), 20);
    AffineCase system =
        AffineCase.withWeights(
            List.of(
                AffineMap.scaling(ratio, List.of(Scalar.ZERO)),
                AffineMap.scaling(ratio, List.of(Scalar.ONE))),
            trials.random());
    trials.agree(
        "pairs",
        trials
            .attempt(
                "box-counting",
                "system: %s, notion: correlation, samples: 20000",
                disguised(trials, system))
            .value(),
        Reading.known(
            "log((%s)^2 + (%s)^2)/log(%s)"
                .formatted(system.weights().get(0), system.weights().get(1), ratio)));
  }
}

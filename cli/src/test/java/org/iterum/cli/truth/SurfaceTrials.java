package org.iterum.cli.truth;

import static org.iterum.cli.truth.AffineCase.fraction;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iterum.api.Guarantee;
import org.iterum.api.Plot;
import org.iterum.api.Quantity;
import org.iterum.core.expression.Scalar;

/** Fractal functions, surfaces over the triangle, and surfaces through data. */
final class SurfaceTrials implements Subject {
  private static final List<String> SHAPE = List.of("skewness", "kurtosis");

  /** The map (x, y, z) ↦ (width·x + shift, width·y + shift, rise·(z + tilt·x) + lift). */
  private record Move(Scalar width, Scalar shift, Scalar rise, Scalar tilt, Scalar lift) {
    static final Move NONE =
        new Move(Scalar.ONE, Scalar.ZERO, Scalar.ONE, Scalar.ZERO, Scalar.ZERO);

    static Move any(Trials trials) {
      Scalar width = Scalar.parse(trials.pick("1", "1/7", "1e-30", "pi*1e20"));
      Scalar rise = Scalar.parse(trials.pick("1", "1e-90", "e*1e-12", "1e20/3"));
      return new Move(
          width,
          width.multiply(Scalar.parse(trials.pick("0", "-1e9", "1e14 + 0.1"))),
          rise,
          Scalar.parse(trials.pick("0", "0", "3", "1e6")),
          rise.multiply(Scalar.parse(trials.pick("0", "1e9", "-1e14 - 0.1"))));
    }

    List<Scalar> place(List<Scalar> at) {
      return at.stream().map(x -> x.multiply(width).add(shift)).toList();
    }

    Scalar height(List<Scalar> point) {
      return point.get(point.size() - 1).add(tilt.multiply(point.get(0))).multiply(rise).add(lift);
    }

    List<List<Scalar>> all(List<List<Scalar>> points) {
      return points.stream()
          .map(
              point -> {
                List<Scalar> image = new ArrayList<>(place(point.subList(0, point.size() - 1)));
                image.add(height(point));
                return image;
              })
          .toList();
    }
  }

  @Override
  public void round(Trials trials) {
    functions(trials);
    simplices(trials);
    grids(trials);
    scattered(trials);
    fits(trials);
  }

  private static Scalar scaling(Trials trials) {
    Scalar usual = fraction(trials.random().nextInt(-19, 20), 20);
    return trials.pick(
        usual, usual, usual, usual, Scalar.parse("0.999"), Scalar.parse("-sqrt(1/2)"));
  }

  private static String function(List<List<Scalar>> points, List<Scalar> scalings) {
    return "{kind: fractal-function, points: %s, scalings: %s}".formatted(points, scalings);
  }

  private static void functions(Trials trials) {
    Random random = trials.random();
    int cells = random.nextInt(2, 4);
    List<List<Scalar>> points =
        IntStream.rangeClosed(0, cells)
            .mapToObj(
                k ->
                    k % cells == 0
                        ? List.of(fraction(k, cells), Scalar.ZERO)
                        : List.of(
                            fraction(10L * k + random.nextInt(-4, 5), 10L * cells),
                            fraction(random.nextInt(1, 30), 10)))
            .toList();
    List<Scalar> scalings = IntStream.range(0, cells).mapToObj(k -> scaling(trials)).toList();
    List<List<Scalar>> finer = new ArrayList<>(List.of(points.get(0)));
    List<Scalar> products = new ArrayList<>();
    for (int i = 0; i < cells; i++) {
      for (int j = 0; j < cells; j++) {
        Scalar t = points.get(j + 1).get(0);
        Scalar copy = scalings.get(i).multiply(points.get(j + 1).get(1));
        finer.add(
            List.of(
                between(points.get(i).get(0), points.get(i + 1).get(0), t),
                between(points.get(i).get(1), points.get(i + 1).get(1), t).add(copy)));
        products.add(scalings.get(i).multiply(scalings.get(j)));
      }
    }
    String plain = function(points, scalings);
    List<Scalar> at = List.of(Scalar.parse(trials.pick("1/pi", "3/7", "sqrt(2)/2")));
    compare(trials, "second iterate", plain, function(finer, products), Move.NONE, at);
    Move move = Move.any(trials);
    List<List<Scalar>> moved = new ArrayList<>(move.all(points));
    Collections.shuffle(moved, random);
    compare(trials, "moved and permuted", plain, function(moved, scalings), move, at);
    trials.agree(
        "weights",
        dimension(trials, plain, "box").value().plus(1),
        dimension(trials, function(finer, products), "lyapunov").value("maximum"));
    profile(trials, plain, points.get(0).get(0), Scalar.ONE);
    profile(trials, function(moved, scalings), move.shift(), move.width());
    if (random.nextInt(8) == 0) {
      trials.agree(
          "measured",
          dimension(trials, plain, "box").value(),
          dimension(trials, plain, "box, method: oscillation").value());
    }
  }

  private static Scalar between(Scalar from, Scalar to, Scalar share) {
    return from.add(to.subtract(from).multiply(share));
  }

  private static void profile(Trials trials, String system, Scalar start, Scalar length) {
    Answer answer = trials.ask("profile", "system: %s, points: 14", system);
    List<Plot.Point> points = answer.result().plots().get("profile").series().get(0).points();
    for (int k = 1; k < points.size() - 1 && points.size() == 14; k += 4) {
      Plot.Point point = points.get(k);
      trials.agree(
          "profile",
          answer.reading("point " + k, Quantity.of(point.y(), point.error(), Guarantee.ESTIMATE)),
          height(trials, system, List.of(start.add(length.multiply(fraction(k, 13))))));
    }
  }

  private static Reading height(Trials trials, String system, List<Scalar> at) {
    return trials.ask("height", "system: %s, at: %s, budget: 0.1", system, at).value();
  }

  private static Answer dimension(Trials trials, String system, String notion) {
    return trials.ask("dimension", "system: %s, notion: %s", system, notion);
  }

  private static Answer roughness(Trials trials, String system, boolean detrend) {
    return trials.ask("roughness", "system: %s, detrend: %s, budget: 5", system, detrend);
  }

  private static Reading moment(Trials trials, String system, int axes, int ofHeight) {
    return trials
        .ask(
            "graph-moment",
            "system: %s, powers: [%s%d], budget: 5",
            system,
            "0, ".repeat(axes),
            ofHeight)
        .value();
  }

  /** Holds a graph against its image, in every analysis that both have. */
  private static void compare(
      Trials trials, String relation, String first, String second, Move move, List<Scalar> at) {
    Scalar raised = move.height(List.of(at.get(0), Scalar.ZERO));
    trials.agree(
        relation,
        height(trials, first, at).times(move.rise()).plus(raised),
        height(trials, second, move.place(at)));
    for (boolean detrend : move.tilt().isZero() ? List.of(false, true) : List.of(true)) {
      Answer one = roughness(trials, first, detrend);
      Answer other = roughness(trials, second, detrend);
      trials.agree(relation, one.value().times(move.rise()), other.value());
      SHAPE.forEach(name -> trials.agree(relation, one.value(name), other.value(name)));
      if (!detrend) {
        trials.agree(
            relation, one.value("mean").times(move.rise()).plus(move.lift()), other.value("mean"));
      }
    }
    if (move.tilt().isZero()) {
      trials.agree(
          relation,
          moment(trials, first, at.size(), 1)
              .times(move.rise())
              .plus(moment(trials, first, at.size(), 0).times(move.lift()))
              .times(move.width().pow(Scalar.of(at.size()))),
          moment(trials, second, at.size(), 1));
    }
    for (String notion : List.of("box", "hausdorff")) {
      trials.agree(
          relation,
          dimension(trials, first, notion).value(),
          dimension(trials, second, notion).value());
    }
    trials.agree(
        relation,
        trials.ask("holder-exponent", "system: %s", first).value(),
        trials.ask("holder-exponent", "system: %s, digits: 25", second).value());
  }

  /** Nine cells about one inner vertex, which may be off the lattice. */
  private static String triangulated(Trials trials, String middle, Scalar scaling) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                "1, 2, 5",
                "6, 5, 2",
                "2, 3, 6",
                "7, 6, 3",
                "3, 4, 7",
                "5, 6, 8",
                "9, 8, 6",
                "6, 7, 9",
                "8, 9, 10"));
    Collections.shuffle(cells, trials.random());
    return ("{kind: simplex-surface, scalings: %s, triangles: [[%s]], vertices: [[0, 0, 0], [1/3,"
            + " 0, 0], [2/3, 0, 0], [1, 0, 0], [0, 1/3, 0], [%s, 1], [2/3, 1/3, 0], [0, 2/3,"
            + " 0], [1/3, 2/3, 0], [0, 1, 0]]}")
        .formatted(scaling, String.join("], [", cells), middle);
  }

  private static void simplices(Trials trials) {
    Random random = trials.random();
    Scalar scaling = fraction(random.nextInt(2, 19) * trials.pick(1L, -1L), 20);
    String peak =
        "{kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]], scalings: %s}"
            .formatted(scaling);
    List<Scalar> at = List.of(fraction(random.nextInt(1, 7), 13), Scalar.parse("1/pi"));
    compare(trials, "permuted", peak, triangulated(trials, "1/3, 1/3", scaling), Move.NONE, at);
    String skew = triangulated(trials, trials.pick("0.3, 0.25", "1/3, 1e-20", "0.4, 0.4"), scaling);
    compare(trials, "same", skew, skew, Move.NONE, at);
    String lifts =
        List.of("", " + 1 - x - y", " + y", " + x", "", " + x", " + y", " + 1 - x - y", "").stream()
            .map(lift -> "(" + scaling + ")*z" + lift)
            .collect(Collectors.joining(", "));
    String formulas = "{kind: simplex-surface, subdivisions: 3, psi: [%s]}".formatted(lifts);
    compare(trials, "as formulas", peak, formulas, Move.NONE, at);
    String nearly = triangulated(trials, "1/3, 1/3 + 1e-30", scaling);
    trials.agree(
        "nearly similar",
        dimension(trials, peak, "box").value(),
        dimension(trials, nearly, "box").value());
    if (random.nextInt(3) == 0) {
      Answer exact = dimension(trials, peak, "lyapunov");
      Answer simulated = dimension(trials, trials.pick(formulas, nearly), "lyapunov");
      for (String name : List.of("value", "exponent-2", "exponent-4")) {
        trials.agree("simulated", exact.value(name), simulated.value(name));
      }
    }
    // Scaling the heights by c turns Ψ(z) into c·Ψ(z/c).
    String bent =
        "{kind: simplex-surface, subdivisions: 2, psi: (%s)*((%s)*sin((z - %3$s)/(%1$s)) + x*y*(1 -"
            + " x - y)) + %3$s}";
    Scalar rise = Scalar.parse(trials.pick("1e-20", "3", "1e9"));
    Scalar lift = trials.pick(Scalar.ZERO, rise);
    compare(
        trials,
        "scaled formulas",
        bent.formatted(1, scaling, 0),
        bent.formatted(rise, scaling, lift),
        new Move(Scalar.ONE, Scalar.ZERO, rise, Scalar.ZERO, lift),
        at);
    int level = random.nextInt(3);
    trials.agree(
        "count",
        trials.ask("mesh", "system: %s, level: %d", peak, level).value("triangles"),
        Reading.known("9^" + level));
  }

  private static String grid(List<List<Scalar>> nodes, int side, Move move, Scalar scaling) {
    List<List<Scalar>> rows =
        IntStream.range(0, side)
            .mapToObj(
                row ->
                    nodes.subList((side - 1 - row) * side, (side - row) * side).stream()
                        .map(move::height)
                        .toList())
            .toList();
    return "{kind: grid-surface, heights: %s, origin: [%s, %2$s], spacing: %s, scalings: %s}"
        .formatted(rows, move.shift(), move.width(), scaling);
  }

  private static void grids(Trials trials) {
    Random random = trials.random();
    int side = random.nextInt(3, 6);
    List<List<Scalar>> nodes =
        IntStream.range(0, side * side)
            .mapToObj(
                k ->
                    List.of(
                        Scalar.of(k % side),
                        Scalar.of(k / side),
                        fraction(random.nextInt(1000), 100)))
            .toList();
    Scalar scaling = scaling(trials);
    String plain = grid(nodes, side, Move.NONE, scaling);
    List<Scalar> at =
        List.of(fraction(random.nextInt(14), 7), Scalar.parse(trials.pick("1/pi", "1/3")));
    Move move = Move.any(trials);
    String moved = grid(nodes, side, move, scaling);
    compare(trials, "moved", plain, moved, move, at);
    trials.agree(
        "spacing",
        trials.ask("grid", "system: %s, level: 2", moved).value("dx").times(4),
        Reading.known(move.width()));
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < side * side; k++) {
      text.append(nodes.get((side - 1 - k / side) * side + k % side).get(2))
          .append((k + 1) % side == 0 ? '\n' : ',');
    }
    compare(
        trials,
        "from a file",
        plain,
        "{kind: grid-surface, file: %s, scale: %s, offset: %s, scalings: %s}"
            .formatted(trials.file("grid.csv", text.toString()), move.rise(), move.lift(), scaling),
        new Move(Scalar.ONE, Scalar.ZERO, move.rise(), Scalar.ZERO, move.lift()),
        at);
  }

  /** The points are in general position, so that their triangulation is certain. */
  private static void scattered(Trials trials) {
    Random random = trials.random();
    Scalar depth = Scalar.parse(trials.pick("1", "1", "1e-4"));
    List<List<Scalar>> points = new ArrayList<>();
    for (int k = 0; k < 12; k++) {
      points.add(
          List.of(
              fraction(
                  k < 3 ? new int[] {-9001, 19_003, -8999}[k] : random.nextInt(10_000), 10_000),
              fraction(k < 3 ? new int[] {-9007, -9003, 29_001}[k] : random.nextInt(10_000), 10_000)
                  .multiply(depth),
              fraction(random.nextInt(1000), 100)));
    }
    Move move = Move.any(trials);
    String form = "{kind: scattered-surface, points: %s, scalings: " + scaling(trials) + "}";
    compare(
        trials,
        "moved",
        form.formatted(points),
        form.formatted(move.all(points)),
        move,
        List.of(fraction(random.nextInt(7), 14), depth.divide(Scalar.of(3))));
  }

  /** The heights of a function at sevenths, which are exact, give its scaling back. */
  private static void fits(Trials trials) {
    Scalar scaling = fraction(trials.random().nextInt(1, 19), 20);
    Scalar square = scaling.multiply(scaling);
    Scalar cycle = Scalar.ONE.subtract(square.multiply(scaling)).multiply(Scalar.of(7));
    int[] tents = {2, 4, 6};
    List<List<Scalar>> denser =
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    List.of(
                        fraction(1 << k, 7),
                        Scalar.sum(
                                List.of(
                                    Scalar.of(tents[k]),
                                    scaling.multiply(Scalar.of(tents[(k + 1) % 3])),
                                    square.multiply(Scalar.of(tents[(k + 2) % 3]))))
                            .divide(cycle)))
            .toList();
    List<List<Scalar>> points =
        IntStream.range(0, 3).mapToObj(k -> List.of(fraction(k, 2), Scalar.of(k % 2))).toList();
    Move move = Move.any(trials);
    Answer fit =
        trials.attempt(
            "scalings",
            "system: {kind: fractal-function, points: %s, fit: {kind: points, points: %s}}",
            move.all(points),
            move.all(denser));
    Scalar squares =
        Scalar.sum(
            IntStream.range(0, 3)
                .mapToObj(
                    k -> denser.get(k).get(1).subtract(fraction(tents[k], 7)).pow(Scalar.of(2)))
                .toList());
    trials.agree("fit", fit.value("residual"), Reading.known(0));
    trials.agree("fit", fit.value("largest-residual"), Reading.known(0));
    trials.agree(
        "fit",
        fit.value("linear-residual"),
        Reading.known(squares.divide(Scalar.of(3)).sqrt().multiply(move.rise())));
    trials.agree(
        "for a dimension",
        trials
            .ask(
                "scalings",
                "system: {kind: fractal-function, points: %s, dimension: 1 + %s}",
                move.all(points),
                scaling)
            .value(),
        Reading.known("2^(%s - 1)".formatted(scaling)));
  }
}

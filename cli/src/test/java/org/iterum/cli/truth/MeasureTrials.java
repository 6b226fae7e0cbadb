package org.iterum.cli.truth;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.iterum.api.Guarantee;
import org.iterum.api.Quantity;
import org.iterum.core.number.Ball;
import org.iterum.core.number.Exact;

/** Measures on the line. A Möbius image of a linear system is nonlinear, with known answers. */
final class MeasureTrials implements Subject {
  @Override
  public void round(Trials trials) {
    LineCase plain = LineCase.draw(trials.random(), trials.pick(2, 3), trials.pick(0, 1, 1, 3));
    LineCase bent = plain.bent(LineCase.exact(trials.pick("2", "1/3", "7", "1/40", "300")));
    dimensions(trials, plain, bent);
    eigenvalues(trials, trials.pick(plain, bent, plain.moved("1", "300 + 1/7")));
    ramps(trials, plain, bent);
    distances(trials, plain);
    overlaps(trials);
    sizes(trials, plain);
    statistics(trials, plain);
    cellsAndPoints(trials, plain);
  }

  /** An iterate of a system's own measure is that measure, but is known only by its cells. */
  private static void cellsAndPoints(Trials trials, LineCase plain) {
    String iterate = "{kind: iterate, of: %s, start: %1$s, level: 1}".formatted(plain);
    Exact t = plain.maps().get(0).at(plain.maps().get(1).at(share(trials)));
    for (String type : List.of("ramp", "quantile")) {
      trials.agree(
          "cells",
          trials.ask(type, "system: %s, at: %s, digits: 20", plain, t).value(),
          trials.ask(type, "system: %s, at: %s", iterate, t).value());
    }
    // The largest difference from one point is the mass on its heavier side.
    String keys = "system: %s, to: {kind: points, points: [%s]}, tolerance: 1e-4, metric: %s";
    trials.agree(
        "one point",
        ramp(trials, plain, t)
            .map(
                mass -> mass.scaleByTwo(1).subtract(Ball.ONE).abs().add(Ball.ONE).scaleByTwo(-1),
                " or its complement"),
        trials.ask("distance", keys, iterate, t, "max-error").value());
    trials.agree(
        "one point",
        trials.ask("distance", keys, plain, t, "average-error").value(),
        trials.ask("distance", keys, iterate, t, "average-error").value());
  }

  private static LineCase twin(Trials trials, LineCase system) {
    return trials.pick(
        system.secondIterate(),
        system.permuted(trials.random()),
        system.moved("1e-30", "0"),
        system.moved("3", system.frame().c().isZero() ? "1e7 + 1/7" : "300 + 1/7"));
  }

  private static Exact share(Trials trials) {
    return Exact.of(trials.random().nextInt(1, 997), 997);
  }

  /** Reads a value from a table, whose last column is the error. */
  private static Reading cell(Answer answer, String table, int row, int column) {
    if (answer.isRefused()) {
      return answer.value();
    }
    List<String> cells =
        Objects.requireNonNull(answer.result().tables().get(table)).rows().get(row);
    return answer.reading(
        table + " " + cells,
        Quantity.of(
            new BigDecimal(cells.get(column)),
            new BigDecimal(cells.get(cells.size() - 1)),
            Guarantee.ESTIMATE));
  }

  private static void dimensions(Trials trials, LineCase plain, LineCase bent) {
    for (String notion : List.of("hausdorff", "entropy", "l2")) {
      String keys = "system: %s, notion: " + notion;
      String goal = trials.pick("", "", ", digits: 20");
      Reading truth = trials.ask("dimension", keys + ", digits: 30", plain).value();
      for (LineCase other : List.of(bent, twin(trials, bent), twin(trials, plain))) {
        trials.agree("conjugate", truth, trials.ask("dimension", keys + goal, other).value());
      }
    }
    int reach = trials.pick(10, 40, 100);
    String keys = "system: %s, from: -%d, to: %d, points: 5";
    Answer straight = trials.ask("spectrum", keys, plain, reach, reach);
    Answer curved = trials.ask("spectrum", keys, bent, reach, reach);
    for (int row = 0; row < 5; row++) {
      for (int column = 1; column <= 3; column++) {
        trials.agree("plot", cell(straight, "tau", row, column), cell(curved, "tau", row, column));
      }
    }
    int q = trials.random().nextInt(-reach, reach);
    trials.agree(
        "one order",
        trials.ask("spectrum", "system: %s, q: %d/2, digits: 30", plain, q).value(),
        trials.ask("spectrum", "system: %s, q: %d/2", bent, q).value());
  }

  /** A cohomologous weight keeps the eigenvalue and the dimensions, whatever features it has. */
  private static void eigenvalues(Trials trials, LineCase system) {
    Exact place = trials.pick(share(trials), Exact.ZERO, system.maps().get(0).at(Exact.ONE));
    String g =
        trials.pick(
            "exp(9*T)",
            "1 + abs(T - C)",
            "1 + step(T - C - 1/1009)",
            "1 + sqrt(abs(T - C))",
            "1 + 5*exp(-1e7*(T - C)^2)",
            "1 + 1/(1 + 1e9*(T - C)^2)");
    Function<String, String> tilt = t -> g.replace("T", t).replace("C", place.toString());
    String tilted = system.tilted(tilt);
    Reading three = Reading.known(3);
    trials.agree(
        "collocation",
        three,
        trials.attempt("eigenvalue", "system: %s, budget: 1", tilted).value());
    trials.agree(
        "bracket",
        three,
        trials.attempt("eigenvalue", "system: %s, method: bracket, budget: 0.05", tilted).value());
    trials.agree(
        "cohomology",
        trials.ask("dimension", "system: %s, notion: l2", system).value(),
        trials.attempt("dimension", "system: %s, notion: l2, budget: 1", tilted).value());
    String smooth = system.tilted(t -> "1 + " + t);
    trials.agree(
        "permuted",
        trials.ask("uniqueness", "system: %s, islands: 64", smooth).value(),
        trials
            .ask(
                "uniqueness",
                "system: %s, islands: 64",
                system.permuted(trials.random()).tilted(t -> "1 + " + t))
            .value());
  }

  private static Reading ramp(Trials trials, LineCase system, Exact t) {
    return trials.ask("ramp", "system: %s, at: %s, budget: 0.3", system, system.place(t)).value();
  }

  private static void ramps(Trials trials, LineCase plain, LineCase bent) {
    Exact t = share(trials);
    for (int depth = 0; depth < 6; depth++) {
      t = plain.maps().get(trials.random().nextInt(plain.maps().size())).at(t);
    }
    Reading truth = ramp(trials, plain, t);
    Exact level = share(trials);
    Reading quantile =
        trials.ask("quantile", "system: %s, at: %s, digits: 45", plain, level).value();
    for (LineCase other : List.of(bent, twin(trials, bent), twin(trials, plain))) {
      trials.agree("conjugate", truth, ramp(trials, other, t));
      trials.agree(
          "conjugate",
          quantile.map(x -> image(other.frame(), x), " in the frame"),
          trials.ask("quantile", "system: %s, at: %s", other, level).value());
      String keys = "system: %s, at: %s, level: " + (other.maps().size() > 3 ? 3 : 6);
      trials.agree(
          "partition",
          truth,
          trials
              .ask("partition", keys, other, other.place(t).toBall(64).re().doubleValue())
              .value());
    }
    Exact radius = LineCase.exact(trials.pick("1/50", "1e-5"));
    trials.agree(
        "mass of an interval",
        ramp(trials, plain, t.add(radius)).plus(truth.times(-1)),
        trials
            .ask(
                "density",
                "system: %s, at: %s, radius: %s, side: right, alpha: 0",
                bent,
                bent.place(t),
                bent.place(t.add(radius)).subtract(bent.place(t)))
            .value());
    Answer histogram = trials.ask("histogram", "system: %s, bins: 8", bent);
    trials.agree(
        "first bin",
        ramp(trials, plain, bent.frame().inverse().at(Exact.of(1, 8))),
        cell(histogram, "histogram", 0, 2));
  }

  private static Ball image(LineCase.Mobius map, Ball x) {
    Function<Exact, Ball> ball = entry -> entry.toBall(256).re();
    return ball.apply(map.a())
        .multiply(x)
        .add(ball.apply(map.b()))
        .divide(ball.apply(map.c()).multiply(x).add(ball.apply(map.d())));
  }

  private static void distances(Trials trials, LineCase first) {
    LineCase second = LineCase.draw(trials.random(), 2, 1);
    for (String metric : List.of("max-error", "average-error", "{name: ramp-lp, p: 2}")) {
      String keys = "system: %s, to: %s, tolerance: 1e-3, metric: " + metric;
      Reading plain = trials.ask("distance", keys, first, second).value();
      trials.agree(
          "second iterate, swapped and far",
          plain,
          trials
              .ask(
                  "distance",
                  keys,
                  second.moved("1", "1e7"),
                  first.secondIterate().moved("1", "1e7"))
              .value());
      if (metric.startsWith("max")) {
        Exact k = Exact.of(3);
        trials.agree(
            "Möbius", plain, trials.ask("distance", keys, first.bent(k), second.bent(k)).value());
      }
    }
  }

  private static void overlaps(Trials trials) {
    LineCase plain = LineCase.draw(trials.random(), 3, -trials.random().nextInt(2, 8));
    LineCase other = trials.pick(plain.bent(Exact.of(2)), twin(trials, plain));
    String notion = trials.pick("hausdorff", "entropy", "l2");
    trials.agree(
        "overlaps",
        trials.ask("dimension", "system: %s, notion: %s", plain, notion).value(),
        trials.ask("dimension", "system: %s, notion: %s", other, notion).value());
    Exact t = plain.maps().get(1).at(plain.maps().get(0).at(share(trials)));
    trials.agree("overlaps", ramp(trials, plain, t), ramp(trials, other, t));
  }

  /** The Hausdorff measure of an image is that of the set, times the mean of |slope|^α. */
  private static void sizes(Trials trials, LineCase plain) {
    String keys = "system: %s, digits: 5, budget: 0.5";
    Reading size = trials.ask("hausdorff-measure", keys, plain).value();
    trials.agree(
        "second iterate",
        size,
        trials.ask("hausdorff-measure", keys, plain.secondIterate()).value());
    Reading alpha = trials.ask("dimension", "system: %s, digits: 20", plain).value();
    int k = trials.pick(2, 3);
    LineCase bent = plain.bent(Exact.of(k));
    String exponent =
        Objects.requireNonNull(alpha.range()).toBigDecimal().toString().substring(0, 20);
    Ball stretch =
        Objects.requireNonNull(
            trials
                .ask(
                    "expectation",
                    "system: %s, function: (%d/(%d - %d*x)^2)^%s",
                    plain.conformal(),
                    k,
                    k,
                    k - 1,
                    exponent)
                .value()
                .range());
    trials.agree(
        "Möbius",
        size.map(stretch::multiply, " stretched"),
        trials.ask("hausdorff-measure", keys, bent).value());
    String density = "system: %s, digits: 4, budget: 0.3";
    trials.agree(
        "Möbius",
        trials
            .ask("average-density", density, plain.conformal())
            .value()
            .map(value -> value.divide(stretch), " stretched"),
        trials.ask("average-density", density, bent.conformal()).value());
  }

  private static void statistics(Trials trials, LineCase plain) {
    LineCase other = trials.pick(plain.secondIterate(), plain.moved("1", "1e5"));
    String section = "system: %s, samples: %d, s: " + trials.pick(1.5, 4.2, 9.0);
    trials.agree(
        "another sample",
        trials.ask("density-section", section, plain, 8000).value(),
        trials.ask("density-section", section, other, 400).value());
    String curve = "system: %s, to: 4, points: 37, samples: %d";
    String notion = ", notion: " + trials.pick("entropy", "l2");
    List<List<Answer>> pairs =
        List.of(
            List.of(
                trials.ask("mean-density", curve + notion, plain, 4000),
                trials.ask("mean-density", curve + notion, other, 400)),
            List.of(
                trials.ask("extreme-densities", curve, plain.conformal(), 8000),
                trials.ask("extreme-densities", curve, other.conformal(), 800)));
    for (List<Answer> pair : pairs) {
      for (String name : List.of("upper", "lower")) {
        trials.agree("another sample", pair.get(0).value(name), pair.get(1).value(name));
      }
    }
  }
}

package org.iterum.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cases of docs/performance.md. */
final class Cases {
  private static final String GASKET = "type: box-integral, system: sierpinski-triangle, s: 1, ";
  private static final String FERN =
      "type: box-integral, system: barnsley-fern, integral: B, s: 1, ";

  private static final long PILOT = 1_000_000_000;

  /**
   * The 99% interval is 2.9e-4 at 4e9 samples and falls like their root; the time is extrapolated.
   */
  private static final double SAMPLES_FOR_SIX_DIGITS = 4e9 * 290 * 290;

  private Cases() {}

  static List<Case> all() {
    return Stream.of(expectationsAndMeasures(), TransportCases.all())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Case> expectationsAndMeasures() {
    return List.of(
        Case.alone(
            "small exact experiment",
            "about 1 s",
            "type: box-integral, system: koch-curve, integral: Delta, s: 2"),
        Case.beside(
            "gasket B(1), 300 digits",
            "ratio 2",
            GASKET + "integral: B, digits: 300",
            pari("B", 300)),
        Case.alone("gasket B(1), 1000 digits", "4 GiB", GASKET + "integral: B, digits: 1000"),
        Case.beside(
            "fern B(1), 4e9 samples",
            "ratio 3",
            FERN + "method: chaos-game, samples: 4e9",
            chaosGame(4_000_000_000L)),
        Case.alone(
            "fern B(1), 4e10 samples",
            "the same memory",
            FERN + "method: chaos-game, samples: 4e10"),
        Case.beside(
            "gasket Delta(1), 120 digits",
            "ratio 2",
            GASKET + "integral: Delta, digits: 120",
            pari("Delta", 120)),
        Case.beside(
            "fern B(1), 6 digits",
            "ratio 100",
            FERN + "digits: 6",
            (folder, scratch, value) ->
                chaosGame(PILOT).seconds(folder, scratch, value) * SAMPLES_FOR_SIX_DIGITS / PILOT),
        Case.alone(
            "smooth function on the fern, 12 digits",
            "about 1 s",
            "type: expectation, system: barnsley-fern, function: exp(-x*y/5)*cos(y), digits: 12"),
        new Case(
            "Table 1 of the Julia sets",
            "about 10 s",
            scratch -> Files.readString(Path.of("examples", "measures", "table-1.yaml")),
            Optional.empty()),
        Case.alone(
            "density diagram, 2000 x 2000",
            "about 2 s",
            "type: density-diagram, system: cantor, width: 2000, height: 2000"),
        Case.alone(
            "box counting, ten million points",
            "seconds",
            "type: box-counting, system: menger-sponge, samples: 1e7"),
        Case.alone("Mandelbrot set, 1000 x 833", "", "type: render, system: {kind: mandelbrot}"),
        new Case(
            "compare a million points",
            "seconds",
            scratch ->
                Case.experiment(
                    "type: compare, model: unit-cube, integral: Delta, s: [1, 2], system: {kind:"
                        + " points, file: "
                        + cloud(scratch)
                        + "}"),
            Optional.empty()));
  }

  private static String cloud(Path scratch) throws IOException {
    SplittableRandom random = new SplittableRandom(0);
    Files.write(
        scratch.resolve("cloud.csv"),
        IntStream.range(0, 1_000_000)
            .mapToObj(i -> random.nextFloat() + "," + random.nextFloat() + "," + random.nextFloat())
            .toList());
    return "cloud.csv";
  }

  private static Case.Baseline pari(String integral, int digits) {
    return (folder, scratch, value) ->
        Timing.of(
                List.of("gp", "-q", folder.resolve("box_integrals.gp").toString()),
                "digits_(" + digits + "); print(" + integral + "(gasket(), 1))")
            .agreeingWith(value, BigDecimal.ONE.scaleByPowerOfTen(-digits))
            .seconds();
  }

  /** Compiling is not timed. */
  private static Case.Baseline chaosGame(long samples) {
    return (folder, scratch, value) -> {
      String program = scratch.resolve("chaos").toString();
      Timing.of(
          List.of(
              "cc",
              "-O3",
              "-march=native",
              folder.resolve("chaos_game.c").toString(),
              "-lm",
              "-o",
              program),
          "");
      return Timing.of(List.of(program, Long.toString(samples)), "")
          .agreeingWith(value, BigDecimal.valueOf(50 / Math.sqrt((double) samples)))
          .seconds();
    };
  }
}

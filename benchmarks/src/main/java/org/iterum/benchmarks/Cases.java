package org.iterum.benchmarks;

import java.math.BigDecimal;
import java.util.List;

/** The cases of docs/performance.md. */
final class Cases {
  private static final String GASKET = "type: box-integral, system: sierpinski-triangle, s: 1, ";
  private static final String FERN =
      "type: box-integral, system: barnsley-fern, integral: B, s: 1, ";

  private Cases() {}

  static List<Case> all() {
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
            FERN + "method: chaos-game, samples: 4e10"));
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

package org.iterum.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Times the main analyses at one size and at ten times that, and prints a Markdown table. */
public final class Growth {
  private static final String CASCADE = "{kind: cascade, weight: 'lognormal(0, 0.5)'}";
  private static final String TENT =
      "{kind: simplex-surface, subdivisions: 3, heights: [[1, 1, 1]], scalings: 0.4}";

  private Growth() {}

  /** An experiment whose work should be about in proportion to a size. */
  private record Family(String name, int size, IntFunction<Case.Request> request) {
    /** {@code %d} stands for the size. */
    static Family of(String name, int size, String analysis) {
      return new Family(name, size, n -> scratch -> Case.experiment(analysis.formatted(n)));
    }

    /** {@code %d} stands for the side of a square of that size. */
    static Family square(String name, int size, String analysis) {
      return new Family(
          name, size, n -> scratch -> Case.experiment(analysis.formatted((int) Math.sqrt(n))));
    }

    /** The analysis reads that many random points from a.csv and b.csv. */
    static Family reading(String name, int size, int dimension, String analysis) {
      return new Family(
          name,
          size,
          n ->
              scratch -> {
                writePoints(scratch.resolve("a.csv"), n, dimension, 1);
                writePoints(scratch.resolve("b.csv"), n, dimension, 2);
                return Case.experiment(analysis);
              });
    }
  }

  private static List<Family> families() {
    String a = "system: {kind: points, file: a.csv}";
    String distance = "type: distance, " + a + ", to: {kind: points, file: b.csv}, metric: ";
    return List.of(
        sweep(1000),
        sweep(10_000),
        Family.of(
            "chaos game, samples",
            100_000_000,
            "type: expectation, system: barnsley-fern, function: sin(x*y), method: chaos-game,"
                + " samples: %d"),
        Family.square(
            "render, pixels",
            1_000_000,
            "type: render, system: barnsley-fern, width: %1$d, height: %1$d"),
        Family.square(
            "Julia set, pixels",
            1_000_000,
            "type: render, system: {kind: julia, c: -0.8 + 0.156*i}, width: %1$d, height: %1$d"),
        Family.reading(
            "compare, points",
            100_000,
            3,
            "type: compare, " + a + ", model: unit-cube, integral: Delta, s: [1, 2]"),
        Family.of(
            "histogram, bins",
            2000,
            "type: histogram, system: {kind: bernoulli, ratio: 0.6}, bins: %d"),
        Family.of(
            "mean-density, samples", 10_000, "type: mean-density, system: cantor, samples: %d"),
        Family.square(
            "density-diagram, pixels",
            1_000_000,
            "type: density-diagram, system: cantor, width: %1$d, height: %1$d"),
        Family.of(
            "mass, trees",
            10_000,
            "type: mass, system: " + CASCADE + ", method: simulate, samples: %d"),
        Family.reading(
            "minimal-lp in the plane, atoms", 4096, 2, distance + "{name: minimal-lp, p: 2}"),
        Family.reading(
            "minimal-lp on the line, atoms", 100_000, 1, distance + "{name: minimal-lp, p: 2}"),
        Family.square(
            "grid, heights", 1_000_000, "type: grid, system: " + TENT + ", size: %d, format: png"),
        Family.reading(
            "scattered-surface, points",
            3000,
            3,
            "type: height-map, system: {kind: scattered-surface, file: a.csv, dimension: 2.2}"),
        Family.reading("hausdorff, points", 100_000, 2, distance + "hausdorff"),
        Family.of(
            "box-counting, samples",
            4_000_000,
            "type: box-counting, system: sierpinski-carpet, samples: %d"));
  }

  private static Family sweep(int size) {
    return new Family(
        "sweep of one moment, points",
        size,
        n ->
            scratch ->
                """
                sweep: {k: {from: 1, to: %1$d, step: 1}}
                analyses: [{type: moment, system: {kind: bernoulli, ratio: 1/3, weight: k/(%1$d + 1)}, powers: [2]}]
                """
                    .formatted(n));
  }

  private static void writePoints(Path file, int count, int dimension, long seed)
      throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Files.write(
        file,
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    String.join(",", random.doubles(dimension).mapToObj(Double::toString).toList()))
            .toList());
  }

  /** Runs the cases whose names start like an argument, or all. Run it from the checkout's root. */
  public static void main(String[] prefixes) throws IOException, InterruptedException {
    Path scratch = Timing.prepare();
    System.out.println("| case | size | time | memory | time at ten times | memory at ten times |");
    System.out.println("|---|---|---|---|---|---|");
    for (Family family : families()) {
      if (prefixes.length == 0 || Arrays.stream(prefixes).anyMatch(family.name()::startsWith)) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %,d | %s | %s |%n",
            family.name(),
            family.size(),
            cells(family.request().apply(family.size()), scratch),
            cells(family.request().apply(10 * family.size()), scratch));
      }
    }
  }

  private static String cells(Case.Request request, Path scratch)
      throws IOException, InterruptedException {
    Timing timing = Timing.ofExperiment(request.prepare(scratch), scratch);
    return String.format(
        Locale.ROOT, "%.1f s | %d MiB", timing.seconds(), timing.peakKibibytes() / 1024);
  }
}

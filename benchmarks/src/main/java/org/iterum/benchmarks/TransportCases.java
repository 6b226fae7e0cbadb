package org.iterum.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iterum.core.expression.Scalar;
import org.iterum.random.law.Cascade;
import org.iterum.random.law.ScalingLaw;
import org.iterum.random.tree.ConstructionTree;

/** Optimal transport between permuted cascades, and between points on the line. */
final class TransportCases {
  private static final Pattern DISTANCE = Pattern.compile("distance (\\S+)");

  private TransportCases() {}

  static List<Case> all() {
    return List.of(
        cascades(6, 1, "ratio 5", true),
        cascades(6, 2, "ratio 5", true),
        cascades(8, 2, "2 GiB", false),
        new Case(
            "transport, a million atoms on the line, p = 2",
            "about 1 s",
            scratch -> {
              SplittableRandom random = new SplittableRandom(0);
              for (String name : List.of("a.csv", "b.csv")) {
                Files.write(
                    scratch.resolve(name),
                    Stream.concat(
                            Stream.of("x,weight"),
                            Stream.generate(() -> random.nextGaussian() + "," + random.nextDouble())
                                .limit(1_000_000))
                        .toList());
              }
              return experiment(2);
            },
            Optional.empty()));
  }

  private static String experiment(int p) {
    return Case.experiment(
        "type: distance, system: {kind: points, file: a.csv}, to: {kind: points, file: b.csv},"
            + " metric: {name: minimal-lp, normalize: true, p: "
            + p
            + "}");
  }

  private static Case cascades(int depth, int p, String target, boolean besidePot) {
    return new Case(
        "transport, " + (1 << (2 * depth)) + " atoms a side, p = " + p,
        target,
        scratch -> {
          writeCascade(scratch.resolve("a.csv"), depth, 1);
          writeCascade(scratch.resolve("b.csv"), depth, 2);
          return experiment(p);
        },
        besidePot ? Optional.of(pot(p)) : Optional.empty());
  }

  private static void writeCascade(Path file, int depth, long tree) throws IOException {
    ScalingLaw law =
        new Cascade(2, 2)
            .permuted(Stream.of("0.1", "0.2", "0.3", "0.4").map(Scalar::parse).toList());
    List<String> rows = new ArrayList<>(List.of("x,y,weight"));
    ConstructionTree.of(law, tree)
        .at(depth)
        .forEachAtom((point, mass) -> rows.add(point[0] + "," + point[1] + "," + mass));
    Files.write(file, rows);
  }

  /** Debian's POT belongs to the system's Python. */
  private static Case.Baseline pot(int p) {
    return (folder, scratch, value) -> {
      Timing timing =
          Timing.of(
              List.of(
                  "/usr/bin/python3",
                  folder.resolve("transport.py").toString(),
                  scratch.resolve("a.csv").toString(),
                  scratch.resolve("b.csv").toString(),
                  Integer.toString(p)),
              "");
      return new Timing(
              timing.seconds(),
              0,
              DISTANCE.matcher(timing.output()).results().findFirst().orElseThrow().group(1))
          .agreeingWith(value, new BigDecimal("1e-11"))
          .seconds();
    };
  }
}

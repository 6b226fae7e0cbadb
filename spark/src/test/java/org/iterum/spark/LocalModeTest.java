package org.iterum.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Starts the packaged program, since what matters is how the libraries of the two sides get along.
 */
class LocalModeTest {
  @TempDir private Path folder;

  private int run(Path experiment, String out, String... options)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-jar",
                        "../cli/target/iterum.jar",
                        "run",
                        experiment.toString(),
                        "--quiet",
                        "--plugins",
                        "target/plugin",
                        "--out",
                        folder.resolve(out).toString()),
                    Stream.of(options))
                .toList());
    command.environment().put("SPARK_HOME", "target/spark-home");
    Process process =
        command.redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  private void assertSameFiles(String yaml, int status) throws IOException, InterruptedException {
    Path experiment = Files.writeString(folder.resolve("test.yaml"), yaml);
    assertThat(run(experiment, "threads")).as(log()).isEqualTo(status);
    assertThat(run(experiment, "spark", "--executor", "spark", "--master", "local[2]"))
        .as(log())
        .isEqualTo(status);
    try (Stream<Path> files = Files.list(folder.resolve("threads"))) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSizeGreaterThan(2)
          .allSatisfy(
              file ->
                  assertThat(folder.resolve("spark").resolve(file.getFileName()))
                      .hasSameBinaryContentAs(file));
    }
  }

  @Test
  void aSweepGivesTheSameFilesWithItsDataAndItsFailures() throws IOException, InterruptedException {
    Files.writeString(folder.resolve("my points.csv"), "0\n1\n");
    assertSameFiles(
"""
sweep: {s: [-1, 1/2, 2]}
analyses:
  - {type: box-integral, system: cantor, integral: B, s: s}
  - {type: expectation, system: {kind: points, file: my points.csv}, function: s*x}
  - {type: render, system: vicsek, width: 20}
""",
        3);
  }

  @Test
  void chunksAndEnsemblesGiveTheSameFiles() throws IOException, InterruptedException {
    assertSameFiles(
"""
systems:
  law: {kind: percolation, dimension: 2, base: 2, probability: 0.8}
analyses:
  - {type: expectation, system: barnsley-fern, function: exp(x), method: chaos-game, samples: 2e7}
  - {type: mass, system: law, depth: 5}
""",
        0);
  }

  @Test
  void anAbsentMasterIsNamed() throws IOException, InterruptedException {
    String master;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      master = "spark://127.0.0.1:" + free.getLocalPort();
    }
    assertThat(
            run(
                Path.of("src/test/resources/cluster.yaml"),
                "none",
                "--executor",
                "spark",
                "--master",
                master))
        .isEqualTo(2);
    assertThat(log()).contains(master, "cannot be reached").hasLineCount(1);
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What needs a process of its own: signals, a small heap and another locale. */
class ProcessTest {
  private static final String LONG =
"""
analyses:
  - {type: moment, system: cantor, powers: 2}
  - {type: expectation, system: barnsley-fern, function: sin(x*y), method: chaos-game, samples: 2e8}
""";

  @TempDir private Path folder;

  private Process start(String yaml, String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(List.of(options));
    command.addAll(
        List.of(
            Main.class.getName(),
            "run",
            Files.writeString(folder.resolve("test.yaml"), yaml).toString(),
            "--threads",
            "1",
            "--out",
            folder.resolve("out").toString()));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private boolean hasPieces() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.anyMatch(
          file ->
              file.toString().contains("pieces")
                  && file.toFile().isFile()
                  && file.toFile().length() > 0);
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunThatIsEndedResumesToTheSameResult(boolean isKilled)
      throws IOException, InterruptedException {
    Process process = start(LONG);
    while (process.isAlive() && !hasPieces()) {
      Thread.sleep(20);
    }
    if (isKilled) {
      process.destroyForcibly();
    } else {
      process.destroy();
    }
    assertThat(process.waitFor()).isGreaterThan(128);
    Session session = new Session(folder);
    if (!isKilled) {
      assertThat(session.results().findValuesAsText("status")).containsExactly("ok", "failed");
    }
    assertThat(session.run(LONG, "--resume")).isZero();
    assertThat(session.err()).contains("resumed 1 of 2");
    JsonNode resumed = session.results();
    session.run(LONG);
    assertThat(resumed).isEqualTo(session.results());
  }

  @Test
  void limitsAreMetBeforeASmallHeapIsFull() throws IOException, InterruptedException {
    List<String> analyses =
        List.of(
            "type: render, system: cantor, width: 1e9",
            "type: moment, system: cantor, powers: [1e9]",
            "type: moment, system: cantor, powers: [1], digits: 1e9",
            "type: box-integral, system: cantor, integral: B, s: 9^9^9^9",
            "type: box-integral, system: cantor, integral: B, s: 1e999999999",
            "type: expectation, system: cantor, function: "
                + "(".repeat(5000)
                + "x"
                + ")".repeat(5000),
            "type: expectation, system: cantor, function: " + "x+".repeat(300_000) + "x",
            "type: render, system: {kind: simplex-surface, subdivisions: 1e6, scalings: 0.5}",
            "type: polyline, system: koch-island, level: 40",
            "type: render, system: {kind: percolation, dimension: 3, base: 1e4, probability: 0.5}");
    assertThat(
            start(
                    analyses.stream()
                        .collect(Collectors.joining("}\n  - {", "analyses:\n  - {", "}\n")),
                    "-Xmx48m")
                .waitFor())
        .isEqualTo(2);
    assertThat(Files.readAllLines(folder.resolve("log")))
        .hasSameSizeAs(analyses)
        .allSatisfy(
            line ->
                assertThat(line)
                    .contains("test.yaml:")
                    .doesNotContain("memory")
                    .hasSizeLessThan(600));
  }

  @Test
  void theLocaleChangesNoFile() throws IOException, InterruptedException {
    String yaml =
"""
sweep: {s: [0.5, 1234.5/1000]}
analyses:
  - {TYPE: BOX-INTEGRAL, system: UNIT-INTERVAL, INTEGRAL: B, s: s, DIGITS: 5}
  - {type: polyline, system: koch-island, level: 1}
  - {type: box-counting, system: cantor, samples: 1e4}
""";
    assertThat(
            start(
                    yaml,
                    "-Duser.language=tr",
                    "-Duser.country=TR",
                    "-Duser.extensions=u-nu-arab",
                    "-Dfile.encoding=ISO-8859-9")
                .waitFor())
        .isZero();
    Path other = Files.move(folder.resolve("out"), folder.resolve("other"));
    Session session = new Session(folder);
    session.run(yaml);
    try (Stream<Path> files = Files.list(other)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSizeGreaterThan(10)
          .allSatisfy(
              file ->
                  assertThat(session.outFolder().resolve(file.getFileName()))
                      .hasSameBinaryContentAs(file));
    }
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
  private static final String SWEEP =
      """
      parameters: {q: 1 - p, n: 1}
      sweep: {p: {from: 0.1, to: 0.3, step: 0.1}, n: [1, 0]}
      systems:
        set: {kind: preset, name: cantor, weights: [q, p]}
      analyses:
        - {type: moment, system: set, powers: n}
      """;

  @TempDir private Path folder;
  private Session session;

  @BeforeEach
  void start() {
    session = new Session(folder);
  }

  @Test
  void writesWhatIsNeededToReproduceAResult() throws IOException {
    String yaml =
        "name: ç\n"
            + "seed: 5\n"
            + "analyses: [{id: mean, type: moment, system: koch-curve, powers: [0, 1]}]";
    assertThat(session.run(yaml, "--seed", "7")).isZero();
    assertThat(session.out()).containsPattern("mean +exact +exact +sqrt\\(3\\)/18 = 0.0962250448");
    JsonNode results = session.results();
    assertThat(results.get("format").intValue()).isEqualTo(1);
    assertThat(results.get("version").asText()).matches("\\d+\\.\\d+.*");
    assertThat(
            List.of(
                results.get("seed").asText(),
                results.get("experiment").asText(),
                results.get("name").asText()))
        .containsExactly("7", yaml, "ç");
    assertThat(results.at("/runs/0/results/0/method").asText()).isEqualTo("exact");
    assertThat(results.at("/runs/0/results/0/values/value/value").asText())
        .isEqualTo("0.0962250448649376274181914634170");
    assertThat(session.outFolder().toFile().list())
        .containsExactlyInAnyOrder("results.json", "report.html", ".iterum");
  }

  @Test
  void sweepsAGridInOrderWithExactDecimals() throws IOException {
    assertThat(session.run(SWEEP)).isZero();
    assertThat(session.closedForms(0)).containsExactly("1/10", "1", "1/5", "1", "3/10", "1");
    assertThat(Files.readAllLines(session.outFolder().resolve("sweep.csv"))).hasSize(7);
    assertThat(session.results().at("/runs/4/parameters"))
        .hasToString("{\"p\":\"0.3\",\"n\":\"1\",\"q\":\"0.7\"}");
  }

  @Test
  void setFixesASweptParameter() throws IOException {
    assertThat(session.run(SWEEP, "--set", "p=1/7")).isZero();
    assertThat(session.closedForms(0)).containsExactly("1/7", "1");
    assertThat(session.run(SWEEP, "--set", "pp=1")).isEqualTo(2);
    assertThat(session.err()).contains("cannot set pp", "did you mean 'p'");
  }

  @Test
  void oneFailureDoesNotLoseTheOthers() throws IOException {
    assertThat(
            session.run(
                """
                analyses:
                  - {type: box-integral, system: cantor, integral: B, s: -1}
                  - {type: expectation, system: cantor, function: sin(x), method: chaos-game, digits: 9, samples: 1000}
                  - {type: moment, system: cantor, powers: [2]}
                """,
                "--quiet"))
        .isEqualTo(3);
    assertThat(session.results().findValuesAsText("status"))
        .containsExactly("failed", "incomplete", "ok");
    assertThat(session.out()).isEmpty();
    assertThat(session.err()).contains("test.yaml:2:", "diverges");
  }

  @Test
  void theFileIsTheSameOnAnyNumberOfThreads() throws IOException {
    String yaml =
        "analyses: [{type: expectation, system: barnsley-fern, function: exp(i*x), method:"
            + " chaos-game, samples: 3e6}]";
    session.run(yaml, "--threads", "1");
    JsonNode single = session.results();
    session.run(yaml, "--threads", "4");
    assertThat(session.results()).isEqualTo(single);
    assertThat(single.at("/runs/0/results/0/values/imaginary/guarantee").asText())
        .isEqualTo("confidence");
  }

  @Test
  void idsStayInsideTheFolderAndApart() throws IOException {
    assertThat(
            session.run(
                """
                analyses:
                  - &picture {id: ../a, type: render, system: vicsek, width: 32}
                  - {<<: *picture, id: ..\\A, height: 20}
                """))
        .isZero();
    assertThat(session.outFolder().toFile().list())
        .containsExactlyInAnyOrder(
            "results.json", "report.html", ".iterum", "___a.png", "___A_2.png");
    assertThat(ImageIO.read(session.outFolder().resolve("___A_2.png").toFile()).getHeight())
        .isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void readsFilesAsEditorsSaveThem(String encoding) throws IOException {
    String yaml =
        "# größe\r\n"
            + "Parameters: {n: &two 2}\r\n"
            + "Analyses:\r\n"
            + "  - {Type: Moment, SYSTEM: Cantor, powers: [*two ]}\r\n";
    for (String mark : List.of("", "\uFEFF")) {
      assertThat(
              session.run(
                  Files.write(folder.resolve("saved.yaml"), (mark + yaml).getBytes(encoding))))
          .isZero();
      assertThat(session.closedForms(0)).containsExactly("3/8");
    }
  }

  @Test
  void writesTablesAndPlots() throws IOException {
    Files.write(
        folder.resolve("points.csv"),
        IntStream.range(0, 100).mapToObj(i -> Double.toString((i + 0.5) / 100)).toList());
    assertThat(
            session.run(
                """
                analyses:
                  - {id: fit, type: compare, system: {kind: points, file: points.csv}, model: unit-interval, integral: B, s: [1, 2]}
                  - {id: half, type: addresses, system: unit-interval, at: 1/2}
                  - {id: pole, type: poles, system: cantor, integral: B, plot-points: 8}
                """))
        .isZero();
    assertThat(Files.readAllLines(session.outFolder().resolve("fit-values.csv")).get(1))
        .matches("1,0\\.500,0\\.07\\d,0\\.50*,0,exact,yes");
    assertThat(session.outFolder().resolve("half.csv")).hasContent("address\n1(2)\n2(1)");
    assertThat(ImageIO.read(session.outFolder().resolve("pole.png").toFile()).getWidth())
        .isEqualTo(1200);
  }

  @Test
  void anUnusableFolderIsRefusedBeforeAnyWork() throws IOException {
    Files.writeString(session.outFolder(), "keep");
    assertThat(session.run(SWEEP)).isEqualTo(2);
    assertThat(session.outFolder()).hasContent("keep");
  }

  @Test
  void filesOfOthersAreNeverReplaced() throws IOException {
    String yaml = "analyses: [{id: half, type: addresses, system: unit-interval, at: 1/2}]";
    session.run(yaml);
    session.run(yaml);
    assertThat(session.outFolder().resolve("half_2.csv")).doesNotExist();
    Path edited = Files.writeString(session.outFolder().resolve("half.csv"), "my notes");
    assertThat(session.run(yaml)).isZero();
    assertThat(edited).hasContent("my notes");
    assertThat(session.results().at("/runs/0/results/0/files/0").asText()).isEqualTo("half_2.csv");
    Path foreign = Files.writeString(session.outFolder().resolve("results.json"), "{}");
    assertThat(session.run(yaml)).isEqualTo(2);
    assertThat(session.execute("init", foreign.toString())).isEqualTo(2);
    assertThat(foreign).hasContent("{}");
  }
}

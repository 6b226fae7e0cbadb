package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.iterum.api.Export;
import org.iterum.api.Ifs;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Mesh;
import org.iterum.api.NoResultException;
import org.iterum.api.Result;
import org.iterum.core.affine.Presets;
import org.iterum.engine.Iterum;
import org.iterum.engine.Results;
import org.iterum.output.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The engine and the output, as a program with all subjects on its class path uses them. */
class LibraryTest {
  private static final Iterum ITERUM = Iterum.create();
  private static final String STUDY =
      """
      seed: 5
      parameters: {n: 2}
      sweep: {a: [1/3, 1/4], s: [1, -1]}
      systems:
        set: {kind: affine, maps: [{matrix: a, offset: 0}, {matrix: a, offset: 1 - a}]}
      analyses:
        - {id: m, type: moment, system: set, powers: n}
        - {id: b, type: box-integral, system: set, integral: B, s: s, digits: 4}
        - {id: e, type: expectation, system: set, function: x, method: chaos-game, samples: 1e4}
        - {id: p, type: render, system: set, width: 20}
      """;

  @TempDir private Path folder;

  static String exact(Result result) {
    return result.values().get("value").closedForm().orElseThrow();
  }

  private Path study(String text) throws IOException {
    return Files.writeString(folder.resolve("study.yaml"), text);
  }

  private List<String> names(Path place) throws IOException {
    try (Stream<Path> files = Files.list(place)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void oneAnalysisTakesOptionsAndSystemsFromJava() {
    Ifs interval = ITERUM.system("unit-interval");
    assertThat(exact(ITERUM.analyse("moment", interval, "{powers: 3}"))).isEqualTo("1/4");
    Iterum named = ITERUM.withSystem("ends", ITERUM.system("{kind: points, points: [0, 1]}"));
    Result distance = named.analyse("distance", interval, "{to: ends, metric: hausdorff}");
    assertThat(Double.parseDouble(distance.values().get("value").valueText()))
        .isBetween(0.499, 0.501);
    assertThatThrownBy(() -> ITERUM.analyse("render", interval, "{widht: 3}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("render: widht: ", "did you mean 'width'");
    assertThatThrownBy(() -> ITERUM.analyse("rendr", interval)).hasMessageContaining("'render'");
    assertThatThrownBy(() -> ITERUM.system("kantor")).hasMessageContaining("'cantor'");
    assertThatThrownBy(() -> ITERUM.withThreads(0)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void resultsAreFoundByIdAndPointAndFailuresThrow() throws IOException {
    Results results = ITERUM.run(study(STUDY));
    assertThat(names(folder)).containsExactly("study.yaml");
    assertThat(results.ids()).containsExactly("m", "b", "e", "p");
    assertThat(results.where("s", "1").points())
        .extracting(point -> point.parameters().get("a") + ": " + exact(point.get("m")))
        .containsExactly("1/3: 3/8", "0.25: 2/5");
    assertThatThrownBy(() -> results.get("m")).hasMessageContaining("4 points");
    assertThatThrownBy(() -> results.where("a", "1/5")).hasMessageContaining("no point");
    assertThatThrownBy(() -> results.where("a", "0.25").where("s", "-1").get("b"))
        .isInstanceOf(NoResultException.class);
    assertThat(results.problems())
        .hasSize(2)
        .allMatch(line -> line.contains("study.yaml:8: b (a = ") && line.contains("failed"));
    assertThat(exact(ITERUM.run(study(STUDY), Map.of("n", "1", "a", "1/3", "s", "1")).get("m")))
        .isEqualTo("1/2");
  }

  @Test
  void savedResultsAreThoseOfTheCommandLine() throws IOException {
    Session session = new Session(folder);
    assertThat(session.run(study(STUDY), "--seed=9", "--threads=1")).isEqualTo(ExitStatus.PARTIAL);
    Path own = folder.resolve("own");
    assertThat(ITERUM.withSeed(9).withThreads(3).run(study(STUDY)).save(own)).exists();
    assertThat(names(own)).isEqualTo(names(session.outFolder()));
    for (String name : List.of("results.json", "sweep.csv", "p-3.png")) {
      assertThat(own.resolve(name)).hasSameBinaryContentAs(session.outFolder().resolve(name));
    }
  }

  @Test
  void anExperimentMayNameASystemFromJava() throws IOException {
    Iterum named = ITERUM.withSystem("set", Presets.unitCube(1));
    Path file = study("analyses: [{id: m, type: moment, system: set, powers: 2}]");
    assertThat(exact(named.run(file).get("m"))).isEqualTo("1/3");
    assertThatThrownBy(() -> named.run(study(STUDY))).hasMessageContaining("also gives a system");
  }

  @Test
  void anInterruptEndsARun() throws IOException {
    Path file = study(STUDY);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> ITERUM.run(file)).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void resultsAndTheirPartsAreSaved() throws Exception {
    Result picture = ITERUM.analyse("render", Presets.barnsleyFern(), "{width: 40}");
    Result histogram = ITERUM.analyse("histogram", ITERUM.system("cantor"), "{bins: 9}");
    Ifs peak =
        ITERUM.system(
            "{kind: simplex-surface, subdivisions: 2, heights: [[1, 0, 1]], scalings: 1/4}");
    Result meshed = ITERUM.analyse("mesh", peak, "{level: 2}");
    Mesh mesh = ((Export.OfMesh) meshed.exports().get(0).getValue()).mesh();
    Path out = folder.resolve("new folder");
    assertThat(Output.save(picture, out.resolve("a fern")))
        .containsExactly(out.resolve("a fern.png"), out.resolve("a fern.json"));
    Output.save(picture.pictures().values().iterator().next(), out.resolve("fern.png"));
    for (String ending : List.of("png", "svg", "csv")) {
      Output.save(histogram.plots().values().iterator().next(), out.resolve("plot." + ending));
    }
    Output.save(histogram.tables().values().iterator().next(), out.resolve("table.csv"));
    Output.save(mesh, out.resolve("peak.stl"));
    assertThat(names(out)).hasSize(8);
    for (String name : names(out).subList(1, 8)) {
      FileFormats.assertSound(out.resolve(name));
    }
    assertThat(out.resolve("fern.png")).hasSameBinaryContentAs(out.resolve("a fern.png"));
    assertThatThrownBy(() -> Output.save(mesh, out.resolve("peak.png")))
        .hasMessageContaining(".obj or .stl or .ply");

    Output.save(meshed, out.resolve("peak"));
    assertThat(out.resolve("peak.json")).content().contains("\"triangles\"", "peak.obj");
    Output.report("A < B", Map.of("fern", picture, "peak", meshed), out.resolve("page.html"));
    assertThat(out.resolve("page.html"))
        .content()
        .contains("<h1>A &lt; B</h1>", "data:image/png;base64,", "triangles")
        .doesNotContain("<a href=\"result");
  }

  @Test
  void aStemMayHaveAnEndingButMustNameAFile() throws IOException {
    Result picture = ITERUM.analyse("render", Presets.cantor(), "{width: 20}");
    Output.save(picture, folder.resolve("set.png"));
    Output.save(picture, folder.resolve("ratio-0.25"));
    assertThatThrownBy(() -> Output.save(picture, folder.resolve("set.svg")))
        .hasMessageEndingWith("must end in .png or .json");
    assertThatThrownBy(() -> Output.save(picture, folder.resolve(".")))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Output.save(picture, folder.resolve("set.png/inside")))
        .hasMessageEndingWith("a file is in the way");
    assertThat(names(folder))
        .containsExactly("ratio-0.25.json", "ratio-0.25.png", "set.json", "set.png");
  }

  @Test
  void onlyTheCommandLineNamesItsOptions() throws IOException {
    Path file = study("analyses: [{type: moment, system: cantor, powers: 1}]");
    assertThatThrownBy(() -> ITERUM.run(file, Map.of("c", "1"))).hasMessageNotContaining("--set");
    assertThatThrownBy(() -> ITERUM.run(file).save(file))
        .hasMessageEndingWith("name another folder");
  }
}

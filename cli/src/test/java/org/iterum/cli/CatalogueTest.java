package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Extension;
import org.iterum.core.expression.Scalar;
import org.iterum.core.number.Interval;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Registry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every analysis, kind and metric runs from YAML through the command line, and gives what is known
 * to be true. Each result must be {@code ok}, and each of its files must parse. A case states more
 * under {@code expect}:
 *
 * <ul>
 *   <li>the name of a value: its truth, which the error bar must contain;
 *   <li>{@code within}: the widest that those bars may be, and the farthest that a cell may be off;
 *   <li>{@code files}: endings that must be among the files;
 *   <li>{@code cell}: a row and a column of the first CSV file, both from 0, and the truth there;
 *   <li>{@code rows}: the number of that file's rows below its header;
 *   <li>{@code width}: the pixels across the first PNG file.
 * </ul>
 */
class CatalogueTest {
  private static final Path CASES = Path.of("src/test/resources/catalogue");

  /** A case without {@code within} must know three decimals. */
  private static final double USUAL_WIDTH = 1e-3;

  /**
   * A 99% interval is 2.6 standard errors, and at twice that a sound one never misses by chance.
   */
  private static final int CONFIDENCE_SLACK = 2;

  private static final List<JsonNode> EXPECTED = new ArrayList<>();

  @TempDir private static Path folder;
  private static Path experiment;

  @BeforeAll
  static void writeTheExperiment() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    YAMLMapper yaml = new YAMLMapper();
    yaml.enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    JsonNode root = yaml.readTree(CASES.resolve("cases.yaml").toFile());
    root.get("analyses").forEach(each -> EXPECTED.add(((ObjectNode) each).remove("expect")));
    experiment = Files.writeString(folder.resolve("all.yaml"), yaml.writeValueAsString(root));
  }

  @Test
  void everyAnalysisKindAndMetricHasACase() {
    Registry registry = PluginLoader.load(PluginFinder.find(List.of()));
    List<Extension> used =
        ExperimentReader.read(experiment, Map.of(), registry).runs().get(0).steps().stream()
            .flatMap(step -> step.inputs().extensions().stream())
            .toList();
    assertThat(
            Stream.of(registry.analyses(), registry.kinds(), registry.metrics())
                .<Extension>flatMap(List::stream)
                .filter(extension -> !used.contains(extension))
                .map(extension -> extension.name() + ": " + extension.summary()))
        .as("extensions without a case in " + CASES.resolve("cases.yaml"))
        .isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> everyCaseGivesWhatIsKnown() throws IOException {
    Session session = new Session(folder);
    assertThat(session.run(experiment)).as(session.err()).isIn(ExitStatus.OK, ExitStatus.PARTIAL);
    JsonNode results = session.results().at("/runs/0/results");
    assertThat(results).hasSameSizeAs(EXPECTED);
    return IntStream.range(0, results.size())
        .mapToObj(
            k ->
                dynamicTest(
                    results.get(k).get("id").asText(),
                    () -> check(results.get(k), EXPECTED.get(k), session.outFolder())));
  }

  private static void check(JsonNode result, JsonNode expected, Path out) throws Exception {
    assertThat(result.get("status").asText()).as(result.toString()).isEqualTo("ok");
    assertThat(expected).as("what " + result.get("id") + " must give").isNotEmpty();
    List<Path> files = new ArrayList<>();
    for (JsonNode name : result.get("files")) {
      files.add(out.resolve(name.asText()));
      FileFormats.assertSound(out.resolve(name.asText()));
    }
    double width = expected.path("within").asDouble(USUAL_WIDTH);
    for (Map.Entry<String, JsonNode> entry : expected.properties()) {
      JsonNode wanted = entry.getValue();
      switch (entry.getKey()) {
        case "within" -> assertThat(expected.size()).isGreaterThan(1);
        case "files" -> wanted.forEach(ending -> first(files, ending.asText()));
        case "rows" -> assertThat(FileFormats.csv(first(files, "csv"))).hasSize(wanted.asInt() + 1);
        case "width" ->
            assertThat(FileFormats.png(first(files, "png")).getWidth()).isEqualTo(wanted.asInt());
        case "cell" -> {
          String[] row = FileFormats.csv(first(files, "csv")).get(wanted.get(0).asInt());
          assertThat(Double.parseDouble(row[wanted.get(1).asInt()]))
              .as(files.toString())
              .isCloseTo(truth(wanted.get(2)).lower(), within(width));
        }
        default -> checkValue(result, entry.getKey(), truth(wanted), width);
      }
    }
  }

  private static Interval truth(JsonNode formula) {
    return Scalar.parse(formula.asText()).toInterval();
  }

  private static Path first(List<Path> files, String ending) {
    return files.stream()
        .filter(file -> file.toString().endsWith("." + ending))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no " + ending + " file among " + files));
  }

  private static void checkValue(JsonNode result, String name, Interval truth, double width) {
    JsonNode figure = result.get("values").get(name);
    assertThat(figure).as(name + " in " + result).isNotNull();
    BigDecimal error = new BigDecimal(figure.get("error").asText());
    assertThat(error.doubleValue()).as(result.toString()).isLessThanOrEqualTo(width);
    if (figure.get("guarantee").asText().equals("confidence")) {
      error = error.multiply(BigDecimal.valueOf(CONFIDENCE_SLACK));
    }
    assertThat(new BigDecimal(figure.get("value").asText()))
        .as(name + " in " + result)
        .isBetween(
            new BigDecimal(truth.lower()).subtract(error),
            new BigDecimal(truth.upper()).add(error));
  }
}

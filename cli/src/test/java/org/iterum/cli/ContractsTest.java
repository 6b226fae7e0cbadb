package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Configurable;
import org.iterum.api.Context;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.Option;
import org.iterum.api.Plugin;
import org.iterum.api.Result;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Registry;
import org.iterum.testkit.Contracts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built-in extensions keep the contracts of the testkit: every preset, and every system and
 * analysis of the catalogue, whose known values {@link CatalogueTest} checks.
 */
public class ContractsTest {
  private static final Path CASES = Path.of("src/test/resources/catalogue");
  private static final Registry REGISTRY = PluginLoader.load(PluginFinder.find(List.of()));
  private static final YAMLMapper YAML =
      YAMLMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();
  private static final Map<String, Ifs> SYSTEMS = new LinkedHashMap<>();

  /** Each case runs up to four times, so the long ones are cut short. */
  private static final double BUDGET = 0.2;

  private static final int MOST_SAMPLES = 20_000;

  @TempDir private static Path folder;

  /** An analysis that hands over the systems that an experiment builds. */
  public static final class Collector extends Described<Collector.Options>
      implements Plugin, Analysis<Ifs, Collector.Options> {
    /** The name of the system. */
    public record Options(@Option("A name.") String label) {}

    public Collector() {
      super("collect", "Keeps the system.", Options.class);
    }

    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Collector.class);
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Options options) {
      SYSTEMS.put(options.label(), system);
      return context -> Result.builder().build();
    }
  }

  @BeforeAll
  static void copyTheDataFiles() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  private static ObjectNode catalogue() throws IOException {
    ObjectNode root = (ObjectNode) YAML.readTree(CASES.resolve("cases.yaml").toFile());
    root.get("analyses").forEach(each -> ((ObjectNode) each).remove("expect"));
    return root;
  }

  private static Path write(JsonNode experiment) throws IOException {
    return Files.writeString(folder.resolve("all.yaml"), YAML.writeValueAsString(experiment));
  }

  @TestFactory
  Stream<DynamicNode> extensions() {
    return Stream.of(REGISTRY.kinds(), REGISTRY.metrics(), REGISTRY.analyses())
        .<Configurable<?>>flatMap(List::stream)
        .map(each -> dynamicContainer(each.name(), Contracts.ofExtension(each)));
  }

  @TestFactory
  Stream<DynamicNode> systems() throws IOException {
    ObjectNode root = catalogue();
    List<JsonNode> written = root.findParents("kind").stream().distinct().toList();
    ArrayNode analyses = root.putArray("analyses");
    Stream.concat(written.stream(), REGISTRY.presets().keySet().stream().map(root::textNode))
        .forEach(
            system ->
                analyses
                    .addObject()
                    .put("type", "collect")
                    .put("label", system.toString())
                    .set("system", system));
    Session session = new Session(folder);
    assertThat(
            session.execute("validate", write(root).toString(), session.install(Collector.class)))
        .as(session.err())
        .isZero();
    assertThat(SYSTEMS).hasSameSizeAs(analyses);
    return SYSTEMS.entrySet().stream()
        .map(each -> dynamicContainer(each.getKey(), Contracts.ofSystem(each.getValue())));
  }

  private static List<Experiment.Step> steps(ObjectNode root) throws IOException {
    return ExperimentReader.read(write(root), Map.of(), REGISTRY).runs().get(0).steps();
  }

  @TestFactory
  Stream<DynamicNode> analyses() throws IOException {
    ObjectNode root = catalogue();
    List<ObjectNode> cases =
        root.get("analyses").valueStream().map(ObjectNode.class::cast).toList();
    List<String> names = cases.stream().map(JsonNode::toString).toList();
    List<Experiment.Step> whole = steps(root);
    for (int k = 0; k < cases.size(); k++) {
      if (takes(whole.get(k), "budget")) {
        cases.get(k).put("budget", BUDGET);
      }
      if (cases.get(k).path("samples").asDouble() > MOST_SAMPLES) {
        cases.get(k).put("samples", MOST_SAMPLES);
      }
    }
    List<Experiment.Step> steps = steps(root);
    for (int k = 0; k < cases.size(); k++) {
      if (takes(steps.get(k), "digits")) {
        cases.get(k).put("digits", 2).remove("tolerance");
      }
    }
    List<Experiment.Step> rough = steps(root);
    return IntStream.range(0, steps.size())
        .mapToObj(k -> dynamicContainer(names.get(k), tests(steps.get(k), rough.get(k))));
  }

  private static boolean takes(Experiment.Step step, String key) {
    return step.inputs().extensions().stream()
        .filter(Analysis.class::isInstance)
        .flatMap(each -> Stream.of(((Analysis<?, ?>) each).options().getRecordComponents()))
        .anyMatch(option -> option.getName().equals(key));
  }

  private static Stream<DynamicTest> tests(Experiment.Step step, Experiment.Step rough) {
    Context context = Context.defaults();
    return Stream.concat(
        Contracts.ofComputation(step.computation(), context, Map.of()),
        takes(step, "digits")
            ? Stream.of(Contracts.ofAgreement(step.computation(), rough.computation(), context))
            : Stream.empty());
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Executor;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Plugin;
import org.iterum.api.Quantity;
import org.iterum.api.Restriction;
import org.iterum.api.Result;
import org.iterum.api.Task;
import org.iterum.cli.PluginTest.Named;
import org.iterum.cli.PluginTest.Size;
import org.iterum.core.affine.Presets;
import org.iterum.core.affine.StagedAffine;
import org.iterum.engine.plugins.PluginFinder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin whose names a later release has taken for itself. */
public class PrecedenceTest {
  private static final int NOTICES = 6;
  private static final String EXPERIMENT =
"""
sweep: {n: [101, 102]}
analyses:
  - {type: dimension, system: sierpinski-carpet, some-size: n}
  - {type: dimension, system: unit-square}
  - {type: dimension, system: unit-square, notion: similarity}
  - {type: dimension, system: unit-interval}
  - {type: moment, system: cantor, powers: [1, 1]}
  - {type: moment, system: {kind: preset, some-size: 3}, powers: [1, 1, 1]}
  - {type: distance, system: vicsek, to: vicsek, metric: hausdorff}
  - {type: moment, system: unit-interval}
""";

  @TempDir private Path folder;
  private Session session;
  private String plugins;

  /** It takes the name of the kind that has the presets, and the name of one of those. */
  public static final class Kind extends Named implements IfsKind<Size> {
    @Override
    public String name() {
      return "preset";
    }

    @Override
    public Ifs create(Size options) {
      return Presets.unitCube(3);
    }

    @Override
    public Map<String, Supplier<Ifs>> presets() {
      return Map.of("cantor", () -> Presets.unitCube(2));
    }
  }

  /** A metric. */
  public static class Hausdorff extends Named implements Metric<Ifs, Size> {
    @Override
    public String name() {
      return "hausdorff";
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs from, Ifs to, Size options, Accuracy accuracy) {
      return context -> Result.of(Quantity.exact(-5));
    }
  }

  /** It is less specific than all built-in ones, and takes only systems in the plane. */
  public static class Dimension extends Named implements Analysis<Ifs, Size> {
    @Override
    public String name() {
      return "dimension";
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Optional<Restriction<Ifs>> restriction() {
      return Optional.of(new Restriction<>("a plane system", system -> system.dimension() == 2));
    }

    @Override
    public Computation prepare(Ifs system, Size options) {
      return context -> Result.of(Quantity.exact(-options.someSize()));
    }
  }

  /**
   * It has the very capability of the built-in one, and gives -7 for each metric named hausdorff.
   */
  public static final class Moment extends Named implements Analysis<StagedAffine, Size> {
    private final long count;

    @Inject
    Moment(Set<Metric<?, ?>> metrics) {
      count = metrics.stream().filter(metric -> metric.name().equals("hausdorff")).count();
    }

    @Override
    public String name() {
      return "moment";
    }

    @Override
    public Class<StagedAffine> capability() {
      return StagedAffine.class;
    }

    @Override
    public Computation prepare(StagedAffine system, Size options) {
      return context -> Result.of(Quantity.exact(-7 * count));
    }
  }

  /** It has the name of the default executor, and sends its tasks to a {@link Worker}. */
  public static final class Threads implements Executor {
    private static int piecesSent;
    private List<Path> classPath = List.of();

    @Override
    public String name() {
      return "threads";
    }

    @Override
    public String summary() {
      return "For a test.";
    }

    @Override
    public Executor open(Setup setup) {
      classPath = setup.classPath();
      return this;
    }

    @Override
    public <T extends Serializable> void execute(
        int count, Task<T> task, int threads, Consumer<? super T> merge) {
      piecesSent += count;
      Worker.run(classPath, count, task, merge);
    }
  }

  /** The plugin. */
  public static final class Older implements Plugin {
    @Override
    public List<Class<? extends IfsKind<?>>> kinds() {
      return List.of(Kind.class);
    }

    @Override
    public List<Class<? extends Metric<?, ?>>> metrics() {
      return List.of(Hausdorff.class);
    }

    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Dimension.class, Moment.class);
    }
  }

  /** The plugin of the executor. */
  public static final class Remote implements Plugin {
    @Override
    public List<Class<? extends Executor>> executors() {
      return List.of(Threads.class);
    }
  }

  /** A second metric of that name. */
  public static final class OtherMetric extends Hausdorff implements Plugin {
    @Override
    public List<Class<? extends Metric<?, ?>>> metrics() {
      return List.of(OtherMetric.class);
    }
  }

  /** A second analysis of that name and capability. */
  public static final class OtherAnalysis extends Dimension implements Plugin {
    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(OtherAnalysis.class);
    }
  }

  /** A second owner of that preset. */
  public static final class OtherPreset extends Named implements IfsKind<Size>, Plugin {
    @Override
    public String name() {
      return "other";
    }

    @Override
    public Ifs create(Size options) {
      return Presets.unitCube(3);
    }

    @Override
    public Map<String, Supplier<Ifs>> presets() {
      return Map.of("cantor", () -> Presets.unitCube(3));
    }

    @Override
    public List<Class<? extends IfsKind<?>>> kinds() {
      return List.of(OtherPreset.class);
    }
  }

  @BeforeEach
  void install() throws IOException {
    session = new Session(folder);
    plugins = session.install(Older.class);
  }

  private void assertThatThePluginWon() throws IOException {
    JsonNode results = session.results().at("/runs/1/results");
    assertThat(results)
        .extracting(result -> result.at("/values/value/exact").asText())
        .containsExactly("-102", "-1", "2", "1", "1/4", "1/8", "-5", "-7");
  }

  @Test
  void itWinsWhereverItAppliesAndTheBuiltInsServeTheRest() throws IOException {
    assertThat(session.run(EXPERIMENT, plugins)).as(session.err()).isZero();
    assertThatThePluginWon();
    assertThat(session.err()).contains("notice: the kind 'preset' of " + Kind.class.getName());
  }

  @Test
  void itWinsOnAWorkerToo() throws IOException {
    session.install(Remote.class);
    Threads.piecesSent = 0;
    assertThat(session.run(EXPERIMENT, plugins, "--quiet")).as(session.err()).isZero();
    assertThatThePluginWon();
    assertThat(Threads.piecesSent).isEqualTo(16);
    assertThat(session.err()).isEmpty();
  }

  @Test
  void everyCommandSaysSoAndShowsThePlugin() throws IOException {
    session.install(Remote.class);
    String file = Files.writeString(folder.resolve("test.yaml"), EXPERIMENT).toString();
    assertThat(outputOf("validate", file, plugins)).contains("is valid");
    assertThat(outputOf("list", plugins))
        .containsPattern("hausdorff +For a test")
        .containsPattern("threads +For a test")
        .doesNotContain("Threads of this process", "The farthest that a point");
    assertThat(outputOf("describe", "moment", plugins))
        .containsSubsequence("For a test", "some-size", "used only where the plugin's", "powers");
    assertThat(outputOf("describe", "cantor", plugins)).contains("[[0.5, 0], [0, 0.5]]");
    JsonNode kinds =
        new ObjectMapper()
            .readTree(outputOf("schema", plugins))
            .at("/definitions/system/anyOf/2/allOf");
    assertThat(kinds)
        .filteredOn(kind -> kind.at("/if/properties/kind/const").asText().equals("preset"))
        .singleElement()
        .extracting(JsonNode::toString)
        .asString()
        .contains("some-size")
        .doesNotContain("weights");
  }

  private String outputOf(String... arguments) {
    assertThat(session.execute(arguments)).as(session.err()).isZero();
    assertThat(session.err().lines())
        .hasSize(NOTICES)
        .allMatch(line -> line.startsWith("notice: ") && line.contains("PrecedenceTest"));
    return session.out();
  }

  @ParameterizedTest
  @ValueSource(classes = {OtherMetric.class, OtherAnalysis.class, OtherPreset.class})
  void twoPluginsStillClash(Class<?> rival) throws IOException {
    assertThat(session.execute("list", session.install(rival))).isEqualTo(2);
    assertThat(session.err()).contains("is taken by both", rival.getName());
  }

  @Test
  void aCopyOfAModuleAmongThePluginsIsNoRival(@TempDir Path other) throws IOException {
    Session alone = new Session(other);
    assertThat(
            alone.execute(
                "list", alone.install(PluginFinder.find(List.of()).builtIn().get(0).getClass())))
        .isZero();
    assertThat(alone.err()).isEmpty();
  }
}

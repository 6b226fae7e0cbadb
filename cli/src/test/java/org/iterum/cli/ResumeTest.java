package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.Option;
import org.iterum.api.Plugin;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.input.Inputs;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.Digests;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.output.files.Ledger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A second run in the same folder, after a change. */
public class ResumeTest {
  private static final String SWEEP =
"""
sweep: {n: [1, 2, 3]}
analyses:
  - {id: exact, type: moment, system: cantor, powers: n}
  - {id: sampled, type: expectation, system: cantor, function: sin(n*x), method: chaos-game, samples: 1e5}
  - {id: data, type: expectation, system: {kind: points, file: points.csv}, function: x^n}
  - {id: table, type: addresses, system: unit-interval, at: 1/n}
""";

  @TempDir private Path folder;
  private Session session;
  private JsonNode whole;

  /** An analysis, and its plugin. */
  public static final class Narrow implements Plugin {
    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(PluginTest.General.class);
    }
  }

  /** The same analysis with one more option. */
  public static final class Wider extends Described<Wider.Options>
      implements Analysis<Ifs, Wider.Options>, Plugin {
    record Options(
        @Option(value = "A size.", byDefault = "1") int someSize, @Nullable Integer extra) {}

    /** Builds it, and its plugin. */
    public Wider() {
      super("size", "For a test.", Options.class);
    }

    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Wider.class);
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Options options) {
      return context -> Result.of(Quantity.exact(0));
    }
  }

  @BeforeEach
  void runOnce() throws IOException {
    session = new Session(folder);
    Files.writeString(folder.resolve("points.csv"), "0\n1\n");
    assertThat(session.run(SWEEP)).as(session.err()).isZero();
    whole = session.results();
  }

  private void assertResumes(int kept, String yaml, String... options) throws IOException {
    assertThat(
            session.run(
                yaml,
                Stream.concat(Stream.of("--resume"), Stream.of(options)).toArray(String[]::new)))
        .isZero();
    assertThat(session.err()).contains("resumed " + kept + " of ");
    JsonNode resumed = session.results();
    session.run(yaml, options);
    assertThat(resumed).isEqualTo(session.results());
  }

  @Test
  void aChangeRedoesOnlyWhatRestsOnIt() throws IOException {
    assertResumes(12, "# a comment\n" + SWEEP);
    assertResumes(9, SWEEP, "--seed", "5");
    assertResumes(9, SWEEP.replace("sin(", "cos("));
    assertResumes(12, SWEEP.replace("3]", "3, 4]"));
    Files.writeString(folder.resolve("points.csv"), "0\n2\n");
    assertResumes(9, SWEEP);
    Files.delete(session.outFolder().resolve("table-1.csv"));
    assertResumes(11, SWEEP);
  }

  @Test
  void aTornOrDamagedCheckpointIsComputedAgain() throws IOException {
    Path file = session.outFolder().resolve(".iterum/checkpoints");
    String text = Files.readString(file);
    Files.writeString(file, text.substring(0, text.length() - 9).replace("3/8", "3/9"));
    assertResumes(10, SWEEP);
    assertThat(session.results()).isEqualTo(whole);
  }

  /** The fixture stands for what users have stored, and must never be rewritten. */
  private void restoreTheReleasedCheckpoints() throws IOException {
    Files.copy(
        Path.of("src/test/resources/checkpoints-1"),
        session.outFolder().resolve(".iterum/checkpoints"),
        StandardCopyOption.REPLACE_EXISTING);
  }

  @Test
  void checkpointsOfFormatOneAreReadWithAWarning() throws IOException {
    restoreTheReleasedCheckpoints();
    assertThat(session.run(SWEEP, "--resume")).isZero();
    assertThat(session.err()).contains("resumed 12 of 12");
    assertThat(session.closedForms(0)).containsExactly("1/2", "3/8", "5/16");
    assertThat(session.results().findValues("warnings"))
        .hasSize(12)
        .allSatisfy(
            warnings ->
                assertThat(warnings.toString())
                    .contains("computed by an earlier version", "run without --resume"));
  }

  /** The old entry does not rest on the seed and the new one does, so both stay in the file. */
  @Test
  void whatIsComputedAgainGoesBeforeTheOldEntry() throws IOException {
    restoreTheReleasedCheckpoints();
    Ledger<ObjectNode> ledger =
        new Ledger<>(session.outFolder().resolve(".iterum/checkpoints"), ObjectNode.class);
    for (ObjectNode entry : ledger.read()) {
      ledger.append(entry.putNull("seed"));
    }
    session.run(SWEEP);
    assertResumes(12, SWEEP);
    assertThat(session.results()).isEqualTo(whole);
  }

  @Test
  void aNewOptionThatIsLeftOutChangesNoKey(@TempDir Path before, @TempDir Path after)
      throws IOException {
    assertThat(keyWith(Wider.class, after)).isEqualTo(keyWith(Narrow.class, before));
  }

  private static String keyWith(Class<?> plugin, Path place) throws IOException {
    Session own = new Session(place);
    assertThat(own.run("analyses: [{type: size, system: cantor}]", own.install(plugin))).isZero();
    return new Ledger<>(own.outFolder().resolve(".iterum/checkpoints"), ObjectNode.class)
        .read()
        .get(0)
        .get("key")
        .asText();
  }

  @Test
  void aFileThatIsSavedAfterItWasReadMatchesNoCheckpoint() throws IOException {
    Inputs inputs =
        ExperimentReader.read(
                folder.resolve("test.yaml"),
                Map.of(),
                PluginLoader.load(PluginFinder.find(List.of())))
            .runs()
            .get(0)
            .steps()
            .get(2)
            .inputs();
    assertThat(inputs.key(Digests::of)).isEqualTo(inputs.key(Digests::of));
    Files.writeString(folder.resolve("points.csv"), "100\n300\n");
    assertThat(inputs.key(Digests::of)).isNotEqualTo(inputs.key(Digests::of));
  }
}

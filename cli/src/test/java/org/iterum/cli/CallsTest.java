package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.iterum.api.Analyses;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Described;
import org.iterum.api.Ifs;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Option;
import org.iterum.api.Plugin;
import org.iterum.api.Result;
import org.iterum.engine.Iterum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin calls other analyses by name. */
public class CallsTest {
  private static final String FROM_A_FILE =
      """
      sweep: {n: [1, 2]}
      analyses:
        - {type: relay, system: cantor, call: expectation, text: "{function: x}", of: "{kind: points, file: data.csv}"}
        - {type: relay, system: cantor, call: expectation, text: "{function: x, method: chaos-game, samples: 1000}"}
      """;

  @TempDir private Path folder;

  /** What to call, and when. */
  public record Call(
      @Option(value = "The type.", byDefault = "relay") String call,
      @Option(value = "Its options.", byDefault = "{}") String text,
      @Option(value = "Its system.", byDefault = "own") String of,
      @Option(value = "Whether to call in the run.", byDefault = "false") boolean late) {}

  /** Gives what another analysis gives. */
  public static final class Relay extends Described<Call> implements Analysis<Ifs, Call> {
    private final Analyses analyses;

    public Relay(Analyses analyses) {
      super("relay", "For a test.", Call.class);
      this.analyses = analyses;
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Call options) {
      return options.late() ? context -> call(system, options).run(context) : call(system, options);
    }

    private Computation call(Ifs system, Call options) {
      Ifs subject = analyses.withSystem("own", system).system(options.of());
      return analyses.prepare(options.call(), subject, options.text());
    }
  }

  /** Takes the name of the analysis that it calls. */
  public static final class Square extends Described<PluginTest.Size>
      implements Analysis<Ifs, PluginTest.Size> {
    private final Analyses analyses;

    public Square(Analyses analyses) {
      super("moment", "For a test.", PluginTest.Size.class);
      this.analyses = analyses;
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, PluginTest.Size options) {
      return analyses.builtIn().prepare("moment", system, "{powers: 2}");
    }
  }

  /** The plugin. */
  public static final class Callers implements Plugin {
    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Relay.class, Square.class);
    }
  }

  @Test
  void aPluginReachesOtherPluginsAndTheBuiltInOfItsOwnName() {
    Iterum iterum = Iterum.create().withPlugin(new Callers());
    Ifs cantor = iterum.system("cantor");
    assertThat(iterum.notices()).singleElement().asString().contains("'moment'");
    for (String late : List.of("true", "false")) {
      Result result = iterum.analyse("relay", cantor, "{call: moment, late: " + late + "}");
      assertThat(LibraryTest.exact(result)).isEqualTo("3/8");
    }
    assertThatThrownBy(() -> iterum.analyse("relay", cantor))
        .isInstanceOf(LimitExceededException.class)
        .hasMessageContaining("builtIn()");
    assertThatThrownBy(() -> iterum.analyse("relay", cantor, "{late: true}"))
        .isInstanceOf(LimitExceededException.class);
    assertThatThrownBy(
            () ->
                iterum.analyse("relay", cantor, "{late: true, of: '{kind: points, file: a.csv}'}"))
        .hasMessageContaining("cannot name a file");
  }

  @Test
  void aWrongCallIsReportedAtTheCallersLine() throws IOException {
    Session session = new Session(folder);
    String yaml = "analyses:\n  - {type: relay, system: cantor, call: render, text: '{width: 1}'}";
    assertThat(session.run(yaml, session.install(Callers.class))).isEqualTo(ExitStatus.WRONG_INPUT);
    assertThat(session.err()).contains("test.yaml:2: analyses[0]: render: width: ");
  }

  @Test
  void checkpointsNoticeTheFilesAndTheSeedOfACall() throws IOException {
    Session session = new Session(folder);
    String plugins = session.install(Callers.class);
    Files.writeString(folder.resolve("data.csv"), "0\n1\n");
    assertThat(session.run(FROM_A_FILE, plugins)).as(session.err()).isZero();
    session.run(FROM_A_FILE, plugins, "--resume");
    assertThat(session.err()).contains("resumed 4 of 4");
    session.run(FROM_A_FILE, plugins, "--resume", "--seed=1");
    assertThat(session.err()).contains("resumed 2 of 4");
    Files.writeString(folder.resolve("data.csv"), "0\n4\n");
    session.run(FROM_A_FILE, plugins, "--resume");
    assertThat(session.err()).contains("resumed 2 of 4");
    assertThat(session.results().at("/runs/0/results/0/values/value/value").asDouble())
        .isBetween(1.999, 2.001);
  }

  @Test
  void callsWorkOnAWorker() throws IOException {
    Session session = new Session(folder);
    String plugins = session.install(Callers.class);
    Files.writeString(folder.resolve("data.csv"), "0\n1\n");
    session.run(FROM_A_FILE, plugins);
    String local = session.results().toString();
    session.install(PrecedenceTest.Remote.class);
    assertThat(session.run(FROM_A_FILE, plugins)).as(session.err()).isZero();
    assertThat(session.results()).hasToString(local);
  }

  @Test
  void aJarThatIsNoPluginGetsANoticeUnlessAPluginAsksForIt() throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    for (String name : List.of("stray.jar", "needed.jar")) {
      new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest).close();
    }
    Session session = new Session(folder);
    assertThat(session.execute("list", "--plugins=" + folder)).isZero();
    assertThat(session.err()).contains("stray.jar is taken as a library", "needed.jar");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, "needed.jar");
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("plugin.jar")), manifest)) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      jar.write(PluginTest.Sample.class.getName().getBytes(StandardCharsets.UTF_8));
    }
    Iterum iterum = Iterum.create().withPluginFolder(folder);
    assertThat(iterum.notices()).singleElement().asString().contains("stray.jar");
    assertThat(iterum.system("{kind: blob}")).isInstanceOf(PluginTest.Sized.class);
  }
}

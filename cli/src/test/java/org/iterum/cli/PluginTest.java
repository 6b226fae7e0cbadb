package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.iterum.api.Accuracy;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Configurable;
import org.iterum.api.Executor;
import org.iterum.api.Ifs;
import org.iterum.api.IfsKind;
import org.iterum.api.Metric;
import org.iterum.api.Option;
import org.iterum.api.Plugin;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.api.Task;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A third party's plugin, announced by a jar in a plugins folder. */
public class PluginTest {
  @TempDir private Path folder;

  /** A capability. */
  public interface Sized extends Ifs {
    int size();
  }

  /** The options of every extension here. */
  public record Size(@Option(value = "A size.", byDefault = "1") int someSize) {}

  abstract static class Named implements Configurable<Size> {
    @Override
    public String summary() {
      return "For a test.";
    }

    @Override
    public Class<Size> options() {
      return Size.class;
    }
  }

  /** A kind. */
  public static final class Blob extends Named implements IfsKind<Size> {
    private record Built(int dimension, int size) implements Sized {}

    @Override
    public String name() {
      return "blob";
    }

    @Override
    public Ifs create(Size options) {
      return new Built(1, options.someSize());
    }
  }

  /** A metric. */
  public static final class Gap extends Named implements Metric<Sized, Size> {
    @Override
    public String name() {
      return "gap";
    }

    @Override
    public Class<Sized> capability() {
      return Sized.class;
    }

    @Override
    public Computation prepare(Sized from, Sized to, Size options, Accuracy accuracy) {
      return context ->
          Result.of(Quantity.exact(options.someSize() * Math.abs(from.size() - to.size())));
    }
  }

  /** An analysis of any system, which counts the metrics that it is given. */
  public static final class General extends Named implements Analysis<Ifs, Size> {
    private final Set<Metric<?, ?>> metrics;

    @Inject
    General(Set<Metric<?, ?>> metrics) {
      this.metrics = metrics;
    }

    @Override
    public String name() {
      return "size";
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Size options) {
      return context ->
          Result.of(
              Quantity.exact(
                  metrics.stream().filter(Gap.class::isInstance).count() / options.someSize()));
    }
  }

  /** A more specific analysis of the same name. */
  public static class Specific extends Named implements Analysis<Sized, Size> {
    @Override
    public String name() {
      return "size";
    }

    @Override
    public Class<Sized> capability() {
      return Sized.class;
    }

    @Override
    public Computation prepare(Sized system, Size options) {
      return context -> Result.of(Quantity.exact(system.size()));
    }
  }

  /** The same name and capability again. */
  public static final class Twin extends Specific {}

  /** An executor that sends every task and value through serialization. */
  public static final class Shipping implements Executor {
    @Override
    public String name() {
      return "shipping";
    }

    @Override
    public String summary() {
      return "For a test.";
    }

    @Override
    public <T extends Serializable> void execute(
        int count, Task<T> task, int threads, Consumer<? super T> merge) {
      IntStream.range(0, count).forEach(index -> merge.accept(copy(copy(task).run(index))));
    }

    @SuppressWarnings("unchecked")
    private static <V> V copy(V value) {
      try {
        return (V) Worker.copy(value, Shipping.class.getClassLoader());
      } catch (IOException | ClassNotFoundException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** The plugin. */
  public static final class Sample implements Plugin {
    @Override
    public List<Class<? extends IfsKind<?>>> kinds() {
      return List.of(Blob.class);
    }

    @Override
    public List<Class<? extends Metric<?, ?>>> metrics() {
      return List.of(Gap.class);
    }

    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(General.class, Specific.class);
    }

    @Override
    public List<Class<? extends Executor>> executors() {
      return List.of(Shipping.class);
    }
  }

  /** A plugin that clashes with it. */
  public static final class Rival implements Plugin {
    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Twin.class);
    }
  }

  @Test
  void extensionsAreFoundWiredAndChosenByCapability() throws IOException {
    Session session = new Session(folder);
    assertThat(
            session.run(
                """
                analyses:
                  - {type: size, system: {kind: blob, some-size: 9}}
                  - {type: size, system: cantor}
                  - {type: distance, system: {kind: blob}, to: {kind: blob, some-size: 4}, metric: {name: gap, some-size: 2}}
                  - {type: size, system: cantor, some-size: 0}
                  - {type: distance, system: {kind: blob}, to: {kind: blob, some-size: 4}, metric: gap}
                """,
                session.install(Sample.class)))
        .as("an internal fault")
        .isEqualTo(1);
    assertThat(session.results().findValuesAsText("exact")).containsExactly("9", "1", "6", "3");
    assertThat(
            session.run(
                "analyses: [{type: render, system: {kind: blob}}]", session.install(Sample.class)))
        .isEqualTo(2);
    assertThat(session.err()).contains("a system that can be sampled");
  }

  @Test
  void anotherExecutorGivesTheSameResults() throws IOException {
    Session session = new Session(folder);
    String yaml =
        """
        analyses:
          - {type: expectation, system: barnsley-fern, function: exp(x), method: chaos-game, samples: 1e6}
          - {type: expectation, system: cantor, function: exp(x), method: systematic, depth: 12}
          - {type: render, system: vicsek, width: 20}
        """;
    session.run(yaml);
    JsonNode local = session.results();
    assertThat(session.run(yaml, session.install(Sample.class), "--executor", "shipping"))
        .as(session.err())
        .isZero();
    assertThat(session.results()).isEqualTo(local);
  }

  @Test
  void aClashNamesBothSides() throws IOException {
    Session session = new Session(folder);
    session.install(Rival.class);
    assertThat(session.execute("list", session.install(Sample.class))).isEqualTo(2);
    assertThat(session.err()).contains("Twin", "Specific");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBrokenJarIsNamed(boolean isTorn) throws IOException {
    Session session = new Session(folder);
    String option = session.install(String.class);
    if (isTorn) {
      Files.writeString(folder.resolve("String.jar"), "PK");
    }
    assertThat(session.execute("list", option)).isEqualTo(2);
    assertThat(session.err()).contains("String.jar").hasLineCount(1);
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TempDir private Path folder;

  @Test
  void listsAndDescribes() {
    Session session = new Session(folder);
    assertThat(session.execute("list")).isZero();
    assertThat(session.out()).contains("box-integral", "affine", "threads", "heighway-dragon");
    assertThat(session.execute("describe", "affine")).isZero();
    assertThat(session.out()).contains("maps.matrix", "required", "default false");
    assertThat(session.execute("rnu")).isEqualTo(2);
    assertThat(session.err()).contains("did you mean 'run'");
    assertThat(session.execute("run", "a.yaml", "--resum")).isEqualTo(2);
    assertThat(session.err()).contains("did you mean '--resume'");
    assertThat(session.execute("completion")).isZero();
    assertThat(session.out()).contains("--resume", "koch-island", "complete -F");
    assertThat(session.execute("describe", "rendr")).isEqualTo(2);
    assertThat(session.err()).contains("did you mean 'render'");
  }

  @Test
  void aDescribedPresetIsASystemThatRuns() throws IOException {
    Session session = new Session(folder);
    session.execute("describe", "koch-curve");
    assertThat(
            session.run(
                "systems:\n  koch:\n"
                    + session.out().indent(4)
                    + "analyses: [{type: moment, system: koch, powers: [2, 0]}]"))
        .isZero();
    assertThat(session.closedForms(0)).containsExactly("19/60");
  }

  @Test
  void theReferencePageIsCurrent() throws IOException {
    Path page = Path.of("..", "docs", "reference.md");
    String text = new Manual(PluginLoader.load(PluginFinder.find(List.of()))).markdown();
    if (Boolean.getBoolean("update-docs")) {
      Files.writeString(page, text);
    }
    assertThat(Files.readString(page)).as("run mvn verify -Dupdate-docs").isEqualTo(text);
  }
}

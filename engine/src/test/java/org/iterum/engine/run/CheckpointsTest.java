package org.iterum.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.iterum.engine.plugins.Digests;
import org.iterum.output.files.OutputFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  @Test
  void piecesFromBeforeRevisionsWereRecordedAreNotLookedFor(@TempDir Path place) {
    try (OutputFolder folder = OutputFolder.open(place)) {
      Path released =
          folder.state().resolve("pieces").resolve(Digests.of("key stem 0 0.1.0").substring(0, 32));
      Path pieces = new Checkpoints(folder, 0, "0.1.0").pieces("key", "stem");
      assertThat(pieces).isNotEqualTo(released).hasParentRaw(released.getParent());
      assertThat(new Checkpoints(folder, 0, "0.1.0").pieces("key", "stem")).isEqualTo(pieces);
    }
  }
}

package org.iterum.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** This build keeps what the last release promised. */
class ReleasedApiTest {
  private static PublicApi build;

  @BeforeAll
  static void readTheBuild() throws IOException, ClassNotFoundException {
    build =
        new PublicApi(
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList());
  }

  @AfterAll
  static void closeTheBuild() throws IOException {
    build.close();
  }

  @Test
  void nothingThatWasReleasedIsBroken() throws IOException {
    byte[] released = Files.readAllBytes(Path.of("..", "config", "released-api.jar"));
    assertThat(Compatibility.breaks(released, build))
        .as("changes that break programs; what is now @Internal counts as removed")
        .isEmpty();
  }

  @Test
  void modulesExportThePackagesThatHoldTheApi() throws IOException {
    List<Path> descriptors;
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      descriptors =
          modules
              .map(module -> module.resolve("src/main/module/module-info.java"))
              .filter(Files::exists)
              .toList();
    }
    Set<String> exported = new TreeSet<>();
    for (Path file : descriptors) {
      Pattern.compile("exports ([\\w.]+);")
          .matcher(Files.readString(file))
          .results()
          .forEach(match -> exported.add(match.group(1)));
    }
    assertThat(exported)
        .containsAll(build.types().stream().map(Class::getPackageName).collect(Collectors.toSet()));
  }
}

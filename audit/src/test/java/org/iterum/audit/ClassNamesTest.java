package org.iterum.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ClassNamesTest {
  /** A nested class is known by its outer one, as each {@code Options} is. */
  @Test
  void noTwoTopLevelClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    try (Stream<Path> modules = Files.list(Path.of(".."))) {
      for (Path top : modules.map(module -> module.resolve("src/main/java")).toList()) {
        try (Stream<Path> files = Files.isDirectory(top) ? Files.walk(top) : Stream.empty()) {
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(".java") && !name.equals("package-info.java"))
              .forEach(names::add);
        }
      }
    }
    assertThat(names).contains("Quantity.java").doesNotHaveDuplicates();
  }
}

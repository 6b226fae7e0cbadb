package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The examples and the snippets in the docs work. */
class DocumentsTest {
  @TempDir private Path folder;

  private static List<Path> files(String top, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("..", top))) {
      return files
          .filter(
              file -> file.toString().endsWith(ending) && !file.toString().contains("iterum-out"))
          .sorted()
          .toList();
    }
  }

  private static List<Path> pages() throws IOException {
    return Stream.concat(Stream.of(Path.of("..", "README.md")), files("docs", ".md").stream())
        .toList();
  }

  private static List<String> snippets(String language) throws IOException {
    List<String> found = new ArrayList<>();
    for (Path page : pages()) {
      Pattern.compile("(?s)```" + language + "\n(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .forEach(match -> found.add(match.group(1)));
    }
    return found;
  }

  static List<String> javaSnippets() throws IOException {
    return snippets("java");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("javaSnippets")
  void javaCompilesAndRuns(String snippet) throws IOException, ReflectiveOperationException {
    // A snippet's files are in the test's folder, which holds a study to run.
    Files.writeString(
        folder.resolve("study.yaml"), "analyses: [{type: moment, system: cantor, powers: 2}]");
    String place = folder.toString().replace('\\', '/');
    Map<Boolean, String> parts =
        snippet
            .replace("Path.of(\"", "Path.of(\"" + place + "/")
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    Path source =
        Files.writeString(
            folder.resolve("Snippet.java"),
            parts.get(true)
                + "\npublic class Snippet { public static void run() throws Exception {\n"
                + parts.get(false)
                + "\n}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString()))
        .as(errors.toString(StandardCharsets.UTF_8))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Snippet").getMethod("run").invoke(null);
    }
  }

  @Test
  void experimentsFitTheSchemaAndAreValid() throws IOException {
    Session session = new Session(folder);
    session.execute("schema");
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(session.out());
    List<Path> experiments = new ArrayList<>(files("examples", ".yaml"));
    // The plugin's example needs its jar, and CI runs it.
    experiments.removeIf(file -> file.getParent().endsWith("plugin"));
    experiments.add(folder.resolve("starter.yaml"));
    assertThat(session.execute("init", folder.resolve("starter.yaml").toString())).isZero();
    for (String snippet : snippets("yaml")) {
      if (snippet.contains("analyses:") && !snippet.contains("file:")) {
        experiments.add(Files.writeString(folder.resolve(experiments.size() + ".yaml"), snippet));
      }
    }
    assertThat(experiments)
        .hasSizeGreaterThan(25)
        .allSatisfy(
            file -> {
              assertThat(schema.validate(Files.readString(file), InputFormat.YAML)).isEmpty();
              assertThat(session.execute("validate", file.toString())).as(session.err()).isZero();
            });
    assertThat(
            List.of(
                "type: momnet, system: cantor",
                "type: moment, system: cantor",
                "type: render, system: cantor, widht: 3",
                "type: render, system: {kind: affine}"))
        .allSatisfy(
            wrong ->
                assertThat(schema.validate("analyses: [{" + wrong + "}]", InputFormat.YAML))
                    .isNotEmpty());
  }

  @Test
  void linksLeadSomewhere() throws IOException {
    for (Path page : pages()) {
      assertThat(
              Pattern.compile("\\]\\(([\\w./-]+\\.(md|png))[#)]")
                  .matcher(Files.readString(page))
                  .results()
                  .map(link -> page.resolveSibling(link.group(1))))
          .allMatch(Files::exists);
    }
  }
}

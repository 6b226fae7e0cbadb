package org.iterum.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.iterum.api.Plugin;

/** Runs the command line in this process, in a folder of its own. */
final class Session {
  private final Path folder;
  private String out = "";
  private String err = "";

  Session(Path folder) {
    this.folder = folder;
  }

  int execute(String... arguments) {
    StringWriter standard = new StringWriter();
    StringWriter error = new StringWriter();
    int status =
        Main.execute(new PrintWriter(standard, true), new PrintWriter(error, true), arguments);
    out = standard.toString();
    err = error.toString();
    return status;
  }

  int run(String yaml, String... options) throws IOException {
    return run(Files.writeString(folder.resolve("test.yaml"), yaml), options);
  }

  int run(Path file, String... options) {
    return execute(
        Stream.concat(
                Stream.of("run", file.toString(), "--out", outFolder().toString()),
                Stream.of(options))
            .toArray(String[]::new));
  }

  /** Announces a plugin by a jar in the folder, and returns the option that loads it. */
  String install(Class<?> plugin) throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(
            Files.newOutputStream(folder.resolve(plugin.getSimpleName() + ".jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      jar.write(plugin.getName().getBytes(StandardCharsets.UTF_8));
    }
    return "--plugins=" + folder;
  }

  Path outFolder() {
    return folder.resolve("out");
  }

  JsonNode results() throws IOException {
    return new ObjectMapper().readTree(outFolder().resolve("results.json").toFile());
  }

  /** The closed forms of the main values of one analysis, run by run. */
  List<String> closedForms(int analysis) throws IOException {
    List<String> forms = new ArrayList<>();
    results()
        .get("runs")
        .forEach(run -> forms.add(run.at("/results/" + analysis + "/values/value/exact").asText()));
    return forms;
  }

  String out() {
    return out;
  }

  String err() {
    return err;
  }
}

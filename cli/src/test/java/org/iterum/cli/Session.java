package org.iterum.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

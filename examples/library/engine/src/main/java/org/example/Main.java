package org.example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.iterum.core.affine.Presets;
import org.iterum.engine.Iterum;
import org.iterum.engine.Results;
import org.iterum.output.Output;

/** Saves a picture of the fern, and runs a sweep with its report. */
public final class Main {
  private static final String STUDY =
      """
      sweep: {n: [1, 2, 3]}
      analyses:
        - {id: mean, type: expectation, system: cantor, function: x^n}
      """;

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of("iterum-out");
    Iterum iterum = Iterum.create();
    Output.save(iterum.analyse("render", Presets.barnsleyFern()), folder.resolve("fern"));

    Results results = iterum.run(Files.writeString(folder.resolve("study.yaml"), STUDY));
    System.out.println(results.where("n", "3").get("mean"));
    System.out.println(results.save(folder.resolve("study")));
  }
}

package org.iterum.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.iterum.api.InvalidInputException;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.plugins.Registry;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name an experiment. */
final class ExperimentOptions {
  @Parameters(paramLabel = "FILE", description = "The experiment, in YAML.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Gives a parameter another value, or fixes a swept one.")
  private Map<String, String> overrides = new LinkedHashMap<>();

  Experiment read(Registry registry) {
    try {
      return ExperimentReader.read(file, overrides, registry);
    } catch (OutOfMemoryError e) {
      throw new InvalidInputException(
          file + ": out of memory while reading it; allow more with ITERUM_OPTS=-Xmx8g");
    }
  }
}

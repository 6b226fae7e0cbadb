package org.iterum.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.iterum.api.InvalidInputException;
import org.iterum.output.files.OutputFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code iterum init}. */
@Command(name = "init", description = "Writes an experiment to start from.")
final class InitCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A new file (default: ${DEFAULT-VALUE}).")
  private Path file = Path.of("experiment.yaml");

  @Override
  public void run() {
    try (InputStream starter =
        Objects.requireNonNull(InitCommand.class.getResourceAsStream("starter.yaml"))) {
      Files.copy(starter, file);
    } catch (FileAlreadyExistsException e) {
      throw new InvalidInputException(file + " exists already; name another file");
    } catch (IOException e) {
      throw new InvalidInputException("cannot write " + file + ": " + OutputFolder.reason(e));
    }
    command
        .commandLine()
        .getOut()
        .println(
            "wrote "
                + file
                + "; run it with: iterum run "
                + (file.toString().contains(" ") ? "\"" + file + "\"" : file));
  }
}

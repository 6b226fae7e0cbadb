package org.iterum.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.iterum.api.InvalidInputException;
import org.iterum.cli.input.ExperimentReader;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "iterum",
    description = "Computes with iterated function systems.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Version.class,
    subcommands = {
      RunCommand.class,
      ValidateCommand.class,
      ListCommand.class,
      DescribeCommand.class,
      SchemaCommand.class,
      InitCommand.class,
      CompletionCommand.class
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:every analysis gave its result",
      "2:the input is wrong; nothing was computed",
      "3:an analysis failed or ran out of budget; the others were written",
      "1:an internal fault"
    })
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(status(arguments));
  }

  /** Runs a command and returns its status, for a launcher that owns the process. */
  public static int status(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    ExperimentReader.warmUp();
    return execute(
        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        arguments);
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return new CommandLine(new Main())
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof InvalidInputException) {
                err.println(failure.getMessage());
                return ExitStatus.WRONG_INPUT;
              }
              err.println("internal fault; please report it with the experiment file:");
              failure.printStackTrace(err);
              return ExitStatus.INTERNAL_FAULT;
            })
        .execute(arguments);
  }
}

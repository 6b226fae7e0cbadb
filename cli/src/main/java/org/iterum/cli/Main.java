package org.iterum.cli;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Names;
import org.iterum.engine.input.ExperimentReader;
import org.iterum.engine.run.Runner;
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
      "3:an analysis failed, ran out of budget or was interrupted; the others were written",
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
    Runner.claimProcess();
    ExperimentReader.warmUp();
    return execute(
        new PrintWriter(System.out, true, StandardCharsets.UTF_8),
        new PrintWriter(System.err, true, StandardCharsets.UTF_8),
        arguments);
  }

  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine root = new CommandLine(new Main());
    CommandLine.IParameterExceptionHandler usual = root.getParameterExceptionHandler();
    return root.setParameterExceptionHandler(
            (failure, given) -> {
              if (!(failure instanceof CommandLine.UnmatchedArgumentException unmatched)
                  || unmatched.getUnmatched().isEmpty()) {
                return usual.handleParseException(failure, given);
              }
              CommandLine command = failure.getCommandLine();
              boolean isOption = unmatched.isUnknownOption();
              if (!isOption && command.getSubcommands().isEmpty()) {
                return usual.handleParseException(failure, given);
              }
              err.println(
                  Names.unknown(
                          isOption ? "option" : "command",
                          unmatched.getUnmatched().get(0).replaceFirst("=.*", ""),
                          isOption
                              ? command.getCommandSpec().optionsMap().keySet()
                              : command.getSubcommands().keySet())
                      .getMessage());
              return ExitStatus.WRONG_INPUT;
            })
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              if (failure instanceof InvalidInputException) {
                err.println(failure.getMessage());
                return ExitStatus.WRONG_INPUT;
              }
              if (failure instanceof CancellationException) {
                err.println("interrupted");
                return ExitStatus.PARTIAL;
              }
              err.println("internal fault; please report it with the experiment file:");
              failure.printStackTrace(err);
              return ExitStatus.INTERNAL_FAULT;
            })
        .execute(arguments);
  }
}

package org.iterum.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.iterum.api.Context;
import org.iterum.cli.input.Experiment;
import org.iterum.cli.output.Outcome;
import org.iterum.cli.output.OutputFolder;
import org.iterum.cli.output.ProgressBars;
import org.iterum.cli.output.ResultFiles;
import org.iterum.cli.output.ResultTable;
import org.iterum.cli.output.ResultsFile;
import org.iterum.cli.output.SweepSummary;
import org.iterum.cli.plugins.Registry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code iterum run}. */
@Command(name = "run", description = "Runs an experiment and writes its results.")
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private ExperimentOptions input = new ExperimentOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go (default: iterum-out/ and the file's name).")
  private @Nullable Path out;

  @Option(names = "--seed", paramLabel = "N", description = "The seed, in place of the file's.")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--executor",
      paramLabel = "NAME",
      description = "What runs the tasks (default: ${DEFAULT-VALUE}).")
  private String executor = Context.defaults().executor().name();

  @Option(names = "--quiet", description = "Prints only failures.")
  private boolean quiet;

  @Override
  public Integer call() {
    Registry registry = plugins.registry();
    Context context =
        Context.defaults().withThreads(threads).withExecutor(registry.executor(executor));
    Experiment experiment = input.read(registry);
    OutputFolder folder =
        OutputFolder.create(out != null ? out : Path.of("iterum-out", experiment.fileStem()));
    long usedSeed = seed != null ? seed : experiment.seed();
    PrintWriter err = command.commandLine().getErr();
    PrintWriter chatter = quiet ? new PrintWriter(Writer.nullWriter()) : err;
    ResultTable table =
        new ResultTable(experiment, quiet ? chatter : command.commandLine().getOut());
    Runner runner =
        new Runner(
            context.withSeed(usedSeed),
            folder,
            table,
            !quiet && ProgressBars.atTerminal(),
            err,
            chatter);
    List<List<Outcome>> outcomes = runner.run(experiment);
    try {
      chatter.println(
          "wrote "
              + folder.write(
                  "results.json",
                  stream ->
                      ResultsFile.write(experiment, usedSeed, Version.number(), outcomes, stream)));
      ResultFiles.write(SweepSummary.of(experiment, outcomes), "sweep", folder)
          .warnings()
          .forEach(chatter::println);
    } catch (IOException e) {
      err.println("cannot write the results: " + OutputFolder.reason(e));
      return ExitStatus.PARTIAL;
    }
    if (runner.sawInternalFault()) {
      return ExitStatus.INTERNAL_FAULT;
    }
    return outcomes.stream()
            .flatMap(List::stream)
            .allMatch(outcome -> outcome.status() == Outcome.Status.OK)
        ? ExitStatus.OK
        : ExitStatus.PARTIAL;
  }
}

package org.iterum.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.iterum.api.Context;
import org.iterum.api.Executor;
import org.iterum.api.InvalidInputException;
import org.iterum.engine.input.Experiment;
import org.iterum.engine.plugins.Registry;
import org.iterum.engine.run.Recorder;
import org.iterum.engine.run.Runner;
import org.iterum.output.files.OutputFolder;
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

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The cluster of the executor, such as spark://host:7077 or local[*].")
  private @Nullable String master;

  @Option(
      names = "--cluster-timeout",
      paramLabel = "SECONDS",
      description =
          "How long to wait for a cluster that has no worker (default: ${DEFAULT-VALUE}).")
  private int patience = 60;

  @Option(
      names = "--resume",
      description =
          "Keeps what earlier runs in the output folder finished, where nothing has changed.")
  private boolean resume;

  @Option(names = "--quiet", description = "Prints only failures.")
  private boolean quiet;

  @Override
  public Integer call() {
    InvalidInputException.requireRange("--cluster-timeout", patience, 1, 1_000_000);
    Registry registry = plugins.registry(chatter());
    Executor chosen = registry.executor(executor);
    Context context = Context.defaults().withThreads(threads);
    Experiment experiment = input.read(registry);
    Executor opened =
        chosen.open(
            new Executor.Setup(
                Optional.ofNullable(master), plugins.classPath(), Duration.ofSeconds(patience)));
    try (OutputFolder folder =
        OutputFolder.open(out != null ? out : Path.of("iterum-out", experiment.fileStem()))) {
      return run(
          experiment,
          context.withExecutor(opened).withSeed(seed != null ? seed : experiment.seed()),
          folder);
    } catch (InvalidInputException e) {
      throw String.valueOf(e.getMessage()).endsWith(OutputFolder.ELSEWHERE)
          ? new InvalidInputException(e.getMessage() + " with --out")
          : e;
    } finally {
      opened.close();
    }
  }

  /** Where the messages go that {@code --quiet} hides. */
  private PrintWriter chatter() {
    return quiet ? new PrintWriter(Writer.nullWriter()) : command.commandLine().getErr();
  }

  private int run(Experiment experiment, Context context, OutputFolder folder) {
    PrintWriter err = command.commandLine().getErr();
    PrintWriter chatter = chatter();
    ResultTable table =
        new ResultTable(experiment, quiet ? chatter : command.commandLine().getOut());
    Recorder results =
        new Recorder(
            experiment,
            folder,
            new Terminal(experiment, table, err, chatter, !quiet && ProgressBars.atTerminal()),
            context.seed());
    Thread onInterrupt = new Thread(results::finish);
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      boolean sawFault = new Runner(experiment, context, folder, results, resume).run(threads);
      boolean isWhole = results.finish();
      return sawFault ? ExitStatus.INTERNAL_FAULT : isWhole ? ExitStatus.OK : ExitStatus.PARTIAL;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
      } catch (IllegalStateException e) {
        // The process is ending already, and the folder must stay open until the results are in it.
        results.finish();
      }
    }
  }
}

package org.iterum.cli;

import org.iterum.engine.input.Experiment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code iterum validate}. */
@Command(
    name = "validate",
    description = "Checks an experiment, at every point of its sweep, without computing.")
final class ValidateCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private ExperimentOptions input = new ExperimentOptions();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    Experiment experiment = input.read(plugins.registry(command.commandLine().getErr()));
    int analyses = experiment.stepsPerRun();
    int runs = experiment.runs().size();
    command
        .commandLine()
        .getOut()
        .println(
            experiment.file()
                + " is valid: "
                + analyses
                + (analyses == 1 ? " analysis" : " analyses")
                + (runs == 1 ? "" : " in each of " + runs + " runs"));
  }
}

package org.iterum.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code iterum describe}. */
@Command(
    name = "describe",
    description = "Shows the options of an analysis, kind or metric, or the maps of a preset.")
final class DescribeCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Parameters(
      paramLabel = "NAME",
      completionCandidates = CompletionCommand.Described.class,
      description = "A name that 'iterum list' shows.")
  private String name = "";

  @Override
  public void run() {
    command
        .commandLine()
        .getOut()
        .println(new Manual(plugins.registry(command.commandLine().getErr())).describe(name));
  }
}

package org.iterum.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code iterum list}. */
@Command(name = "list", description = "Lists the analyses, kinds, metrics, executors and presets.")
final class ListCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    command
        .commandLine()
        .getOut()
        .println(new Manual(plugins.registry(command.commandLine().getErr())).list());
  }
}

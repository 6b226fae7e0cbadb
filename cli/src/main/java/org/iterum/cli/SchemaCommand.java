package org.iterum.cli;

import org.iterum.engine.input.Schema;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code iterum schema}. */
@Command(name = "schema", description = "Prints the JSON Schema of experiments, for editors.")
final class SchemaCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();
  @Mixin private PluginOptions plugins = new PluginOptions();

  @Override
  public void run() {
    command
        .commandLine()
        .getOut()
        .println(Schema.of(plugins.registry(command.commandLine().getErr())));
  }
}

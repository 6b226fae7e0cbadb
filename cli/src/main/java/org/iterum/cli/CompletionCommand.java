package org.iterum.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Iterator;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code iterum completion}. */
@Command(
    name = "completion",
    description = "Prints a script for bash and zsh: source <(iterum completion)")
final class CompletionCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();

  /** The names that {@code describe} takes. */
  static final class Described implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return new Manual(new PluginOptions().registry(new PrintWriter(Writer.nullWriter())))
          .names()
          .iterator();
    }
  }

  @Override
  public void run() {
    CommandLine root = command.root().commandLine();
    root.getOut().print(AutoComplete.bash(root.getCommandName(), root));
    root.getOut().flush();
  }
}

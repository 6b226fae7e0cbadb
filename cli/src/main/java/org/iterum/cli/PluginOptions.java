package org.iterum.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.iterum.cli.plugins.PluginFinder;
import org.iterum.cli.plugins.Registry;
import picocli.CommandLine.Option;

/** The option that every command has. */
final class PluginOptions {
  @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugin jars.")
  private List<Path> folders = new ArrayList<>();

  Registry registry() {
    return Registry.of(PluginFinder.find(folders));
  }
}

package org.iterum.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.iterum.engine.input.PluginLoader;
import org.iterum.engine.plugins.PluginFinder;
import org.iterum.engine.plugins.Registry;
import picocli.CommandLine.Option;

/** The option that every command has. */
final class PluginOptions {
  @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plugin jars.")
  private List<Path> folders = new ArrayList<>();

  /** The launcher names the folder of plugins that are always there. */
  private List<Path> all() {
    return Stream.concat(
            Optional.ofNullable(System.getProperty("iterum.plugins"))
                .map(Path::of)
                .filter(Files::isDirectory)
                .stream(),
            folders.stream())
        .toList();
  }

  /** Builds the extensions, and prints the notices about their plugins. */
  Registry registry(PrintWriter notices) {
    Registry registry = PluginLoader.load(PluginFinder.find(all()));
    registry.notices().forEach(notice -> notices.println("notice: " + notice));
    return registry;
  }

  /** The program's own classes, which a jar lists in its manifest, and the plugins'. */
  List<Path> classPath() {
    Stream<Path> own =
        Arrays.stream(
                System.getProperty("iterum.classes", System.getProperty("java.class.path"))
                    .split(File.pathSeparator, -1))
            .filter(entry -> !entry.isEmpty())
            .map(Path::of)
            .flatMap(PluginFinder::withLibraries);
    return Stream.concat(own, PluginFinder.jars(all()).stream())
        .filter(Files::exists)
        .distinct()
        .toList();
  }
}

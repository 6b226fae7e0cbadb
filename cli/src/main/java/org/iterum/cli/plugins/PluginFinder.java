package org.iterum.cli.plugins;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Plugin;

/** Finds the plugins of the program itself, and those in folders of jars. */
public final class PluginFinder {
  private PluginFinder() {}

  /** Returns all plugins. Jars share one class loader, so they may bring their libraries along. */
  public static List<Plugin> find(List<Path> folders) {
    List<URL> jars = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path jar : files.filter(file -> file.toString().endsWith(".jar")).sorted().toList()) {
          jars.add(jar.toUri().toURL());
        }
      } catch (IOException e) {
        throw new InvalidInputException(
            "--plugins: " + folder + " is not a folder that can be read");
      }
    }
    try {
      return ServiceLoader.load(
              Plugin.class,
              new URLClassLoader(jars.toArray(URL[]::new), PluginFinder.class.getClassLoader()))
          .stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new InvalidInputException(
          "a plugin in " + folders + " cannot be loaded: " + e.getMessage());
    }
  }
}

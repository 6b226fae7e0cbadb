package org.iterum.engine.plugins;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Plugin;

/** Finds the plugins of the program itself, and those in folders of jars. */
public final class PluginFinder {
  private static final String SERVICES = "META-INF/services/" + Plugin.class.getName();

  private PluginFinder() {}

  /** Returns the jars in some folders. */
  public static List<Path> jars(List<Path> folders) {
    List<Path> jars = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        jars.addAll(
            files
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                .sorted()
                .toList());
      } catch (IOException e) {
        throw new InvalidInputException(
            folder
                + " is not a folder that can be read; name the folder that holds the plugins'"
                + " jars");
      }
    }
    return jars;
  }

  /** Returns an entry of a class path, and those that its manifest adds. */
  public static Stream<Path> withLibraries(Path entry) {
    try (JarFile jar = new JarFile(entry.toFile())) {
      String more =
          Optional.ofNullable(jar.getManifest())
              .map(Manifest::getMainAttributes)
              .map(attributes -> attributes.getValue("Class-Path"))
              .orElse("");
      URI base = entry.toAbsolutePath().toUri();
      return Stream.concat(
          Stream.of(entry),
          Arrays.stream(more.split(" ", -1))
              .filter(name -> !name.isEmpty())
              .map(name -> Path.of(base.resolve(name))))
          .toList()
          .stream();
    } catch (IOException | IllegalArgumentException | FileSystemNotFoundException e) {
      return Stream.of(entry);
    }
  }

  /** Returns all plugins. Jars share one class loader, so they may bring their libraries along. */
  public static Plugins find(List<Path> folders) {
    Plugins own = onClassPath(List.of());
    Map<String, Path> announced = new LinkedHashMap<>();
    Set<Path> announcing = new HashSet<>();
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars(folders)) {
      try {
        for (String name : announcedIn(jar)) {
          announcing.add(jar);
          Path other = announced.put(name, jar);
          if (other != null && Files.mismatch(other, jar) >= 0) {
            throw new InvalidInputException(
                "the plugin " + name + " is in both " + other + " and " + jar + "; remove one");
          }
        }
        urls.add(jar.toUri().toURL());
      } catch (IOException e) {
        throw new InvalidInputException(
            jar
                + " is not a jar that can be read ("
                + e.getMessage()
                + "); build or copy it again, or remove it");
      }
    }
    List<String> notices = libraries(jars(folders), announcing);
    ClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), PluginFinder.class.getClassLoader());
    // A plugin's libraries may include one of Iterum's modules.
    own.all().forEach(plugin -> announced.remove(plugin.getClass().getName()));
    List<Plugin> added = new ArrayList<>();
    announced.forEach((name, jar) -> added.add(load(name, jar, loader)));
    return own.and(new Plugins(List.of(), added, notices));
  }

  /**
   * A jar that is no plugin may be one that lacks its services file, unless a plugin asks for it.
   */
  private static List<String> libraries(List<Path> jars, Set<Path> plugins) {
    Set<Path> known =
        plugins.stream()
            .flatMap(PluginFinder::withLibraries)
            .map(Path::getFileName)
            .collect(Collectors.toSet());
    return jars.stream()
        .filter(jar -> !known.contains(jar.getFileName()))
        .map(jar -> jar + " is taken as a library, since it names no plugin in " + SERVICES)
        .toList();
  }

  /**
   * Returns the plugins on the class path or module path. Those in Iterum's packages are built in.
   *
   * @param added on a worker, the {@link Plugins#addedNames} of the process that sent the work
   */
  public static Plugins onClassPath(List<String> added) {
    Map<Boolean, List<Plugin>> isBuiltIn =
        ServiceLoader.load(Plugin.class, PluginFinder.class.getClassLoader()).stream()
            .map(ServiceLoader.Provider::get)
            .collect(
                Collectors.partitioningBy(
                    plugin ->
                        plugin.getClass().getName().startsWith("org.iterum.")
                            && !added.contains(plugin.getClass().getName())));
    return new Plugins(
        isBuiltIn.getOrDefault(true, List.of()),
        isBuiltIn.getOrDefault(false, List.of()),
        List.of());
  }

  private static List<String> announcedIn(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile())) {
      ZipEntry entry = jar.getEntry(SERVICES);
      return entry == null
          ? List.of()
          : new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .map(line -> line.replaceFirst("#.*", "").replace("\uFEFF", "").strip())
              .filter(line -> !line.isEmpty())
              .distinct()
              .toList();
    }
  }

  /** Also loads the classes that the plugin lists, so that a missing one shows here. */
  private static Plugin load(String name, Path jar, ClassLoader loader) {
    try {
      Plugin plugin =
          Class.forName(name, true, loader).asSubclass(Plugin.class).getConstructor().newInstance();
      Plugins.extensionsOf(plugin)
          .forEach(type -> Objects.requireNonNull(type.getDeclaredMethods()));
      return plugin;
    } catch (ReflectiveOperationException
        | LinkageError
        | RuntimeException
        | ServiceConfigurationError e) {
      throw new InvalidInputException(
          jar
              + ": the plugin "
              + name
              + " cannot be loaded ("
              + (e.getCause() != null ? e.getCause() : e)
              + "); it needs a public class for Java "
              + Runtime.version().feature()
              + " or earlier, with its libraries in the same folder");
    }
  }

  /** Returns the message for a class that some code needed and no jar holds. */
  public static String missing(NoClassDefFoundError error) {
    return Arrays.stream(error.getStackTrace())
            .map(StackTraceElement::getClassName)
            .findFirst()
            .orElse("a plugin")
        + " cannot load a class ("
        + error.getMessage()
        + "); put a plugin's libraries in its folder";
  }
}

package org.iterum.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The libraries as modules, with the descriptors that they ship with. The build adds those to
 * finished jars without compiling them, and a quick build not at all, so they are compiled here.
 */
final class Modules {
  private static final Pattern NAME = Pattern.compile("(?m)^(?:open )?module ([\\w.]+)");
  private static final Pattern REQUIRES = Pattern.compile("requires (?:\\w+ )*([\\w.]+);");

  private final Path folder;
  private final Map<String, Path> descriptors = new TreeMap<>();
  private final ModuleLayer layer;

  /** Lays the modules out in an empty folder, and loads them. */
  Modules(Path folder) throws IOException {
    this.folder = folder;
    List<Path> classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(Files::exists)
            .toList();
    try (Stream<Path> projects = Files.list(Path.of(".."))) {
      for (Path project : projects.toList()) {
        Path file = project.resolve("src/main/module/module-info.java");
        if (Files.exists(file)) {
          descriptors.put(
              NAME.matcher(Files.readString(file)).results().findFirst().orElseThrow().group(1),
              file);
        }
      }
    }
    List<String> required = new ArrayList<>();
    for (Map.Entry<String, Path> module : descriptors.entrySet()) {
      REQUIRES
          .matcher(Files.readString(module.getValue()))
          .results()
          .forEach(match -> required.add(match.group(1)));
      for (Path entry : classPath) {
        copy(module.getKey(), entry);
      }
    }
    List<Path> libraries = libraries(classPath, required);
    compile(libraries);
    ModuleFinder finder =
        ModuleFinder.of(Stream.concat(Stream.of(folder), libraries.stream()).toArray(Path[]::new));
    Set<String> roots =
        finder.findAll().stream().map(each -> each.descriptor().name()).collect(Collectors.toSet());
    // The class path serves only what automatic modules need, since those do not say.
    layer =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(
                ModuleLayer.boot().configuration().resolve(finder, ModuleFinder.of(), roots),
                ClassLoader.getSystemClassLoader());
  }

  /** A module holds the packages under its own name. */
  private void copy(String module, Path entry) throws IOException {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      Path top = root.resolve(module.replace('.', '/'));
      try (Stream<Path> files = Files.isDirectory(top) ? Files.walk(top) : Stream.empty()) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          Path copy = folder.resolve(module).resolve(root.relativize(file).toString());
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  /** Returns the jars of the required modules, and of those that they require. */
  private List<Path> libraries(List<Path> classPath, List<String> required) {
    Map<String, ModuleReference> jars = new TreeMap<>();
    for (Path entry : classPath.stream().filter(Files::isRegularFile).toList()) {
      try {
        ModuleFinder.of(entry).findAll().forEach(jar -> jars.put(jar.descriptor().name(), jar));
      } catch (FindException e) {
        // It cannot be a module, and the compiler says so if one requires it.
      }
    }
    jars.keySet().removeAll(descriptors.keySet());
    List<Path> libraries = new ArrayList<>();
    for (int i = 0; i < required.size(); i++) {
      ModuleReference jar = jars.remove(required.get(i));
      if (jar != null) {
        libraries.add(Path.of(jar.location().orElseThrow()));
        jar.descriptor().requires().forEach(next -> required.add(next.name()));
      }
    }
    return libraries;
  }

  private void compile(List<Path> libraries) {
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", folder.toString(), "-p"));
    arguments.add(
        libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    descriptors.forEach(
        (name, file) ->
            arguments.addAll(
                List.of("--module-source-path", name + "=" + file.getParent(), file.toString())));
    StringWriter log = new StringWriter();
    PrintWriter out = new PrintWriter(log, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as("the descriptors compile: %s", log).isZero();
  }

  ModuleLayer layer() {
    return layer;
  }

  /** Returns Iterum's own modules. */
  List<Module> own() {
    return descriptors.keySet().stream().map(name -> layer.findModule(name).orElseThrow()).toList();
  }

  /** Returns all classes of these, with their files. */
  Map<Class<?>, Path> classes() throws IOException {
    Map<Class<?>, Path> classes = new TreeMap<>(Comparator.comparing(Class::getName));
    for (Module module : own()) {
      Path root = folder.resolve(module.getName());
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.toList()) {
          String name = root.relativize(file).toString().replace(File.separatorChar, '.');
          if (name.endsWith(".class") && !name.contains("-info")) {
            classes.put(Class.forName(module, name.replaceFirst("\\.class$", "")), file);
          }
        }
      }
    }
    return classes;
  }
}

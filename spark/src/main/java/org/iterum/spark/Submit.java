package org.iterum.spark;

import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The entry point for {@code spark-submit}. It runs Iterum in a class loader that does not see
 * Spark's libraries.
 */
public final class Submit {
  private static final int WRONG_INPUT = 2;

  private Submit() {}

  /** Takes the arguments of {@code iterum}. This jar must be in the folder of plugins. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Path plugins = Jars.own().resolve("..").normalize();
    Path program =
        Optional.ofNullable(System.getenv("ITERUM_JAR"))
            .map(Path::of)
            .orElse(plugins.resolveSibling("iterum.jar"));
    if (!Files.isRegularFile(program)) {
      System.err.println(
          program
              + " was not found; submit the iterum-spark.jar in Iterum's folder of plugins, in"
              + " client mode");
      System.exit(WRONG_INPUT);
    }
    System.setProperty("iterum.classes", program.toString());
    System.setProperty("iterum.plugins", plugins.toString());
    List<String> all = new ArrayList<>(List.of(arguments));
    if (all.indexOf("run") == 0
        && all.stream().noneMatch(argument -> argument.startsWith("--executor"))) {
      all.add(1, "--executor=spark");
    }
    ClassLoader loader =
        new URLClassLoader(Jars.urls(List.of(program)), ClassLoader.getPlatformClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    System.exit(
        (Integer)
            loader
                .loadClass("org.iterum.cli.Main")
                .getMethod("status", String[].class)
                .invoke(null, (Object) all.toArray(String[]::new)));
  }
}

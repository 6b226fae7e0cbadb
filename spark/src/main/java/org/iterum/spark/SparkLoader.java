package org.iterum.spark;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.iterum.api.InvalidInputException;

/** Loads Spark apart from Iterum, so that each keeps its own Jackson and Guava. */
final class SparkLoader extends URLClassLoader {
  private static final String PROBE = "org/apache/spark/SparkContext.class";

  private SparkLoader(List<Path> jars, ClassLoader parent) {
    super(Jars.urls(jars), parent);
  }

  /** Uses the Spark that started this process, or else the one in SPARK_HOME. */
  static SparkLoader find() {
    if (getSystemClassLoader().getResource(PROBE) != null) {
      return new SparkLoader(List.of(Jars.own()), getSystemClassLoader());
    }
    String home = System.getenv("SPARK_HOME");
    String cure = "; set SPARK_HOME to the folder of the cluster's Spark 4";
    if (home == null) {
      throw new InvalidInputException("--executor spark: Spark was not found" + cure);
    }
    try (Stream<Path> files = Files.list(Path.of(home, "jars"))) {
      SparkLoader loader =
          new SparkLoader(
              Stream.concat(Stream.of(Jars.own()), files.sorted()).toList(),
              getPlatformClassLoader());
      if (loader.findResource(PROBE) == null) {
        throw new InvalidInputException(
            "--executor spark: " + home + "/jars holds no spark-core" + cure);
      }
      return loader;
    } catch (IOException e) {
      throw new InvalidInputException("--executor spark: " + home + " has no folder jars" + cure);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.startsWith(Cluster.class.getName())
        ? Cluster.class.getClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }

  /**
   * Starts an application. It must have a thread of its own, from which Spark's threads take this
   * loader.
   */
  Cluster connect(String master, List<Path> classPath) throws ReflectiveOperationException {
    Thread.currentThread().setContextClassLoader(this);
    return loadClass("org.iterum.spark.remote.SparkCluster")
        .asSubclass(Cluster.class)
        .getConstructor(String.class, Path.class, List.class)
        .newInstance(master, Jars.own(), classPath);
  }
}

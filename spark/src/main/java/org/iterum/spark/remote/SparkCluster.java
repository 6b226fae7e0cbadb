package org.iterum.spark.remote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.iterum.spark.Cluster;

/**
 * A Spark application. Settings are taken from the system properties that start with {@code
 * spark.}.
 */
public final class SparkCluster implements Cluster {
  private final JavaSparkContext spark;
  private final Path staging;
  private final List<String> jars = new ArrayList<>();

  /** Connects, and offers the workers this module's jar and Iterum's class path. */
  public SparkCluster(String master, Path own, List<Path> classPath) throws IOException {
    System.getProperties()
        .putIfAbsent("log4j2.configurationFile", "org/iterum/spark/log4j2.properties");
    System.getProperties().putIfAbsent("io.netty.tryReflectionSetAccessible", "true");
    SparkConf settings =
        new SparkConf()
            .setMaster(master)
            .setIfMissing("spark.app.name", "Iterum")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (master.matches("local(\\[.*)?|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
      settings.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    spark = new JavaSparkContext(settings);
    // Spark knows a file by its name, and does not take every name.
    staging = Files.createTempDirectory("iterum-jars");
    staging.toFile().deleteOnExit();
    if (!settings.contains("spark.submit.deployMode")) {
      spark.addJar(stage(own, "iterum-spark.jar"));
    }
    for (Path jar : classPath) {
      String name = "iterum-part-" + jars.size() + ".jar";
      spark.addFile(stage(jar, name));
      jars.add(name);
    }
  }

  private String stage(Path jar, String name) throws IOException {
    Path copy = Files.copy(jar, staging.resolve(name));
    copy.toFile().deleteOnExit();
    return copy.toUri().toString();
  }

  private static Function<Integer, byte[]> pieces(Broadcast<Parcel> parcel, int to) {
    return from -> parcel.value().run(from, to);
  }

  /**
   * Spark finds its own classes through the thread's loader, and throws checked exceptions
   * undeclared.
   */
  private static <V> V call(Callable<V> request) {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(SparkCluster.class.getClassLoader());
    try {
      return request.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Override
  public Job share(byte[] task) {
    Broadcast<Parcel> parcel =
        call(() -> spark.broadcast(new Parcel(spark.sc().applicationId(), jars, task)));
    return new Job() {
      @Override
      public Future<List<byte[]>> submit(int from, int to) {
        return call(
            () -> spark.parallelize(List.of(from), 1).map(pieces(parcel, to)).collectAsync());
      }

      @Override
      public void close() {
        if (!spark.sc().isStopped()) {
          parcel.unpersist(false);
        }
      }
    };
  }

  @Override
  public int slots() {
    // The driver is listed too.
    return spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1
        ? spark.defaultParallelism()
        : 0;
  }

  @Override
  public void close() {
    call(
        () -> {
          spark.close();
          return true;
        });
  }
}

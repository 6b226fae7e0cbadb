package org.iterum.spark.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkFiles;
import org.iterum.spark.Cluster;
import org.iterum.spark.Jars;
import org.iterum.spark.ObjectReader;
import org.jspecify.annotations.Nullable;

/**
 * A serialized task. A worker opens it once, with Iterum's jars in a loader that does not see
 * Spark's.
 */
final class Parcel implements Serializable {
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private final String application;
  private final String[] jars;
  private final byte[] bytes;
  private transient @Nullable Object task;

  Parcel(String application, List<String> jars, byte[] bytes) {
    this.application = application;
    this.jars = jars.toArray(String[]::new);
    this.bytes = bytes;
  }

  private synchronized Object task(ClassLoader loader) throws IOException, ClassNotFoundException {
    if (task == null) {
      try (ObjectReader reader = new ObjectReader(bytes, loader)) {
        task = reader.readObject();
      }
    }
    return task;
  }

  /**
   * Runs pieces until one throws, and returns the answer that {@link Cluster.Job#submit} describes.
   */
  byte[] run(int from, int to) throws IOException, ReflectiveOperationException {
    ClassLoader loader =
        LOADERS.computeIfAbsent(
            application,
            unused ->
                new URLClassLoader(
                    Jars.urls(Arrays.stream(jars).map(SparkFiles::get).map(Path::of).toList()),
                    ClassLoader.getPlatformClassLoader()));
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      Method run = loader.loadClass("org.iterum.api.Task").getMethod("run", int.class);
      Object opened = task(loader);
      List<Object> values = new ArrayList<>();
      Throwable thrown = null;
      long start = System.nanoTime();
      try {
        for (int index = from; index < to; index++) {
          values.add(run.invoke(opened, index));
        }
      } catch (InvocationTargetException e) {
        thrown = e.getCause();
      }
      ByteArrayOutputStream answer = new ByteArrayOutputStream();
      try (ObjectOutputStream stream = new ObjectOutputStream(answer)) {
        stream.writeLong(System.nanoTime() - start);
        stream.writeObject(values);
        stream.writeObject(thrown);
      }
      return answer.toByteArray();
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}

package org.iterum.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.iterum.api.Task;

/** Runs a task as a cluster's worker does: with the program and its plugins in one new loader. */
final class Worker {
  private Worker() {}

  @SuppressWarnings("unchecked") // The task made the values.
  static <T extends Serializable> void run(
      List<Path> classPath, int count, Task<T> task, Consumer<? super T> merge) {
    try (URLClassLoader loader = loader(classPath)) {
      Object sent = copy(task, loader);
      Method run = loader.loadClass(Task.class.getName()).getMethod("run", int.class);
      for (int index = 0; index < count; index++) {
        merge.accept((T) copy(run.invoke(sent, index), Worker.class.getClassLoader()));
      }
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static URLClassLoader loader(List<Path> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** Sends a value through serialization, to the classes of a loader. */
  static Object copy(Object value, ClassLoader loader) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
          @Override
          protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
            return Class.forName(type.getName(), false, loader);
          }
        }) {
      return in.readObject();
    }
  }
}

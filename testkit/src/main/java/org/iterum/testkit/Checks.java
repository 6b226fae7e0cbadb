package org.iterum.testkit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.iterum.api.Context;
import org.jspecify.annotations.Nullable;

/** What all contracts share. */
final class Checks {
  /** More than one, and not a divisor of the usual numbers of pieces. */
  static final int THREADS = 3;

  private Checks() {}

  /** Fails with a message in which each {@code %s} is a detail. Arrays are written out. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  static void require(boolean holds, String message, Object... details) {
    if (!holds) {
      throw new AssertionError(
          message.formatted(
              Arrays.stream(details)
                  .map(each -> each instanceof double[] point ? Arrays.toString(point) : each)
                  .toArray()));
    }
  }

  /** Returns a supplier that does its work once, within the first test that needs it. */
  static <T> Supplier<T> once(Supplier<T> work) {
    return new Supplier<>() {
      private @Nullable T value;

      @Override
      public synchronized T get() {
        if (value == null) {
          value = work.get();
        }
        return value;
      }
    };
  }

  /** Returns the values of pieces of work that run side by side. */
  static <T> List<T> onThreads(int count, IntFunction<T> piece) {
    List<T> values = new ArrayList<>();
    Context.defaults().withThreads(THREADS).executeLocally("test", count, piece, values::add);
    return values;
  }

  /** Returns the copy that a worker of a cluster would get. */
  @SuppressWarnings("unchecked") // A copy has the class of its original.
  static <T extends Serializable> T shipped(T original, String what) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(original);
      }
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
        return (T) in.readObject();
      }
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(
          what + " cannot be sent to a cluster; all that it captures must be serializable: " + e,
          e);
    }
  }
}

package org.iterum.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iterum.api.Executor;
import org.iterum.api.LimitExceededException;
import org.iterum.api.Task;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on a cluster. Pieces travel in batches, which grow until they repay the trip. A few
 * are under way for each core, and are merged in order as they return. Spark repeats those of a
 * lost worker.
 */
final class Session implements Executor {
  private static final int AHEAD_PER_SLOT = 3;
  private static final double BATCH_NANOS = 4e8;
  private static final int LARGEST_BATCH = 500;

  private final Cluster cluster;
  private final String master;
  private final Duration patience;

  /** Once the cluster has failed, later analyses do not wait for it again. */
  private volatile @Nullable String failure;

  Session(Cluster cluster, String master, Duration patience) {
    this.cluster = cluster;
    this.master = master;
    this.patience = patience;
  }

  /** The first line of the innermost message. */
  static String reason(Throwable thrown) {
    return thrown.getCause() != null
        ? reason(thrown.getCause())
        : Objects.requireNonNullElse(thrown.getMessage(), thrown.toString())
            .lines()
            .findFirst()
            .orElse("");
  }

  @Override
  public String name() {
    return SparkExecutor.NAME;
  }

  @Override
  public String summary() {
    return SparkExecutor.SUMMARY;
  }

  @Override
  public <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge) {
    if (count <= 1) {
      IntStream.range(0, count).forEach(index -> merge.accept(task.run(index)));
      return;
    }
    byte[] bytes = serialized(task);
    Queue<Future<List<byte[]>>> running = new ArrayDeque<>();
    try (Cluster.Job job = ask(() -> cluster.share(bytes))) {
      try {
        int next = 0;
        int size = 1;
        while (next < count || !running.isEmpty()) {
          int ahead = AHEAD_PER_SLOT * Math.max(1, ask(cluster::slots));
          while (next < count && running.size() < ahead) {
            int from = next;
            int to = from + Math.max(1, Math.min(size, (count - from) / ahead));
            running.add(ask(() -> job.submit(from, to)));
            next = to;
          }
          double nanosEach = unpack(await(running.element()), merge);
          running.poll();
          size = (int) Math.min(Math.min(LARGEST_BATCH, 2 * size), 1 + BATCH_NANOS / nanosEach);
        }
      } finally {
        running.forEach(batch -> batch.cancel(true));
      }
    }
  }

  private static byte[] serialized(Task<?> task) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream stream = new ObjectOutputStream(bytes)) {
      stream.writeObject(task);
    } catch (IOException e) {
      throw new LimitExceededException(
          "its work cannot be sent to a cluster (" + e + "); run it on threads");
    }
    return bytes.toByteArray();
  }

  private <V> V ask(Supplier<V> request) {
    if (failure != null) {
      throw new LimitExceededException(failure);
    }
    try {
      return request.get();
    } catch (IllegalStateException e) {
      throw fail("failed: " + reason(e));
    }
  }

  private LimitExceededException fail(String what) {
    String message = "the cluster at " + master + " " + what;
    failure = message;
    return new LimitExceededException(message);
  }

  private byte[] await(Future<List<byte[]>> batch) {
    long idle = 0;
    while (idle < patience.toSeconds()) {
      try {
        return batch.get(1, TimeUnit.SECONDS).get(0);
      } catch (TimeoutException e) {
        idle = ask(cluster::slots) > 0 ? 0 : idle + 1;
      } catch (ExecutionException e) {
        throw fail("failed: " + reason(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted");
      }
    }
    throw fail(
        "gave no worker for "
            + idle
            + " s (start one with a free core and enough memory, or raise --cluster-timeout)");
  }

  /** Merges the values of a batch, and returns the time that each took. */
  @SuppressWarnings("unchecked") // The task made them.
  private static <T> double unpack(byte[] answer, Consumer<? super T> merge) {
    try (ObjectInputStream stream = new ObjectReader(answer, Session.class.getClassLoader())) {
      long nanos = stream.readLong();
      List<T> values = (List<T>) stream.readObject();
      Object thrown = stream.readObject();
      values.forEach(merge);
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof Throwable other) {
        throw other instanceof RuntimeException unchecked
            ? unchecked
            : new IllegalStateException(other);
      }
      return (double) nanos / values.size();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("a worker's answer cannot be read", e);
    }
  }

  @Override
  public void close() {
    cluster.close();
  }
}

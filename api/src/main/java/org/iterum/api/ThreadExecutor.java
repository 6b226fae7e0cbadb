package org.iterum.api;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Runs tasks on threads of this process, a few ahead of the one being merged. */
final class ThreadExecutor implements Executor {
  private static final int AHEAD_PER_THREAD = 4;

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public String summary() {
    return "Threads of this process.";
  }

  @Override
  public <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge) {
    inOrder(count, task::run, threads, merge);
  }

  static <T> void inOrder(int count, IntFunction<T> piece, int threads, Consumer<? super T> merge) {
    if (threads == 1 || count <= 1) {
      for (int index = 0; index < count; index++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
        merge.accept(piece.apply(index));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, count));
    try {
      Queue<Future<T>> running = new ArrayDeque<>();
      int submitted = 0;
      while (submitted < count || !running.isEmpty()) {
        while (submitted < count && running.size() < AHEAD_PER_THREAD * threads) {
          int index = submitted++;
          running.add(pool.submit(() -> piece.apply(index)));
        }
        merge.accept(await(running.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    }
  }
}

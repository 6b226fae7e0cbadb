package org.iterum.api;

import java.io.Serializable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/** How a computation runs. Of all this, only the seed may change a result. Immutable. */
public final class Context {
  private static final int MAX_THREADS = 4096;

  private final LongSupplier seed;
  private final int threads;
  private final Executor executor;
  private final Progress progress;

  private Context(LongSupplier seed, int threads, Executor executor, Progress progress) {
    this.seed = seed;
    this.threads = threads;
    this.executor = executor;
    this.progress = progress;
  }

  /** Returns seed 0, a thread for each core, and no progress display. */
  public static Context defaults() {
    return new Context(
        () -> 0, Runtime.getRuntime().availableProcessors(), new ThreadExecutor(), Progress.NONE);
  }

  /** Returns this context with another seed. */
  public Context withSeed(long value) {
    return withSeed(() -> value);
  }

  /**
   * Returns this context with a source of one fixed seed, which so learns whether a result rests on
   * it.
   */
  public Context withSeed(LongSupplier value) {
    return new Context(value, threads, executor, progress);
  }

  /** Returns this context with another number of threads. */
  public Context withThreads(int value) {
    InvalidInputException.requireRange("threads", value, 1, MAX_THREADS);
    return new Context(seed, value, executor, progress);
  }

  /** Returns this context with another executor. */
  public Context withExecutor(Executor value) {
    return new Context(seed, threads, value, progress);
  }

  /** Returns this context with another progress listener. */
  public Context withProgress(Progress value) {
    return new Context(seed, threads, executor, value);
  }

  /** Returns the seed of all random streams. */
  public long seed() {
    return seed.getAsLong();
  }

  /** Returns the executor. */
  public Executor executor() {
    return executor;
  }

  /** Returns the progress listener. */
  public Progress progress() {
    return progress;
  }

  /** Runs the pieces of a task on the executor and merges them in order, reporting progress. */
  public <T extends Serializable> void execute(
      String stage, int count, Task<T> task, Consumer<? super T> merge) {
    executor.execute(count, task, threads, reporting(stage, count, merge));
  }

  /** Like {@link #execute}, for pieces that share memory and so must stay in this process. */
  public <T> void executeLocally(
      String stage, int count, IntFunction<T> piece, Consumer<? super T> merge) {
    ThreadExecutor.inOrder(count, piece, threads, reporting(stage, count, merge));
  }

  private <T> Consumer<T> reporting(String stage, int count, Consumer<? super T> merge) {
    AtomicLong done = new AtomicLong();
    return value -> {
      merge.accept(value);
      progress.update(stage, done.incrementAndGet(), count);
    };
  }
}

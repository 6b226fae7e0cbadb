package org.iterum.spark;

import java.util.List;
import java.util.concurrent.Future;

/**
 * A connection to Spark, in the JDK's types alone. It is the one class that Iterum's loader and
 * Spark's share. Failures are {@link IllegalStateException}s with a message for the user.
 */
public interface Cluster {
  /** A serialized task that the workers can fetch. */
  interface Job extends AutoCloseable {
    /**
     * Starts some pieces. The answer is an object stream: the nanoseconds spent, the list of
     * values, and what the next piece threw or null.
     */
    Future<List<byte[]>> submit(int from, int to);

    @Override
    void close();
  }

  /** Hands out a serialized task. */
  Job share(byte[] task);

  /** Returns how many pieces can run at once; 0 while there is no worker. */
  int slots();

  /** Ends the application. */
  void close();
}

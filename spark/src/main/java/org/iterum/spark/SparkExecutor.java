package org.iterum.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.iterum.api.Executor;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Task;

/** {@code --executor spark}: checks the master, and starts a {@link Session}. */
public final class SparkExecutor implements Executor {
  static final String NAME = "spark";
  static final String SUMMARY = "An Apache Spark cluster, named by --master.";
  private static final String STANDALONE = "spark://";
  private static final int KNOCK_MILLIS = 5000;

  /** Starting Spark takes some seconds, however near the master is. */
  private static final int START_SECONDS = 15;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return SUMMARY;
  }

  @Override
  public <T extends Serializable> void execute(
      int count, Task<T> task, int threads, Consumer<? super T> merge) {
    throw new IllegalStateException("use the executor that open returns");
  }

  @Override
  public Executor open(Setup setup) {
    String master =
        setup
            .master()
            .or(() -> Optional.ofNullable(System.getProperty("spark.master")))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--executor spark needs --master, such as spark://host:7077, or local[*]"
                            + " for this machine"));
    if (master.startsWith(STANDALONE)) {
      requireListening(master);
    }
    SparkLoader loader = SparkLoader.find();
    FutureTask<Cluster> start = new FutureTask<>(() -> loader.connect(master, setup.classPath()));
    Thread thread = new Thread(start, "spark-start");
    thread.setDaemon(true);
    thread.start();
    long seconds = setup.patience().toSeconds() + START_SECONDS;
    try {
      return new Session(start.get(seconds, TimeUnit.SECONDS), master, setup.patience());
    } catch (TimeoutException e) {
      throw new InvalidInputException(
          "--master: no Spark master answered at "
              + master
              + " in "
              + seconds
              + " s; check the address and the version of Spark, or raise --cluster-timeout");
    } catch (ExecutionException e) {
      throw new InvalidInputException(
          "--master: Spark cannot start on " + master + ": " + Session.reason(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }

  /**
   * Spark itself would try for a minute. A standalone address may list several masters, of which
   * one is enough.
   */
  private static void requireListening(String master) {
    String reason = "";
    for (String place : master.substring(STANDALONE.length()).split(",", -1)) {
      try (Socket socket = new Socket()) {
        URI address = new URI(STANDALONE + place).parseServerAuthority();
        socket.connect(new InetSocketAddress(address.getHost(), address.getPort()), KNOCK_MILLIS);
        return;
      } catch (URISyntaxException | IllegalArgumentException e) {
        throw new InvalidInputException(
            "--master: " + master + " needs a host and a port, as in spark://host:7077");
      } catch (IOException e) {
        reason =
            e instanceof UnknownHostException
                ? "the host is unknown"
                : String.valueOf(e.getMessage());
      }
    }
    throw new InvalidInputException(
        "--master: "
            + master
            + " cannot be reached ("
            + reason
            + "); check the address, and that the master is running");
  }
}

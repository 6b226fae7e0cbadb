package org.iterum.cli;

import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.iterum.api.Progress;
import org.jspecify.annotations.Nullable;

/** Shows a bar on standard error for each stage of one analysis, once that has run for a while. */
final class ProgressBars implements Progress, AutoCloseable {
  private static final long PATIENCE_NANOS = 700_000_000;

  private final String id;
  private final long started = System.nanoTime();
  private String stage = "";
  private @Nullable ProgressBar bar;

  /** Starts the clock of an analysis. */
  ProgressBars(String id) {
    this.id = id;
  }

  /** Returns whether standard error is a terminal, which only the launcher can tell for certain. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean atTerminal() {
    return Boolean.parseBoolean(
        System.getProperty("iterum.terminal", String.valueOf(System.console() != null)));
  }

  @Override
  public void update(String name, long done, long total) {
    if (!name.equals(stage)) {
      close();
      stage = name;
    }
    if (bar == null && done < total && System.nanoTime() - started > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(id + ": " + name)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, 79))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.maxHint(total).stepTo(done);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}

package org.iterum.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.iterum.api.Analysis;
import org.iterum.api.Computation;
import org.iterum.api.Ifs;
import org.iterum.api.Plugin;
import org.iterum.api.Quantity;
import org.iterum.api.Result;
import org.iterum.cli.PluginTest.Named;
import org.iterum.cli.PluginTest.Size;
import org.iterum.core.number.Budget;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The thread of a command is interrupted, as a program that embeds it may do. */
public class InterruptTest {
  private static final String EXPERIMENT =
      """
      analyses:
        - {type: moment, system: cantor, powers: 2}
        - {type: halt, system: cantor}
        - {type: moment, system: cantor, powers: 1}
      """;

  private enum Moment {
    NEVER,
    PREPARING,
    COMPUTING
  }

  private static final AtomicReference<Moment> INTERRUPT_AT = new AtomicReference<>(Moment.NEVER);
  private static volatile Thread command;

  @TempDir private Path folder;
  private Session session;
  private String plugins;

  /** An analysis that has the command interrupted while it is at work. */
  public static final class Halt extends Named implements Analysis<Ifs, Size>, Plugin {
    @Override
    public List<Class<? extends Analysis<?, ?>>> analyses() {
      return List.of(Halt.class);
    }

    @Override
    public String name() {
      return "halt";
    }

    @Override
    public Class<Ifs> capability() {
      return Ifs.class;
    }

    @Override
    public Computation prepare(Ifs system, Size options) {
      work(Moment.PREPARING);
      return context -> {
        work(Moment.COMPUTING);
        return Result.of(Quantity.exact(0));
      };
    }

    private static void work(Moment now) {
      if (INTERRUPT_AT.compareAndSet(now, Moment.NEVER)) {
        command.interrupt();
        Budget.checkInterrupt();
      }
    }
  }

  @BeforeEach
  void install() throws IOException {
    command = Thread.currentThread();
    session = new Session(folder);
    plugins = session.install(Halt.class);
  }

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @Test
  void aRunStopsSavesWhatFinishedAndResumes() throws IOException {
    INTERRUPT_AT.set(Moment.COMPUTING);
    assertThat(session.run(EXPERIMENT, plugins)).isEqualTo(3);
    assertThat(Thread.interrupted()).as("the interrupt is left for the caller").isTrue();
    assertThat(session.err())
        .contains("halt-2: failed: interrupted", "--resume")
        .doesNotContain("internal fault", "Exception", "cannot write");
    assertThat(session.results().findValuesAsText("status"))
        .containsExactly("ok", "failed", "failed");
    assertThat(session.run(EXPERIMENT, plugins, "--resume")).isZero();
    assertThat(session.err()).contains("resumed 1 of 3");
  }

  @Test
  void aSweepOnThreadsStops() throws IOException {
    INTERRUPT_AT.set(Moment.COMPUTING);
    String sweep = "sweep: {n: {from: 1, to: 200, step: 1}}\n" + EXPERIMENT;
    assertThat(session.run(sweep, plugins, "--threads", "2")).isEqualTo(3);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(session.err()).contains("interrupted; what finished").doesNotContain("Exception");
    assertThat(session.results().findValuesAsText("status")).endsWith("failed");
  }

  @Test
  void readingAnExperimentStops() throws IOException {
    INTERRUPT_AT.set(Moment.PREPARING);
    assertThat(session.run(EXPERIMENT, plugins)).isEqualTo(3);
    assertThat(session.err().lines()).containsExactly("interrupted");
  }
}

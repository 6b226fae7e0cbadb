package org.iterum.engine.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.iterum.api.Context;
import org.iterum.api.IterumException;
import org.iterum.core.number.Budget;
import org.iterum.engine.input.Experiment;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.OutputFolder;
import org.iterum.output.files.Study;

/**
 * Runs the analyses that have no checkpoint. The points of a sweep are spread over the threads or
 * the cluster if there are enough of them; otherwise each analysis spreads its own pieces.
 */
public final class Runner {
  /** With fewer, the threads would wait for the last steps longer than they do within one. */
  private static final int STEPS_PER_THREAD = 3;

  private final Experiment experiment;
  private final Context context;
  private final Recorder recorder;
  private final Checkpoints checkpoints;
  private final boolean resumes;
  private final String[] keys;
  private final AtomicBoolean sawFault = new AtomicBoolean();
  private final AtomicBoolean lostCheckpoint = new AtomicBoolean();

  /** Takes what a run needs; only if it resumes are earlier checkpoints used. */
  public Runner(
      Experiment experiment,
      Context context,
      OutputFolder folder,
      Recorder recorder,
      boolean resumes) {
    this.experiment = experiment;
    this.context = context;
    this.recorder = recorder;
    this.resumes = resumes;
    checkpoints = new Checkpoints(folder, context.seed(), Study.version());
    keys =
        IntStream.range(0, experiment.size())
            .mapToObj(index -> checkpoints.key(experiment.step(index)))
            .toArray(String[]::new);
  }

  /**
   * Runs all, or until this thread is interrupted, and returns whether there was an internal fault.
   */
  public boolean run(int threads) {
    int[] pending = resumes ? resume() : IntStream.range(0, keys.length).toArray();
    try {
      spread(pending, threads);
    } catch (CancellationException e) {
      reportEarlyEnd("interrupted");
    }
    return sawFault.get();
  }

  /** Sets the properties of a process that only runs experiments. A library must leave them. */
  public static void claimProcess() {
    System.setProperty("java.awt.headless", "true");
    // Generated classes would slow the start, and make JDK 25 print warnings.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
  }

  /** Runs all steps on this process's threads, and keeps nothing on the disk. */
  public static List<Ending> inMemory(Experiment experiment, Context context, int threads) {
    Ending[] endings = new Ending[experiment.size()];
    ObjIntConsumer<Context> step =
        (own, index) -> {
          Budget.checkInterrupt();
          endings[index] = Ending.of(experiment.step(index), own);
        };
    int[] all = IntStream.range(0, endings.length).toArray();
    if (isWide(experiment, all, threads)) {
      sideBySide(all, context, step);
    } else {
      Arrays.stream(all).forEach(index -> step.accept(context, index));
    }
    Budget.checkInterrupt();
    return List.of(endings);
  }

  private void spread(int[] pending, int threads) {
    // A plugin's executor may have the name of the built-in one.
    boolean isLocal = context.executor().getClass() == Context.defaults().executor().getClass();
    if (!isLocal && experiment.runs().size() > 1) {
      ship(pending);
    } else if (isWide(experiment, pending, threads)) {
      sideBySide(pending, context, this::runHere);
    } else {
      for (int index : pending) {
        recorder.listener().watch(experiment.step(index).id(), context, own -> runHere(own, index));
      }
    }
  }

  private static boolean isWide(Experiment experiment, int[] pending, int threads) {
    return experiment.runs().size() > 1
        && threads > 1
        && pending.length >= STEPS_PER_THREAD * threads;
  }

  private static void sideBySide(int[] steps, Context context, ObjIntConsumer<Context> step) {
    context.executeLocally(
        "sweep",
        steps.length,
        k -> {
          step.accept(context.withThreads(1), steps[k]);
          return k;
        },
        k -> {});
  }

  private void reportEarlyEnd(String reason) {
    recorder
        .listener()
        .problem(reason + "; what finished is saved, and --resume continues from there");
  }

  /** Takes over what has a checkpoint, and returns the rest. */
  private int[] resume() {
    try {
      checkpoints.load();
    } catch (IOException e) {
      recorder
          .listener()
          .problem("the checkpoints cannot be read, so all is computed: " + OutputFolder.reason(e));
    }
    IntStream.Builder pending = IntStream.builder();
    for (int index = 0; index < keys.length; index++) {
      int step = index;
      checkpoints
          .find(experiment.step(step), keys[step], recorder.stem(step))
          .ifPresentOrElse(outcome -> recorder.put(step, outcome), () -> pending.add(step));
    }
    int[] rest = pending.build().toArray();
    recorder
        .listener()
        .note("resumed " + (keys.length - rest.length) + " of " + keys.length + " analyses");
    return rest;
  }

  private void runHere(Context own, int index) {
    Budget.checkInterrupt();
    PieceLog log =
        new PieceLog(
            own.executor(), () -> checkpoints.pieces(keys[index], recorder.stem(index)), resumes);
    Ending ending = Ending.of(experiment.step(index), own.withExecutor(log));
    if (commit(index, recorder.draft(index, ending))) {
      try {
        log.discard();
      } catch (IOException e) {
        // It only takes up room.
      }
    }
  }

  private void ship(int[] pending) {
    try {
      Shipment shipment = new Shipment(experiment, pending, context.seed());
      try {
        PrimitiveIterator.OfInt order = Arrays.stream(pending).iterator();
        context.execute(
            "sweep", pending.length, shipment, product -> commit(order.nextInt(), product));
      } finally {
        shipment.release();
      }
    } catch (IterumException e) {
      reportEarlyEnd(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Saves the files and then the checkpoint, and returns whether there is one. A failure gets none.
   */
  private boolean commit(int index, Product product) {
    Outcome outcome = recorder.save(index, product);
    if (!product.trace().isEmpty()) {
      sawFault.set(true);
      recorder.listener().problem(product.trace().stripTrailing());
    }
    boolean isKept = outcome.status() != Outcome.Status.FAILED;
    try {
      if (isKept) {
        checkpoints.add(keys[index], recorder.stem(index), outcome, product.usedSeed());
      }
    } catch (IOException e) {
      isKept = false;
      if (!lostCheckpoint.getAndSet(true)) {
        recorder.listener().problem("cannot write a checkpoint: " + OutputFolder.reason(e));
      }
    }
    recorder.put(index, outcome);
    return isKept;
  }
}

package org.iterum.engine.run;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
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
  private static final int STEPS_PER_THREAD = 3;

  private final Experiment experiment;
  private final Context context;
  private final OutputFolder folder;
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
    this.folder = folder;
    this.recorder = recorder;
    this.resumes = resumes;
    checkpoints = new Checkpoints(folder, context.seed(), Study.version());
    keys =
        IntStream.range(0, recorder.size())
            .mapToObj(index -> checkpoints.key(recorder.step(index)))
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

  private void spread(int[] pending, int threads) {
    // A plugin's executor may have the name of the built-in one.
    boolean isLocal = context.executor().getClass() == Context.defaults().executor().getClass();
    if (experiment.runs().size() == 1
        || (isLocal && (threads == 1 || pending.length < STEPS_PER_THREAD * threads))) {
      for (int index : pending) {
        recorder.listener().watch(recorder.step(index).id(), context, own -> runHere(index, own));
      }
    } else if (isLocal) {
      context.executeLocally(
          "sweep",
          pending.length,
          k -> {
            runHere(pending[k], context.withThreads(1));
            return k;
          },
          k -> {});
    } else {
      ship(pending);
    }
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
          .find(recorder.step(step), keys[step], recorder.stem(step))
          .ifPresentOrElse(outcome -> recorder.put(step, outcome), () -> pending.add(step));
    }
    int[] rest = pending.build().toArray();
    recorder
        .listener()
        .note("resumed " + (keys.length - rest.length) + " of " + keys.length + " analyses");
    return rest;
  }

  private void runHere(int index, Context own) {
    Budget.checkInterrupt();
    PieceLog log =
        new PieceLog(
            own.executor(), () -> checkpoints.pieces(keys[index], recorder.stem(index)), resumes);
    if (commit(
        index,
        Product.of(
            recorder.step(index),
            recorder.stem(index),
            own.withExecutor(log),
            Optional.of(folder.scratch())))) {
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
    Outcome outcome;
    try {
      outcome =
          product.outcome().with(product.outcome().id(), folder.save(product.drafts()), List.of());
    } catch (IOException e) {
      outcome = recorder.step(index).failed(Product.cannotWrite(e));
    }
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

package org.iterum.engine.run;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.iterum.engine.input.Experiment;
import org.iterum.output.files.Draft;
import org.iterum.output.files.Outcome;
import org.iterum.output.files.ResultFiles;

/**
 * An analysis that has run, with the drafts of its files.
 *
 * @param usedSeed whether another seed could change it
 * @param trace the stack trace of an internal fault; otherwise empty
 */
record Product(Outcome outcome, List<Draft> drafts, boolean usedSeed, String trace)
    implements Serializable {

  /** Drafts the files of a result, and turns whatever goes wrong into a failed outcome. */
  static Product of(Experiment.Step step, String stem, Ending ending, Optional<Path> scratch) {
    if (ending instanceof Ending.Failure failure) {
      return new Product(step.failed(failure.message()), List.of(), true, failure.trace());
    }
    Ending.Success success = (Ending.Success) ending;
    ResultFiles files = new ResultFiles(scratch);
    try {
      files.add(success.result(), stem);
      Outcome outcome = Outcome.of(step.id(), step.type(), success.result(), files.warnings());
      return new Product(outcome, files.drafts(), success.usedSeed(), "");
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      files.discard();
      return of(step, stem, new Ending.Failure(e), scratch);
    }
  }
}

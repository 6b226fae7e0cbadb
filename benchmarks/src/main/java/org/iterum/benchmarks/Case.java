package org.iterum.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;

/** One analysis to time, with the program to beat if there is one. */
record Case(String name, String target, Request request, Optional<Baseline> baseline) {
  /** Writes any input files, and returns the text of the experiment. */
  @FunctionalInterface
  interface Request {
    String prepare(Path scratch) throws IOException;
  }

  /** Runs another program, checks that it agrees with Iterum's value, and returns its time. */
  @FunctionalInterface
  interface Baseline {
    double seconds(Path folder, Path scratch, BigDecimal value)
        throws IOException, InterruptedException;
  }

  static String experiment(String analysis) {
    return "analyses: [{" + analysis + "}]";
  }

  static Case alone(String name, String target, String analysis) {
    return new Case(name, target, scratch -> experiment(analysis), Optional.empty());
  }

  static Case beside(String name, String target, String analysis, Baseline baseline) {
    return new Case(name, target, scratch -> experiment(analysis), Optional.of(baseline));
  }
}

package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.LineMeasure;
import org.iterum.measures.Uniqueness;

/** {@code type: uniqueness}. */
public final class UniquenessAnalysis extends LineAnalysis<UniquenessAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "About how many islands the last generation has, up to 65536.",
              byDefault = "2048")
          int islands) {}

  /** Creates the analysis. */
  public UniquenessAnalysis() {
    super(
        "uniqueness",
        "Whether the measures from the weights at the islands' two ends come together.",
        Options.class);
  }

  @Override
  boolean needsUniqueMeasure(Options options) {
    return false;
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    return Uniqueness.test(measure, options.islands());
  }
}

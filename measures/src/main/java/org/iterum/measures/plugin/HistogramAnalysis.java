package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.InvalidInputException;
import org.iterum.api.Option;
import org.iterum.core.number.Budget;
import org.iterum.measures.Ramp;

/** {@code type: histogram}. */
public final class HistogramAnalysis extends OfRamp<HistogramAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(
              value = "The number of equal bins across the attractor, up to 20000.",
              byDefault = "4000")
          int bins) {}

  /** Creates the analysis. */
  public HistogramAnalysis() {
    super("histogram", "The mass in equal bins, as a plot and a table.", Options.class);
  }

  @Override
  Computation study(Ramp ramp, Options options) {
    InvalidInputException.requireRange("bins", options.bins(), 1, Ramp.MOST_BINS);
    return context -> ramp.histogram(options.bins(), Budget.ofSeconds(Budget.NUMERICAL_SECONDS));
  }
}

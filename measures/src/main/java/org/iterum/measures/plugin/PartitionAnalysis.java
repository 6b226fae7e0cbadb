package org.iterum.measures.plugin;

import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.measures.IntervalPartition;
import org.iterum.measures.LineMeasure;
import org.jspecify.annotations.Nullable;

/** {@code type: partition}. */
public final class PartitionAnalysis extends LineAnalysis<PartitionAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(value = "The generation, up to 200.", byDefault = "10") int level,
      @Option(value = "Intervals of at most this mass are not cut, or are joined.", byDefault = "0")
          double threshold,
      @Option(
              value =
                  "Algorithm 2.2; the splitting procedure for overlaps; or the identities (2.5) for"
                      + " the golden ratio.",
              byDefault = "auto")
          IntervalPartition.Procedure method,
      @Option("A point at which to interpolate the ramp function from the data.")
          @Nullable Double at,
      @Option(
              value = "Equation (2.1) or, for a linear system without overlaps, (2.4).",
              byDefault = "linear")
          IntervalPartition.Interpolation interpolation) {}

  /** Creates the analysis. */
  public PartitionAnalysis() {
    super(
        "partition",
        "Interval partition data: islands and lakes with their masses, and the bounds they give.",
        Options.class);
  }

  @Override
  Computation study(LineMeasure measure, Options options) {
    IntervalPartition partition =
        IntervalPartition.of(
            measure,
            options.level(),
            options.threshold(),
            options.method(),
            options.interpolation());
    return options.at() == null ? partition : partition.withRampAt(options.at());
  }
}

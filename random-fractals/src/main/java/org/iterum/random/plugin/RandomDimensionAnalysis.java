package org.iterum.random.plugin;

import java.math.BigDecimal;
import org.iterum.api.Computation;
import org.iterum.api.Option;
import org.iterum.core.value.Assumption;
import org.iterum.random.RandomDimensions;
import org.iterum.random.law.ScalingLaw;
import org.jspecify.annotations.Nullable;

/** {@code type: dimension}, for random systems. */
public final class RandomDimensionAnalysis extends RandomAnalysis<RandomDimensionAnalysis.Options> {
  /** The notions. */
  public enum Notion {
    HAUSDORFF,
    BOX,
    ENTROPY,
    L2
  }

  /** The options. */
  public record Options(
      @Option(
              value = "The first two are of the support, and equal; the others are of the measure.",
              byDefault = "hausdorff")
          Notion notion,
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance,
      @Option(value = LawOptions.SAMPLES, byDefault = "100000") int samples,
      @Option(Option.BUDGET) @Nullable Double budget,
      @Option(Assumption.HELP) @Nullable Assumption assume)
      implements LawOptions {}

  /** Creates the analysis. */
  public RandomDimensionAnalysis() {
    super(
        "dimension",
        "The dimension that almost every surviving realisation of a random system has.",
        Options.class);
  }

  @Override
  public Computation prepare(ScalingLaw law, Options options) {
    return options.on(
        law,
        (fractal, context) -> {
          RandomDimensions dimensions = fractal.dimensions().assuming(options.assume());
          return switch (options.notion()) {
            case HAUSDORFF, BOX -> dimensions.ofSupport();
            case ENTROPY -> dimensions.ofMeasure();
            case L2 -> dimensions.correlation();
          };
        });
  }
}

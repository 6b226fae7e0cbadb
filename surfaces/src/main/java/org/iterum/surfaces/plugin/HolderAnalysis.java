package org.iterum.surfaces.plugin;

import java.math.BigDecimal;
import org.iterum.api.Accuracy;
import org.iterum.api.Computation;
import org.iterum.api.DescribedAnalysis;
import org.iterum.api.Option;
import org.iterum.core.plugin.AccuracyOptions;
import org.iterum.surfaces.Smoothness;
import org.iterum.surfaces.graph.Surface;
import org.jspecify.annotations.Nullable;

/** {@code type: holder-exponent}. */
public final class HolderAnalysis extends DescribedAnalysis<Surface, HolderAnalysis.Options> {
  /** The options. */
  public record Options(
      @Option(Option.DIGITS) @Nullable Integer digits,
      @Option(Option.TOLERANCE) @Nullable BigDecimal tolerance)
      implements AccuracyOptions {}

  /** Creates the analysis. */
  public HolderAnalysis() {
    super(
        "holder-exponent",
        "The Hölder exponent, and a bound on the Hausdorff measure where the scalings are equal.",
        Surface.class,
        Options.class);
  }

  @Override
  public Computation prepare(Surface surface, Options options) {
    Accuracy accuracy = options.accuracy();
    return context -> new Smoothness(surface, accuracy, context).holderExponent();
  }
}

package org.iterum.geometry.plugin;

import java.util.OptionalInt;
import org.iterum.api.Computation;
import org.iterum.api.Result;
import org.iterum.geometry.curve.GeneratorCurve;

/** {@code type: length}. */
public final class LengthAnalysis extends CurveAnalysis<LevelOptions> {
  /** Creates the analysis. */
  public LengthAnalysis() {
    super(
        "length",
        "The length of a generator curve, at a level or in the limit.",
        LevelOptions.class);
  }

  @Override
  Computation study(GeneratorCurve curve, LevelOptions options) {
    OptionalInt level = level(options.level());
    return options.towards((accuracy, budget) -> Result.of(curve.length(level, accuracy)));
  }
}
